package charity

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"

	"winnow/core/internal/source/fetch"
)

const (
	navigatorPageSize = 200
	// navigatorWindow is how deep the provider lets a search be paged.
	navigatorWindow = 10_000
	// One unknown field fails the whole query, so it asks only for fields that every known reply has.
	navigatorQuery = `query Charities($term: String!, $from: Int!, $result_size: Int!) {
  publicSearchFaceted(term: $term, from: $from, result_size: $result_size) {
    size from result_count
    results { ein name mission organization_url charity_navigator_url encompass_star_rating cause city state country }
  }
}`
)

type navigatorRequest struct {
	Query     string `json:"query"`
	Variables struct {
		Term string `json:"term"`
		From int    `json:"from"`
		Size int    `json:"result_size"`
	} `json:"variables"`
}

type navigatorReply struct {
	Errors []struct{ Message string }
	Data   struct {
		Search struct {
			Count   scalar `json:"result_count"`
			Results *[]navigatorResult
		} `json:"publicSearchFaceted"`
	}
}

type navigatorResult struct {
	EIN, Name, Mission, Cause, City, State, Country scalar

	Website scalar `json:"organization_url"`
	Profile scalar `json:"charity_navigator_url"`
	Stars   scalar `json:"encompass_star_rating"`
}

func (r *navigatorResult) record() record {
	return record{
		id: string(r.EIN), ein: string(r.EIN), name: string(r.Name), mission: string(r.Mission), website: string(r.Website),
		causes: []string{string(r.Cause)}, countries: []string{string(r.Country)}, city: string(r.City), state: string(r.State),
		stars: string(r.Stars), profile: string(r.Profile),
	}
}

func (d *download) readNavigator(ctx context.Context) error {
	reply, err := d.askNavigator(ctx)
	if err != nil {
		return err
	}
	results := *reply.Data.Search.Results
	d.total, _ = strconv.Atoi(string(reply.Data.Search.Count))
	for i := range results {
		if err := d.add(results[i].record()); err != nil {
			return err
		}
	}
	d.state.Cursor += len(results) // the server may give fewer than were asked for
	capped := d.state.Cursor >= navigatorWindow
	d.state.Done = capped || len(results) == 0 || d.total > 0 && d.state.Cursor >= d.total
	d.state.Partial = capped || d.state.Cursor < d.total
	if capped {
		d.sink.Skip("charities past the first 10,000", "Charity Navigator gives no more for one search")
	}
	return nil
}

func (d *download) askNavigator(ctx context.Context) (reply navigatorReply, err error) {
	question := navigatorRequest{Query: navigatorQuery}
	question.Variables.From, question.Variables.Size = d.state.Cursor, min(navigatorPageSize, navigatorWindow-d.state.Cursor)
	body, err := json.Marshal(question)
	if err != nil {
		return reply, err
	}
	header := http.Header{"Content-Type": {"application/json"}, "Accept": {"application/json"}}
	header.Set(cmp.Or(d.options.KeyHeader, "Authorization"), d.options.Key)
	response, err := d.client.Do(ctx, fetch.Request{URL: d.endpoint, Header: header, Body: body, MaxBytes: maxPageBytes})
	if status, ok := errors.AsType[*fetch.StatusError](err); ok {
		response.Body = status.Body
	}
	readable := unmarshalLeniently(response.Body, &reply) == nil
	switch {
	case err == nil && readable && reply.Data.Search.Results != nil && (len(reply.Errors) == 0 || len(*reply.Data.Search.Results) > 0):
		return reply, nil
	case len(reply.Errors) > 0 && err != nil:
		return reply, fmt.Errorf("%w: %.300q", err, d.client.Redact(reply.Errors[0].Message))
	case len(reply.Errors) > 0:
		return reply, fmt.Errorf("it answered %.300q", d.client.Redact(reply.Errors[0].Message))
	}
	return reply, cmp.Or(err, errors.New("its answer holds no list of charities"))
}

package web

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"winnow/core/internal/source/fetch"
	"winnow/core/internal/source/page"
)

const (
	maxReplyBytes = 8 << 20
	// SearXNG has no page size, so further pages are asked for until there are enough results.
	maxResultPages = 3
)

var errNoJSON = errors.New("it does not offer results as JSON; add json to search.formats in its settings.yml")

// searchAddress returns the search route of a server whose address may be copied from a browser.
func searchAddress(typed string) (*url.URL, error) {
	server, err := fetch.ParseTyped(typed)
	if err != nil {
		return nil, err
	}
	server.Path = strings.TrimSuffix(strings.TrimRight(server.Path, "/"), "/search") + "/search"
	server.RawPath, server.Fragment = "", ""
	return server, nil
}

// plainWords keeps a query's words from being read as SearXNG's commands for an engine,
// a language or a time limit.
func plainWords(query string) string {
	words := strings.Fields(query)
	for i, word := range words {
		words[i] = strings.TrimLeft(word, "!?:<")
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func (s *Searcher) ask(ctx context.Context, query string) ([]Result, error) {
	results := []Result{}
	for number := 1; number <= maxResultPages && len(results) < Results; number++ {
		found, err := s.askPage(ctx, query, number)
		if err != nil && (number == 1 || ctx.Err() != nil) {
			return nil, fmt.Errorf("cannot search with %s: %w", s.server.Host, err)
		}
		before := len(results)
		for _, result := range found {
			if len(results) < Results && !slices.ContainsFunc(results, func(r Result) bool { return r.URL == result.URL }) {
				results = append(results, result)
			}
		}
		if len(results) == before {
			break
		}
	}
	return results, nil
}

func (s *Searcher) askPage(ctx context.Context, query string, number int) ([]Result, error) {
	address := *s.server
	params := address.Query()
	params.Set("q", query)
	params.Set("format", "json")
	params.Set("pageno", fmt.Sprint(number))
	address.RawQuery = params.Encode()
	request := fetch.Request{
		URL: &address, MaxBytes: maxReplyBytes, KeepRedirect: true,
		// The server's limiter turns away clients that send no language or do not accept HTML.
		Header: http.Header{"Accept": {"application/json, text/html;q=0.5"}, "Accept-Language": {"*"}},
	}
	reply, err := s.client.Do(ctx, request)
	if to := reply.Redirect; to != nil && to.Hostname() == address.Hostname() && to.Query().Has("q") {
		request.URL = to // from http to https, say
		reply, err = s.client.Do(ctx, request)
	}
	switch {
	case fetch.Status(err) == http.StatusForbidden:
		return nil, errNoJSON
	case fetch.Status(err) == http.StatusTooManyRequests:
		return nil, errors.New("its limiter turned the search away; switch that off or add this computer to its pass list")
	case err != nil:
		return nil, err
	case reply.Redirect != nil:
		return nil, fmt.Errorf("it sends searches on to %s instead of answering", reply.Redirect.Host+reply.Redirect.Path)
	}
	return parseResults(reply.Body)
}

func parseResults(body []byte) ([]Result, error) {
	var reply struct {
		Results *[]struct{ URL, Title, Content string } `json:"results"`
		// Unresponsive holds pairs of an engine and what went wrong with it.
		Unresponsive [][]string `json:"unresponsive_engines"`
	}
	err := json.Unmarshal(body, &reply)
	// A value of an unexpected type is left empty, and costs its result at most.
	if _, oddValue := errors.AsType[*json.UnmarshalTypeError](err); err != nil && !oddValue || reply.Results == nil {
		return nil, errors.New("its answer is not a list of results; check that the address is a SearXNG server's")
	}
	var results []Result
	for _, found := range *reply.Results {
		if page.Resolve(nil, found.URL) != nil {
			results = append(results, Result{URL: found.URL, Title: cmp.Or(found.Title, found.URL), Summary: found.Content})
		}
	}
	if len(results) == 0 && len(reply.Unresponsive) > 0 {
		return nil, fmt.Errorf("its search engines did not answer (%s)", strings.Join(reply.Unresponsive[0], ": "))
	}
	return results, nil
}

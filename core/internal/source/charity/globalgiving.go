package charity

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"

	"winnow/core/internal/source/fetch"
	"winnow/core/internal/source/page"

	"golang.org/x/net/html/charset"
)

const maxBulkBytes = 1 << 30

var errNotOrganizations = errors.New("its answer is not a list of organisations")

type organization struct {
	ID             scalar `json:"id" xml:"id"`
	Name           scalar `json:"name" xml:"name"`
	Mission        scalar `json:"mission" xml:"mission"`
	URL            scalar `json:"url" xml:"url"`
	Logo           scalar `json:"logoUrl" xml:"logoUrl"`
	EIN            scalar `json:"ein" xml:"ein"`
	City           scalar `json:"city" xml:"city"`
	State          scalar `json:"state" xml:"state"`
	Country        scalar `json:"country" xml:"country"`
	ActiveProjects scalar `json:"activeProjects" xml:"activeProjects"`
	TotalProjects  scalar `json:"totalProjects" xml:"totalProjects"`
	Themes         struct {
		Theme list[named] `json:"theme" xml:"theme"`
	} `json:"themes" xml:"themes"`
	Countries struct {
		Country list[named] `json:"country" xml:"country"`
	} `json:"countries" xml:"countries"`
}

type named struct {
	Name scalar `json:"name" xml:"name"`
}

// list is an array that JSON converted from XML gives bare when it has one item.
type list[T any] []T

func (l *list[T]) UnmarshalJSON(data []byte) error {
	if data[0] == '{' {
		data = fmt.Appendf(nil, "[%s]", data)
	}
	return unmarshalLeniently(data, (*[]T)(l))
}

// unmarshalLeniently leaves a value of the wrong type empty, such as the "" that stands for no themes.
func unmarshalLeniently[T any](data []byte, into *T) error {
	err := json.Unmarshal(data, into)
	if _, wrongType := errors.AsType[*json.UnmarshalTypeError](err); wrongType {
		return nil
	}
	return err
}

func (o *organization) record() record {
	r := record{
		id: string(o.ID), name: string(o.Name), mission: string(o.Mission), website: string(o.URL), logo: string(o.Logo),
		ein: string(o.EIN), city: string(o.City), state: string(o.State), headquarters: string(o.Country),
		activeProjects: string(o.ActiveProjects), totalProjects: string(o.TotalProjects),
	}
	for _, theme := range o.Themes.Theme {
		r.causes = append(r.causes, string(theme.Name))
	}
	for _, country := range o.Countries.Country {
		r.countries = append(r.countries, string(country.Name))
	}
	if len(r.countries) == 0 {
		r.countries = []string{r.headquarters}
	}
	return r
}

// onward is what a reply says about the next request.
type onward struct {
	HasNext scalar `json:"hasNext"`
	NextID  scalar `json:"nextOrgId"`
	file    string
}

func (d *download) readGlobalGiving(ctx context.Context) error {
	address := *d.endpoint
	if !strings.Contains(address.Path, "/orgservice/") {
		address.Path = strings.TrimSuffix(address.Path, "/") + "/orgservice/all/organizations"
		if d.options.Bulk {
			address.Path += "/active/download"
		}
	}
	params := address.Query()
	params.Set("api_key", d.options.Key)
	if d.state.Cursor > 0 {
		params.Set("nextOrgId", strconv.Itoa(d.state.Cursor))
	}
	address.RawQuery = params.Encode()

	var next onward
	read := func(body io.Reader) (err error) {
		next, err = d.readOrganizations(body)
		return err
	}
	request := fetch.Request{URL: &address, MaxBytes: maxBulkBytes, Header: http.Header{"Accept": {"application/json"}}}
	if err := d.client.Stream(ctx, request, read); err != nil {
		return err
	}
	if next.file != "" {
		file := page.Resolve(&address, next.file)
		if file == nil {
			return errors.New("its link to the file is not a web address")
		}
		if err := d.client.Stream(ctx, fetch.Request{URL: file, MaxBytes: maxBulkBytes}, read); err != nil {
			return err
		}
	}
	if strings.TrimSpace(string(next.HasNext)) != "true" {
		d.state.Done = true
		return nil
	}
	cursor, _ := strconv.Atoi(strings.TrimSpace(string(next.NextID)))
	if cursor <= d.state.Cursor {
		return errors.New("it says that there are more pages, but does not lead on to them")
	}
	d.state.Cursor = cursor
	return nil
}

// readOrganizations goes by the content of a reply, since the format asked for is not always the one sent.
func (d *download) readOrganizations(body io.Reader) (onward, error) {
	buffered := bufio.NewReader(body)
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return onward{}, err
		}
		buffered = bufio.NewReader(io.LimitReader(unpacked, maxBulkBytes))
	}
	head, _ := buffered.Peek(64)
	if bytes.HasPrefix(bytes.TrimLeft(head, "\ufeff \t\r\n"), []byte("<")) {
		return d.readXML(buffered)
	}
	data, err := io.ReadAll(io.LimitReader(buffered, maxPageBytes))
	if err != nil {
		return onward{}, err
	}
	return d.readJSON(bytes.TrimPrefix(data, []byte("\ufeff")))
}

func (d *download) readJSON(data []byte) (onward, error) {
	var reply struct {
		Download      struct{ URL string }
		Organizations *struct {
			onward
			Organization list[organization]
		}
	}
	if err := unmarshalLeniently(data, &reply); err != nil || reply.Organizations == nil && reply.Download.URL == "" {
		return onward{}, errNotOrganizations
	}
	if reply.Organizations == nil {
		return onward{file: reply.Download.URL}, nil
	}
	for i := range reply.Organizations.Organization {
		if err := d.add(reply.Organizations.Organization[i].record()); err != nil {
			return onward{}, err
		}
	}
	return reply.Organizations.onward, nil
}

func (d *download) readXML(body io.Reader) (next onward, err error) {
	// The allowance is renewed for each element, so that one endless element cannot fill the memory.
	allowance := &io.LimitedReader{R: body}
	decoder := xml.NewDecoder(allowance)
	decoder.CharsetReader = charset.NewReaderLabel
	for root := ""; ; {
		allowance.N = maxPageBytes
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && root != "" {
			return next, nil
		}
		start, isStart := token.(xml.StartElement)
		var found *organization
		if isStart {
			root = cmp.Or(root, start.Name.Local)
			switch start.Name.Local {
			case "organization":
				err = decoder.DecodeElement(&found, &start)
			case "hasNext":
				err = decoder.DecodeElement(&next.HasNext, &start)
			case "nextOrgId":
				err = decoder.DecodeElement(&next.NextID, &start)
			case "url":
				if root == "download" {
					err = decoder.DecodeElement(&next.file, &start)
				}
			}
		}
		if root == "html" || strings.HasPrefix(root, "error") {
			return next, errNotOrganizations
		}
		if err != nil {
			return next, fmt.Errorf("its answer is damaged (%w)", err)
		}
		if found != nil {
			if err := d.add(found.record()); err != nil {
				return next, err
			}
		}
	}
}

// Package logo finds a charity's logo and makes a small PNG of it.
package logo

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"winnow/core/internal/source/fetch"
	"winnow/core/internal/source/page"

	"golang.org/x/net/html"
)

const maxTries = 4

var (
	errNoLogo   = errors.New("no logo was found there")
	errPlatform = errors.New("the site is not the charity's own")
)

// A charity's page on one of these sites has the site's logo on it, not the charity's.
var platforms = []string{
	"facebook.com", "instagram.com", "twitter.com", "x.com", "linkedin.com", "youtube.com", "justgiving.com", "gofundme.com",
}

// Fetch returns a record's own logo, if it has one that can be read, and otherwise the one on its web site.
func Fetch(ctx context.Context, client *fetch.Client, own, website string) ([]byte, error) {
	var ownErr error
	if own != "" {
		var logo []byte
		if logo, ownErr = fetchOwn(ctx, client, own); ownErr == nil {
			return logo, nil
		}
		ownErr = fmt.Errorf("its logo: %w", ownErr)
	}
	site := page.Resolve(nil, website)
	if site == nil {
		return nil, cmp.Or(ownErr, errors.New("it has no web site"))
	}
	logo, err := find(ctx, client, site)
	if err != nil {
		return nil, cmp.Or(ownErr, fmt.Errorf("%s: %w", site.Host, err))
	}
	return logo, nil
}

func fetchOwn(ctx context.Context, client *fetch.Client, ref string) ([]byte, error) {
	data, err := load(ctx, client, nil, ref)
	if err != nil {
		return nil, err
	}
	return Shrink(ctx, data)
}

func find(ctx context.Context, client *fetch.Client, site *url.URL) ([]byte, error) {
	if isPlatform(site) {
		return nil, errPlatform
	}
	request := fetch.Request{URL: site, MaxBytes: page.MaxBytes, Header: http.Header{"Accept": {"text/html,*/*;q=0.5"}}}
	reply, err := client.Do(ctx, request)
	if err != nil && site.Scheme == "https" && fetch.Status(err) == 0 && !errors.Is(err, fetch.ErrLocal) {
		plain := *site // registers give addresses without a scheme, so https was often a guess
		plain.Scheme, request.URL = "http", &plain
		reply, err = client.Do(ctx, request)
	}
	if err != nil {
		return nil, err
	}
	if isPlatform(reply.URL) {
		return nil, errPlatform
	}
	root, err := page.Tree(reply.Body, reply.Header.Get("Content-Type"))
	if err != nil {
		return nil, err
	}
	base := page.Base(root, reply.URL)
	found := candidates(root, base)
	err = errNoLogo
	for _, c := range found[:min(len(found), maxTries)] {
		var logo []byte
		if logo, err = c.fetch(ctx, client, root, base); err == nil {
			return logo, nil
		}
	}
	return nil, err
}

func (c candidate) fetch(ctx context.Context, client *fetch.Client, root *html.Node, base *url.URL) ([]byte, error) {
	if c.svg != nil {
		return render(ctx, func() (image.Image, error) { return drawSVG(ctx, root, c.svg) })
	}
	data, err := load(ctx, client, base, c.ref)
	if err != nil {
		return nil, err
	}
	return render(ctx, func() (image.Image, error) {
		picture, err := decode(ctx, data)
		if err == nil && !c.suits(picture.Bounds().Size()) {
			return nil, errNoLogo
		}
		return picture, err
	})
}

func isPlatform(site *url.URL) bool {
	return slices.ContainsFunc(platforms, func(domain string) bool {
		return strings.HasSuffix("."+strings.ToLower(site.Hostname()), "."+domain)
	})
}

// load reads an image given by address, as a data: address, or as SVG markup.
func load(ctx context.Context, client *fetch.Client, base *url.URL, ref string) ([]byte, error) {
	if strings.HasPrefix(ref, "<") {
		return []byte(ref), nil
	}
	if strings.HasPrefix(ref, "data:") {
		return dataOf(ref), nil
	}
	address := page.Resolve(base, ref)
	if address == nil {
		return nil, errors.New("it is not at a web address")
	}
	accept := http.Header{"Accept": {"image/png,image/jpeg,image/webp,image/*;q=0.5,*/*;q=0.1"}}
	reply, err := client.Do(ctx, fetch.Request{URL: address, MaxBytes: MaxBytes, Header: accept})
	return reply.Body, err
}

// dataOf returns the content of a data: address, or nil.
func dataOf(ref string) []byte {
	kind, content, _ := strings.Cut(ref, ",")
	if unescaped, err := url.PathUnescape(content); err == nil {
		content = unescaped
	}
	if !strings.HasSuffix(kind, ";base64") {
		return []byte(content)
	}
	data, _ := base64.RawStdEncoding.DecodeString(strings.TrimRight(strings.Join(strings.Fields(content), ""), "="))
	return data
}

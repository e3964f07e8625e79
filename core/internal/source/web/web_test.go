package web

import (
	"bytes"
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"winnow/core/internal/source/fetch/fetchtest"
)

func connect(t *testing.T, handler http.HandlerFunc) (*Searcher, *fetchtest.Internet) {
	t.Helper()
	internet := fetchtest.New(t, handler)
	local := []netip.Addr{netip.MustParseAddr("10.0.0.1")}
	internet.Names = map[string][]netip.Addr{"searx.test": local, "printer.test": local}
	searcher, err := Connect("http://searx.test:8888/searx/", Options{Network: internet.Network()})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(searcher.Close)
	return searcher, internet
}

func TestPagesFallBackToSummariesAndReplayTheSame(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		live, _ := connect(t, func(w http.ResponseWriter, r *http.Request) {
			switch r.URL.Path {
			case "/searx/search":
				fmt.Fprint(w, `{"results": [{"url": null, "title": "an answer"}, {"url": "javascript:x"},
					{"url": "http://example.org/good", "title": 7, "content": "a"}, {"url": "http://example.org/slow", "content": "b"},
					{"url": "http://example.org/pdf", "content": "c"}, {"url": "http://printer.test/good", "content": "d"},
					{"url": "http://example.org/missing", "content": "e"}]}`)
			case "/good":
				fmt.Fprint(w, "<html><nav>Menu</nav><p>The page itself")
			case "/pdf":
				fmt.Fprint(w, "%PDF-1.7")
			case "/slow":
				<-r.Context().Done()
			default:
				http.NotFound(w, r)
			}
		})
		check := func(searcher *Searcher) {
			start := time.Now()
			results, err := searcher.Search(t.Context(), "oak trees")
			if err != nil || time.Since(start) > 0 {
				t.Fatalf("after %s: %v", time.Since(start), err)
			}
			var texts []string
			for _, result := range results {
				texts = append(texts, searcher.Text(t.Context(), result))
			}
			if !slices.Equal(texts, []string{"The page itself", "b", "c", "d", "e"}) || time.Since(start) > pageLimit {
				t.Errorf("after %s: %q", time.Since(start), texts)
			}
		}
		check(live)

		var file bytes.Buffer
		if err := live.Record(&file); err != nil {
			t.Fatal(err)
		}
		replay, err := Replay(&file)
		if err != nil {
			t.Fatal(err)
		}
		defer replay.Close()
		check(replay)
		if _, err := replay.Search(t.Context(), "ash"); err == nil {
			t.Error("a replay answered a query that it never saw")
		}
	})
}

func TestShortPagesAreJoinedAndWordsStayWords(t *testing.T) {
	searcher, _ := connect(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/searx/search" && r.FormValue("q") == "w oak&ash fr" && r.FormValue("format") == "json" {
			fmt.Fprint(w, `{"results": [{"url": "http://example.org/same"}`)
			for i := range 5 {
				fmt.Fprintf(w, `, {"url": "http://example.org/%s-%d"}`, r.FormValue("pageno"), i)
			}
			fmt.Fprint(w, "]}")
		}
	})
	results, err := searcher.Search(t.Context(), "!!w  oak&ash :fr !")
	if err != nil || len(results) != Results || results[9].URL != "http://example.org/2-3" {
		t.Errorf("%v, %v", results, err)
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	for _, c := range []struct {
		status        int
		body, message string
	}{
		{403, "", "search.formats"},
		{429, "", "limiter"},
		{500, "", "500"},
		{302, "", "on to example.com"},
		{200, "<html>", "SearXNG server"},
		{200, "{}", "SearXNG server"},
		{200, `{"results": [], "unresponsive_engines": [["wikipedia", "timeout"]]}`, "wikipedia: timeout"},
	} {
		synctest.Test(t, func(t *testing.T) {
			searcher, internet := connect(t, func(w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Location", "http://example.com/?q=oak")
				w.WriteHeader(c.status)
				fmt.Fprint(w, c.body)
			})
			if _, err := searcher.Search(t.Context(), "oak"); err == nil || !strings.Contains(err.Error(), c.message) {
				t.Errorf("got %v, want %q", err, c.message)
			}
			if strings.Contains(fmt.Sprint(internet.Requested()), "example.com") {
				t.Error("the query went to another server")
			}
		})
	}
}

func TestOtherFilesAreNotReplayed(t *testing.T) {
	if _, err := Replay(strings.NewReader(`{"searches": {}}`)); err == nil {
		t.Error("no error")
	}
}

package cli

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestNetworkCommands(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.URL.Path == "/":
			fmt.Fprint(w, `<html><title>Trees</title><svg class=logo viewBox="0 0 4 4"><circle cx=2 cy=2 r=1 /></svg><a href=/gone>Oak</a>`)
		case r.Header.Get("X-Key") == "secret":
			fmt.Fprintf(w, `{"data": {"publicSearchFaceted": {"result_count": 1, "results": [{"name": "Elm Fund", "organization_url": %q}]}}}`, r.Host)
		default:
			http.NotFound(w, r)
		}
	}))
	defer server.Close()
	s := newShell(t)

	s.wantOutput("site: stored 1 document, skipped 1", "crawl", server.URL, "--delay", "0s", "--collection", "site")
	if hits := s.search("oak").Hits; len(hits) != 1 || hits[0].ID != server.URL+"/" {
		t.Errorf("%+v", hits)
	}

	download := []string{"download", "charity-navigator", "--endpoint", server.URL + "/graphql", "--key-header", "X-Key"}
	t.Setenv("CHARITY_NAVIGATOR_API_KEY", "")
	if status, _, stderr := s.try(download...); status != exitFailed || !strings.Contains(stderr, "Terms: https://") || !strings.Contains(stderr, "set CHARITY_") {
		t.Errorf("without a key: %d, %s", status, stderr)
	}
	t.Setenv("CHARITY_NAVIGATOR_API_KEY", "secret")
	s.wantOutput("charities: stored 1 document", download...)
	s.wantOutput("Powered by Charity Navigator", "search", "elm")

	s.wantOutput("stored 0 logos, skipped 1", "logos")
	s.wantOutput("stored 1 logo, skipped 0", "logos", "--allow-local")

	for _, args := range [][]string{{"crawl", "two words"}, {"crawl", server.URL, "--max-pages", "0"}, {"download", "other", "--endpoint", server.URL}} {
		if status, _, stderr := s.try(args...); status != exitUsage {
			t.Errorf("%q exited %d: %s", args, status, stderr)
		}
	}
}

package logo

import (
	"fmt"
	"image/color"
	"image/png"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"winnow/core/internal/source/fetch"
	"winnow/core/internal/source/fetch/fetchtest"
)

// site serves home, a red logo under any path with "ours" in it, and blue pictures elsewhere.
func site(t *testing.T, home string) *fetch.Client {
	t.Helper()
	internet := fetchtest.New(t, func(w http.ResponseWriter, r *http.Request) {
		switch path := r.URL.Path; {
		case path == "/":
			fmt.Fprint(w, "<html>", home)
		case strings.Contains(path, "missing"):
			http.NotFound(w, r)
		case strings.Contains(path, "ours"):
			fmt.Fprint(w, encoded(png.Encode, mark(80, 80, red)))
		case strings.Contains(path, "tiny"):
			fmt.Fprint(w, encoded(png.Encode, mark(16, 16, blue)))
		default:
			fmt.Fprint(w, encoded(png.Encode, mark(120, 63, blue)))
		}
	})
	internet.Names = map[string][]netip.Addr{"inside.test": {netip.MustParseAddr("10.0.0.1")}}
	client := fetch.New(fetch.Options{Network: internet.Network()})
	t.Cleanup(client.Close)
	return client
}

const decoys = `<link rel=icon href=/favicon.png><link rel=apple-touch-icon href=/logo-touch.png><meta property=og:image content=/photo.jpg>
	<header><button><svg class=logo viewBox="0 0 9 9"><rect width=5 height=5 /></svg></button><img class="logo menu-icon" src=/a.png>
	<img src=/banner.jpg><a href=/bye><img src=/logout.png></a><a href=//example.com><img src=/their-logo.png></a><img class=logo src=/tiny.png></header>
	<div class=partners><img src=/logo-1.png></div><img src=/facebook-logo.png><ol><li><a href=/><img src=/house.png></a></ol>`

func TestTheSitesOwnLogoIsFound(t *testing.T) {
	for name, markup := range map[string]string{
		"class":            `<img class="SiteLogo" src="ours.png">`,
		"file name":        `<footer><img src="/img/ours-logo.png"></footer>`,
		"wrapper":          `<div id=logo><a href="/"><img src=/ours></a></div><img src=/old-logo.png>`,
		"link to home":     `<header><a href="http://www.example.org"><img src=/ours></a></header>`,
		"lazy":             `<img alt="Our logo" src="data:," data-src=/ours>`,
		"background":       `<a class=logo style="background: url('/ours')"></a>`,
		"linked data":      `<script type="application/ld+json">{"logo": {"@id": "#l", "url": "http:\/\/example.org\/ours"}}</script>`,
		"microdata":        `<meta itemprop=logo content=/ours>`,
		"square preview":   `<meta property=og:image content=/ours>`,
		"inline drawing":   `<a class=navbar-brand href=/>` + redDot + `</a>`,
		"sprite":           `<svg hidden><symbol id=s viewBox="0 0 4 4"><circle cx=2 cy=2 r=1 fill=red /></symbol></svg><svg class=logo><use href=#s /></svg>`,
		"data address":     `<img class=logo src="data:image/svg+xml,` + url.PathEscape(redDot) + `">`,
		"past a dead link": `<header><img class=logo src=/missing></header><img class=logo src=/ours>`,
	} {
		logo, err := Fetch(t.Context(), site(t, decoys+markup), "", "https://example.org/")
		if err != nil || !shows(t, logo, 50, 50, red) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTheRecordsLogoComesFirst(t *testing.T) {
	for own, home := range map[string]string{
		"http://example.org/ours":    "<img class=logo src=/other>",
		redDot:                       "<img class=logo src=/other>",
		"http://example.org/missing": "<img class=logo src=/ours>",
	} {
		if logo, err := Fetch(t.Context(), site(t, home), own, "http://example.org/"); err != nil || !shows(t, logo, 50, 50, red) {
			t.Errorf("%s: %v", own, err)
		}
	}
}

func TestALocalLogoFollowsItsFile(t *testing.T) {
	var locals Locals
	path := filepath.Join(t.TempDir(), "logo.png")
	for name, want := range map[string]color.RGBA{"red": red, "blue": blue} {
		if err := os.WriteFile(path, []byte(strings.Replace(redDot, "red", name, 1)), 0o600); err != nil {
			t.Fatal(err)
		}
		if logo, err := locals.Get(t.Context(), path); err != nil || !shows(t, logo, 50, 50, want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestNoLogoIsBetterThanAWrongOne(t *testing.T) {
	for _, c := range []struct{ home, own, website, message string }{
		{decoys, "", "http://example.org/", "no logo"},
		{"<img class=logo src=/a>", "", "http://www.facebook.com/", "not the charity's own"},
		{"<img class=logo src=//inside.test/ours>", "", "http://example.org/", "private network"},
		{"", "http://inside.test/ours", "", "private network"},
		{"", "", "http://inside.test/", "private network"},
	} {
		if _, err := Fetch(t.Context(), site(t, c.home), c.own, c.website); err == nil || !strings.Contains(err.Error(), c.message) {
			t.Errorf("got %v, want %q", err, c.message)
		}
	}
}

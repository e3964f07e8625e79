package ui

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"winnow/core"
	"winnow/ui/widgets"
)

// pace is how hard a crawl presses on a server.
type pace struct {
	name, about string
	delay       time.Duration
}

var (
	politePace = pace{"Polite", "Two pages a second.", core.DefaultDelay}
	paces      = []pace{
		{"Gentle", "One page every two seconds, for a small server.", 2 * time.Second},
		politePace,
		{"Fast", "No pause. Only for a site of your own.", -1},
	}
)

// siteForm asks which web site to store.
type siteForm struct {
	w                          *Window
	page                       *screen
	address, limit, collection *formField
	pace                       pace
}

func (w *Window) showAddSite() { w.show(newSiteForm(w).page) }

// showSiteAgain offers a known site with other settings, such as a higher limit.
func (w *Window) showSiteAgain(c core.Collection, site core.Source) {
	f := newSiteForm(w)
	f.address.Replace(site.Location)
	f.collection.Replace(c.Name)
	f.page.focus = f.limit.Entry
	w.show(f.page)
}

func newSiteForm(w *Window) *siteForm {
	f := &siteForm{w: w, pace: politePace}
	f.address = w.newFormField("example.org", f.submit)
	f.limit = w.newFormField(number(core.DefaultMaxPages), f.submit)
	f.collection = w.newFormField("A new one, named after the site", f.submit)

	var names []string
	byName := map[string]pace{}
	for _, p := range paces {
		names, byName[p.name] = append(names, p.name), p
	}
	about := widgets.NewText(f.pace.about, widgets.Caption)
	choice := widgets.NewChoice(names, f.pace.name, func(name string) { f.pace, about.Text = byName[name], byName[name].about })

	f.page = w.newFormPage("Add a web site", widgets.NewButton(widgets.Primary, "Add", f.submit),
		widgets.Panel(f.address.stacked("Address",
			"Winnow stores the site’s pages, to search and read offline. It stays within the site and follows its rules for robots.")),
		widgets.Panel(
			f.limit.setting("Page limit", "You can raise it later and carry on.", 110),
			widgets.Rule(),
			widgets.Row(margin, widgets.Fill(widgets.Column(1, widgets.NewText("Pace", widgets.Strong), about)), choice),
			widgets.Rule(),
			f.collection.setting("Collection", "Name one to add the pages to it.", 280)))
	f.page.focus = f.address.Entry
	return f
}

func (f *siteForm) submit() {
	request := core.Crawl{URL: strings.TrimSpace(f.address.Text), Collection: strings.TrimSpace(f.collection.Text), Delay: f.pace.delay}
	var isNumber bool
	request.MaxPages, isNumber = pageLimit(f.limit.Text)
	switch site := siteName(request.URL); {
	case request.URL == "":
		f.address.complain("Type the site’s address, such as example.org.")
	case !isNumber:
		f.limit.complain("Type a whole number of pages, 1 or more.")
	case f.w.reading.sources[site]:
		f.address.complain("That site is being read already.")
	default:
		f.w.back()
		f.crawl(site, request)
	}
}

func (f *siteForm) crawl(site string, request core.Crawl) {
	w := f.w
	w.startReading("Adding "+quoted(site), w.reading.sources, site, func(ctx context.Context, progress progressFunc) (outcome, error) {
		request.Progress = progress.counting("page")
		report, err := w.library.Crawl(ctx, request)
		if errors.Is(err, core.ErrInvalid) {
			return outcome{then: func() {
				w.show(f.page)
				f.address.complain(sentence(err))
			}}, nil
		}
		return w.outcomeOfAdding(report, err, "page", f.page), err
	})
}

// pageLimit reads a number as people write it. Nothing typed gives 0, the default.
func pageLimit(text string) (pages int, ok bool) {
	digits := strings.NewReplacer(",", "", " ", "").Replace(text)
	pages, err := strconv.Atoi(digits)
	return pages, digits == "" || err == nil && pages > 0
}

// siteName is the host of an address, whether or not it was typed with a scheme.
func siteName(address string) string {
	if !strings.Contains(address, "://") {
		address = "https://" + address
	}
	host, _, _ := strings.Cut(shortAddress(address), "/")
	return host
}

package ui

import (
	"context"
	"image"
	"slices"

	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	logosKept   = 300 // about 20 MB
	logosAtOnce = 6
)

// logoCache reads the logos of the rows in view behind the results, so that a search never waits for a picture.
type logoCache struct {
	w *Window
	// A logo in stale is shown while it is read again, so that the list does not flicker.
	fresh, stale map[core.Ref]image.Image
	wanted       []core.Ref
	loading      bool
}

func newLogoCache(w *Window) *logoCache {
	return &logoCache{w: w, fresh: map[core.Ref]image.Image{}}
}

// of returns a document's logo, or nil if it has none or it is on its way. Then arrived is called when it has come.
func (c *logoCache) of(ref core.Ref, arrived func()) image.Image {
	if logo, known := c.fresh[ref]; known {
		return logo
	}
	if len(c.fresh) >= logosKept {
		c.expire()
	}
	c.fresh[ref], c.wanted = c.stale[ref], append(c.wanted, ref)
	c.load(arrived)
	return c.fresh[ref]
}

// expire has each logo read again when it is next shown.
func (c *logoCache) expire() {
	if len(c.fresh) > 0 {
		c.fresh, c.stale = map[core.Ref]image.Image{}, c.fresh
	}
}

// load reads the newest wishes first, since after a long scroll those are the ones in view.
func (c *logoCache) load(arrived func()) {
	if c.loading || len(c.wanted) == 0 {
		return
	}
	rest := max(len(c.wanted)-logosAtOnce, 0)
	refs, into := slices.Clone(c.wanted[rest:]), c.fresh
	c.wanted, c.loading = c.wanted[:rest], true
	background(c.w, func(ctx context.Context) (logos []image.Image, _ error) {
		for _, ref := range refs {
			logos = append(logos, readLogo(ctx, c.w.library, ref))
		}
		return logos, nil
	}, func(logos []image.Image, _ error) {
		changed := false
		for i, ref := range refs {
			changed = changed || logos[i] != nil || into[ref] != nil
			into[ref] = logos[i]
		}
		if c.loading = false; changed {
			arrived()
		}
		c.load(arrived)
	})
}

// readLogo gives nil for a logo that cannot be read, and the initials stand in for it.
func readLogo(ctx context.Context, library *core.Library, ref core.Ref) image.Image {
	logo, err := library.Logo(ctx, ref)
	if err != nil {
		return nil
	}
	return logo
}

// logoItems offers to find logos, for a collection of records.
func (w *Window) logoItems(c core.Collection) []widgets.Item {
	onlyDocuments := len(c.Sources) > 0 && !slices.ContainsFunc(c.Sources, func(s core.Source) bool {
		return s.Kind != core.Files && s.Kind != core.WebSite
	})
	if onlyDocuments || w.reading.logos[c.Name] {
		return nil
	}
	return []widgets.Item{{Label: "Find logos…", Icon: theme.MediaPhotoIcon(), Action: func() { w.askToFindLogos(c) }}}
}

func (w *Window) askToFindLogos(c core.Collection) {
	var dialog *widgets.Popup
	request := core.FetchLogos{Collections: []string{c.Name}}
	find := widgets.NewButton(widgets.Primary, "Find logos", func() {
		dialog.Close()
		w.findLogos(c, request)
	})
	dialog, cancel := w.showFormDialog("Find logos for "+quoted(collectionLabel(c))+"?", find,
		widgets.NewText("Winnow contacts the web site of each record that lacks a logo, and those sites will see your internet address. "+
			"Logos are stored, so they show offline.", widgets.Muted),
		widgets.Rule(),
		widgets.Setting("Allow local addresses", "Lets records lead to this computer or its network. Only for data that you trust.",
			widgets.NewSwitch(false, func(on bool) { request.AllowLocal = on })))
	w.window.Canvas().Focus(cancel)
}

func (w *Window) findLogos(c core.Collection, request core.FetchLogos) {
	name := quoted(collectionLabel(c))
	w.startReading("Finding logos for "+name, w.reading.logos, c.Name, func(ctx context.Context, progress progressFunc) (outcome, error) {
		request.Progress = func(p core.Progress) {
			progress(number(p.Documents)+" found · "+number(int(p.Done))+" of "+number(int(p.Total))+" tried", float64(p.Done)/float64(max(p.Total, 1)))
		}
		report, err := w.library.FetchLogos(ctx, request)
		end := outcome{summary: "Found " + counted(report.Stored, "logo") + " for " + name + "." + losses(report), skipped: report.Skipped}
		switch {
		case err != nil || report.Stored+report.SkippedCount > 0:
		case report.Documents > 0:
			end.summary = "Every record in " + name + " with a web address has its logo already."
		default:
			end.summary = "No record in " + name + " has a web address to look at."
		}
		return end, err
	})
}

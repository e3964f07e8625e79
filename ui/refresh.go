package ui

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

// reading is the work that the window has under way, so that none of it is started twice.
type reading struct {
	// sources holds the names of sites and directories, whose collection is not known until they end.
	sources map[string]bool
	// refreshes and logos hold the names of collections.
	refreshes, logos map[string]bool
	// changed, if set, is called when work starts or ends.
	changed func()
}

func newReading() *reading {
	return &reading{sources: map[string]bool{}, refreshes: map[string]bool{}, logos: map[string]bool{}}
}

// includes reports whether any of a collection's sources is being read.
func (r *reading) includes(c core.Collection) bool {
	return r.refreshes[c.Name] || slices.ContainsFunc(c.Sources, func(s core.Source) bool {
		return r.sources[s.Location] || s.Kind == core.WebSite && r.sources[siteName(s.Location)]
	})
}

// startReading is startJob for work that is noted under a name, in one of reading's sets, while it runs.
func (w *Window) startReading(title string, set map[string]bool, name string, run func(context.Context, progressFunc) (outcome, error)) {
	note := func(running bool) {
		if set[name] = running; w.reading.changed != nil {
			w.reading.changed()
		}
	}
	note(true)
	w.startJob(title, func(ctx context.Context, progress progressFunc) (outcome, error) {
		defer w.later(func() { note(false) })
		return run(ctx, progress)
	})
}

// counting is fromCore for a source whose documents have a better name.
func (report progressFunc) counting(noun string) func(core.Progress) {
	return func(p core.Progress) {
		if p.Documents > 0 {
			p.Stage, p.Documents = p.Stage+" · "+counted(p.Documents, noun), 0
		}
		report.fromCore(p)
	}
}

// outcomeOfAdding sums up a crawl or a download. One that stopped can be resumed or, if nothing came, changed in its form.
func (w *Window) outcomeOfAdding(report core.Report, err error, noun string, form *screen) outcome {
	if err == nil {
		end := outcomeOf(report)
		if report.Stored > 0 {
			end.summary = "Added " + counted(report.Stored, noun) + " to " + quoted(label(report.Collection)) + "." + losses(report)
		}
		return end
	}
	end := w.outcomeOfStop(report)
	if len(end.actions) == 0 && !errors.Is(err, context.Canceled) {
		end.actions = []action{{"Try again…", func() { w.show(form) }}}
	}
	return end
}

func (w *Window) outcomeOfStop(report core.Report) outcome {
	end := outcome{skipped: report.Skipped}
	if c, ok := w.collectionNamed(report.Collection); ok && isUnfinished(c) {
		end.summary = "What arrived is in " + quoted(collectionLabel(c)) + "."
		end.actions = []action{{"Resume", func() { w.refresh(c.Name) }}}
	}
	return end
}

// losses is what a summary says of the documents that went and those left out.
func losses(report core.Report) (text string) {
	if report.Removed > 0 {
		text += " Removed " + number(report.Removed) + "."
	}
	if report.SkippedCount > 0 {
		text += " Skipped " + number(report.SkippedCount) + "."
	}
	return text
}

// collectionNamed asks the library, so any goroutine may call it.
func (w *Window) collectionNamed(name string) (core.Collection, bool) {
	for _, c := range w.library.Collections() {
		if c.Name == name {
			return c, true
		}
	}
	return core.Collection{}, false
}

func isUnfinished(c core.Collection) bool {
	return slices.ContainsFunc(c.Sources, func(s core.Source) bool { return s.Unfinished })
}

func refreshVerb(c core.Collection) string {
	if isUnfinished(c) {
		return "Resume"
	}
	return "Refresh"
}

// refresh reads a collection's sources again, or on from where they stopped.
func (w *Window) refresh(name string) {
	switch c, exists := w.collectionNamed(name); {
	case !exists:
		w.notify(quoted(label(name)) + " has been removed.")
	case w.reading.includes(c):
		w.notify(quoted(collectionLabel(c)) + " is being read already.")
	default:
		w.askForKeys(c, map[string]string{})
	}
}

// askForKeys asks for each key that a refresh still lacks, and then starts it.
func (w *Window) askForKeys(c core.Collection, keys map[string]string) {
	for _, d := range core.Directories() {
		at := slices.IndexFunc(c.Sources, func(s core.Source) bool { return s.Kind == core.CharityDirectory && s.Location == d.Name })
		if at >= 0 && keys[d.Name] == "" && needsKey(d) {
			w.askForKey(d, c.Sources[at].Endpoint, refreshVerb(c), func(key string) {
				keys[d.Name] = key
				w.askForKeys(c, keys)
			})
			return
		}
	}
	w.startRefresh(c, keys)
}

func (w *Window) askForKey(d core.Directory, endpoint, verb string, given func(key string)) {
	var dialog *widgets.Popup
	var field *formField
	submit := func() {
		if key := strings.TrimSpace(field.Text); key == "" {
			field.complain("Paste your key here.")
		} else {
			dialog.Close()
			given(key)
		}
	}
	field = w.newKeyField(d, submit)
	recipient := d.Name
	if endpoint != "" {
		recipient = siteName(endpoint)
	}
	links := []fyne.CanvasObject{w.webLink("Read the terms", d.Terms), w.webLink("Get a key", d.KeyPage)}
	dialog, _ = w.showFormDialog(d.Name+" needs your key", widgets.NewButton(widgets.Primary, verb, submit),
		widgets.NewText(d.Warning, widgets.Muted), widgets.Row(8, links...), field.stacked("Key", "It is sent only to "+recipient+", and never stored."))
	w.window.Canvas().Focus(field.Entry)
}

func (w *Window) startRefresh(c core.Collection, keys map[string]string) {
	name, doing := quoted(collectionLabel(c)), "Refreshing "
	if isUnfinished(c) {
		doing = "Resuming "
	}
	w.startReading(doing+name, w.reading.refreshes, c.Name, func(ctx context.Context, progress progressFunc) (outcome, error) {
		report, err := w.library.RefreshWithKeys(ctx, c.Name, keys, progress.fromCore)
		if err != nil {
			return w.outcomeOfStop(report), err
		}
		return outcome{summary: name + " now has " + counted(report.Documents, "document") + "." + losses(report), skipped: report.Skipped}, nil
	})
}

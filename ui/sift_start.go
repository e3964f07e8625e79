package ui

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

const siftsOffered = 3

// showSiftStart asks where a sift of the current collections and filters should begin.
func (w *Window) showSiftStart() {
	m, profile := w.search.model, w.profile
	q, votes := m.query(), m.current().votes
	var words *formField
	start := func() {
		request := core.Query{Text: words.Text, Collections: q.Collections, Filters: q.Filters}
		var seeds map[core.Ref]core.Vote
		if strings.TrimSpace(words.Text) == strings.TrimSpace(q.Text) {
			seeds = votes
		}
		name := shortened(cmp.Or(strings.TrimSpace(words.Text), w.scopeLabel(q.Collections)), longestQuote)
		w.openSift(func(ctx context.Context, progress func(core.Progress)) (*core.Sift, error) {
			sift, err := profile.NewSift(ctx, request, progress)
			if err == nil && len(seeds) > 0 {
				err = seed(profile, sift, name, seeds)
			}
			return sift, err
		}, name)
	}
	words = w.newFormField("A few words, or nothing", start)
	words.Replace(q.Text)

	covers := "Every document in " + quoted(w.search.switcher.Text)
	if len(q.Filters) > 0 {
		covers += " that passes your filters (" + filtersLabel(q.Filters) + ")"
	}
	covers += " is covered. The words only say where to begin."
	if len(votes) > 0 {
		covers += " Keep them to start from this search’s " + counted(len(votes), "vote") + "."
	}
	earlier := widgets.Column(0)
	page := w.newPage("Sift",
		widgets.NewText("To find everything relevant while reading as little as you can. You vote on one document at a time, and Winnow shows the likeliest one next.", widgets.Muted),
		widgets.Panel(words.stacked("What are you looking for?", covers, widgets.NewButton(widgets.Primary, "Start", start))),
		earlier)
	page.focus = words.Entry
	w.show(page)
	background(w, func(context.Context) ([]core.Saved, error) { return profile.Saved() }, func(all []core.Saved, err error) {
		if err != nil {
			w.fail(err)
		}
		w.fill(earlier, w.earlierSifts(all)...)
	})
}

func (w *Window) earlierSifts(all []core.Saved) []fyne.CanvasObject {
	sifts := slices.DeleteFunc(all, func(saved core.Saved) bool { return !saved.Sift })
	var rows []fyne.CanvasObject
	for _, saved := range sifts[:min(len(sifts), siftsOffered)] {
		resume := widgets.NewButton(widgets.Secondary, "Resume", func() { w.resume(saved) })
		rows = append(rows, widgets.Rule(), widgets.Row(8, widgets.Fill(w.savedSummary(saved)), resume))
	}
	if len(rows) == 0 {
		return nil
	}
	if len(sifts) > siftsOffered {
		rows = append(rows, widgets.Row(0, widgets.NewButton(widgets.Link, "See all that is saved", w.showSaved)))
	}
	return []fyne.CanvasObject{widgets.Section("Or carry on", rows[1:]...)}
}

// seed gives a new sift the votes of a search, less those on documents that it does not cover.
func seed(profile *core.Profile, sift *core.Sift, name string, votes map[core.Ref]core.Vote) error {
	if err := saveUnderFreeName(profile, sift, name); err != nil {
		return err
	}
	for _, ref := range slices.SortedFunc(maps.Keys(votes), func(a, b core.Ref) int { return strings.Compare(a.ID, b.ID) }) {
		if err := sift.Vote(ref, votes[ref]); err != nil && !errors.Is(err, core.ErrNotFound) {
			return err
		}
	}
	return nil
}

// saveUnderFreeName saves a sift that has no name yet, adding a number to one that is taken.
func saveUnderFreeName(profile *core.Profile, sift *core.Sift, wanted string) error {
	if sift.Name() != "" {
		return nil
	}
	all, err := profile.Saved()
	if err != nil {
		return err
	}
	name := wanted
	for n := 2; slices.ContainsFunc(all, func(saved core.Saved) bool { return strings.EqualFold(saved.Name, name) }); n++ {
		name = wanted + " " + number(n)
	}
	return sift.Save(name)
}

package ui

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

// statusBar is the two lines that speak of the search: completions under the
// field, and the count, votes and added words above the list. Both keep their
// height whatever they hold, so that the list never jumps.
type statusBar struct {
	*resultsView
	content *fyne.Container
	hints   *fyne.Container
	line    *fyne.Container
	views   *widgets.Button
	// updateSave shows whether the search has been saved.
	updateSave func(*answer)
}

const mostAddedChips = 4

func newStatusBar(r *resultsView) *statusBar {
	b := &statusBar{resultsView: r, hints: widgets.Strip(4, 30), line: widgets.Strip(6, 34)}
	b.views = widgets.NewMenuButton(widgets.Quiet, "", func() (items []widgets.Item) {
		for _, view := range []widgets.View{widgets.CardView, widgets.ListView, widgets.TableView} {
			items = append(items, widgets.Item{Label: string(view), Checked: view == r.style, Action: func() { r.setStyle(view) }})
		}
		return items
	})
	b.views.Hint = "How results are shown"
	var save *widgets.Button
	save, b.updateSave = r.w.newSaveButton()
	b.content = widgets.Row(2, widgets.Fill(b.line), save, b.views)
	return b
}

func (b *statusBar) update(a *answer) {
	b.views.Text = string(b.style)
	b.updateSave(a)
	b.hints.Objects, b.line.Objects = b.hintsFor(a), nil
	widgets.SetVisible(b.views, len(a.rows) > 0)
	if len(a.rows) == 0 {
		return
	}
	add := func(objects ...fyne.CanvasObject) { b.line.Objects = append(b.line.Objects, objects...) }
	note := func(text string) fyne.CanvasObject { return widgets.NewText(text, widgets.Caption.Clamp(1)) }
	add(note(tally(a) + " in " + milliseconds(a.results.Took)))
	if len(a.votes) > 0 {
		undo := widgets.NewButton(widgets.Link, "Undo", b.vanishing(func() { b.model.undo() }))
		undo.Hint = "Take back the last vote  (" + withModifier("Z") + ")"
		widgets.SetVisible(undo, b.model.steps > 0) // a resumed search has votes but no steps
		add(widgets.Row(0, note("·  "+counted(len(a.votes), "vote")), undo))
	}
	added := a.results.Added
	for i, word := range added[:min(len(added), mostAddedChips)] {
		chip := widgets.NewChip(word, b.vanishing(func() { b.model.dropWord(word) }))
		if chip.Kind, chip.Hint = widgets.Tag, "Stop looking for this word"; i == 0 {
			add(widgets.Row(6, note("·  also looking for"), chip))
		} else {
			add(chip)
		}
	}
	if len(added) > 0 {
		// A narrow window hides chips, so the menu lists every word.
		add(widgets.NewMenuButton(widgets.Link, counted(len(added), "added word"), func() (items []widgets.Item) {
			for _, word := range added {
				items = append(items, widgets.Item{Label: word, Icon: theme.CancelIcon(), Action: b.vanishing(func() { b.model.dropWord(word) })})
			}
			return items
		}))
	}
}

// hintsFor offers a better spelling and completions, or failing those a tip.
func (b *statusBar) hintsFor(a *answer) []fyne.CanvasObject {
	var hints []fyne.CanvasObject
	offer := func(text string) *widgets.Button {
		return widgets.NewButton(widgets.Link, text, func() { b.searchFor(text) })
	}
	corrected := a.corrected()
	if corrected != "" {
		hints = append(hints, widgets.Row(0, widgets.Inset(0, 0, 0, 6, widgets.NewText("Did you mean", widgets.Caption.In(widgets.ColorText))), offer(corrected)))
	}
	for _, completion := range a.completions {
		if completion != corrected && !strings.EqualFold(completion, strings.TrimSpace(a.query.Text)) {
			hints = append(hints, offer(completion).WithIcon(theme.SearchIcon()))
		}
	}
	if len(hints) > 0 {
		return hints
	}
	tip := "Thumbs teach Winnow what you mean."
	if slices.ContainsFunc(b.model.scope(), isStarter) {
		tip = "Summaries are model-written and unverified."
	}
	return []fyne.CanvasObject{
		widgets.Inset(0, 0, 0, 6, widgets.NewText(tip, widgets.Caption.Clamp(1))),
		widgets.NewButton(widgets.Link, "Search tips", b.w.showSyntaxHelp),
	}
}

// corrected returns a better spelling of the query, if there is one.
func (a *answer) corrected() string {
	if a.results == nil {
		return ""
	}
	return strings.TrimSpace(a.results.Corrected)
}

// tally counts the results. Related ones hold none of the query's words, so they are counted apart.
func tally(a *answer) string {
	total, listed := a.results.Total, len(a.rows)
	switch {
	case listed < total:
		return "Top " + number(listed) + " of " + counted(total, "result")
	case listed > total:
		return counted(total, "result") + " and " + number(listed-total) + " related"
	}
	return counted(total, "result")
}

func milliseconds(took time.Duration) string {
	return fmt.Sprintf("%d ms", max(took.Milliseconds(), 1))
}

func windowTitle(a *answer) string {
	if a.results == nil {
		return ""
	}
	title := counted(a.results.Total, "result")
	if text := shortened(a.query.Text, longestQuote); text != "" {
		return text + " – " + title
	}
	return title
}

// noResults says why the list is empty, and offers what might fill it.
func (r *resultsView) noResults(a *answer) fyne.CanvasObject {
	if errors.Is(a.err, core.ErrDamaged) {
		return r.damagedSearch()
	}
	if a.err != nil {
		return widgets.Empty(theme.ErrorIcon(), "That search cannot be run", sentence(a.err))
	}
	var offers []fyne.CanvasObject
	offer := func(text string, run func()) {
		kind := widgets.Secondary
		if len(offers) == 0 {
			kind = widgets.Primary
		}
		offers = append(offers, widgets.NewButton(kind, text, r.vanishing(run)))
	}
	heading, why := "No results", "This collection is empty."
	if strings.TrimSpace(a.query.Text) != "" {
		heading += " for " + quoted(a.query.Text)
		why = "Nothing in " + quoted(r.switcher.Text) + " matches. Try other words, or fewer."
	}
	if corrected := a.corrected(); corrected != "" {
		offer("Search for "+quoted(corrected), func() { r.searchFor(corrected) })
	}
	for _, name := range slices.Sorted(maps.Keys(a.query.Filters)) {
		why = "Nothing matches within the filters you chose."
		offer("Drop the "+strings.ToLower(label(name))+" filter", func() { r.model.dropFilters(name) })
	}
	if len(a.query.Collections) < len(r.model.collections) {
		offer("Search all collections", func() { r.model.choose(allCollections) })
	}
	const mostOffers = 3
	return widgets.Empty(theme.SearchIcon(), heading, why, offers[:min(len(offers), mostOffers)]...)
}

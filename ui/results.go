package ui

import (
	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

const resultsFieldHeight = 42

// resultsView is the search screen once there is a query or a filter.
type resultsView struct {
	*searchScreen
	content *fyne.Container

	status  *statusBar
	list    *widgets.List[*widgets.Card]
	header  *fyne.Container
	nothing *fyne.Container
	credits *fyne.Container
	body    *fyne.Container
	detail  *detailPane

	style   widgets.View
	columns []string // the fields that the table shows
	shown   *answer
}

func newResultsView(s *searchScreen) *resultsView {
	r := &resultsView{searchScreen: s, style: s.w.prefs.view(), shown: &answer{}}
	r.status, r.detail = newStatusBar(r), newDetailPane(r)
	r.list = widgets.NewList(func(width float32) float32 { return r.style.RowHeight(width) },
		func() *widgets.Card { return widgets.NewCard(widgets.Result{}) }, r.updateCard)
	r.list.OnKey, r.list.OnRune = r.listKey, r.listRune
	r.list.OnMoved = func() {
		if r.detail.isOpen() {
			r.showDetails(r.list.Current())
		}
	}
	r.header, r.nothing, r.credits = widgets.Column(0), widgets.Column(0), widgets.Column(0)
	r.body = widgets.Beside(widgets.Column(0, r.header, r.nothing, widgets.Fill(r.list)), r.detail.content)

	const logoSide = 36
	home := widgets.NewLogoButton(s.w.app.Icon(), logoSide, "Home  (Escape)", s.goHome)
	// The completions come straight after the field, so that Tab reaches them first.
	top := widgets.Column(2, widgets.TopRow(10,
		widgets.Inset(4, 0, 0, 0, home),
		widgets.Fill(widgets.Column(2, s.field, widgets.Pad(0, 12, r.status.hints))),
		widgets.Inset(4, 0, 0, 0, widgets.Row(2, s.switcher, s.more)),
	), s.filters.content)
	const scrollLane = 12
	r.content = widgets.Column(0,
		widgets.Band(widgets.ColorSurface, widgets.Inset(12, margin, 10, margin, widgets.Narrow(contentWidth, top))),
		widgets.Rule(),
		widgets.Pad(4, margin, widgets.Narrow(contentWidth, r.status.content)),
		widgets.Fill(widgets.Inset(0, margin-scrollLane, 0, margin, widgets.Narrow(contentWidth+scrollLane, r.body))),
		r.credits)
	return r
}

func (r *resultsView) update(a *answer) {
	r.status.update(a)
	r.title = windowTitle(a)
	r.columns = tableColumns(a)
	r.header.Objects = nil
	if r.style == widgets.TableView && len(a.rows) > 0 {
		names := []string{"Title"}
		for _, column := range r.columns {
			names = append(names, label(column))
		}
		r.header.Objects = []fyne.CanvasObject{widgets.TableHeader(names)}
	}
	r.nothing.Objects, r.credits.Objects = nil, creditLine(r.model.scope())
	if len(a.rows) == 0 && (a.results != nil || a.err != nil) {
		r.nothing.Objects = []fyne.CanvasObject{r.noResults(a)}
	}
	widgets.SetVisible(r.list, len(a.rows) > 0)
	r.list.SetLength(len(a.rows))
	if !a.sameSearch(r.shown) {
		r.detail.close()
		r.list.MoveTo(0)
	}
	r.shown = a
	r.detail.update(a)
}

func (r *resultsView) setStyle(style widgets.View) {
	first := int(r.list.Offset() / r.list.RowHeight(r.list.Size().Width))
	r.style = style
	r.w.prefs.SetString(prefView, string(style))
	r.searchScreen.update()
	r.list.MoveTo(len(r.shown.rows))
	r.list.MoveTo(first)
}

func (r *resultsView) updateCard(index int, card *widgets.Card) {
	card.View, card.InList = r.style, true
	card.Current = r.list.HasFocus() && index == r.list.Current()
	card.Result, card.Selected, card.OnOpen, card.OnSelect, card.OnVote = widgets.Result{}, false, nil, nil, nil
	if h := r.model.hitAt(index, r.list.Refresh); h != nil {
		card.Result = cardFor(h, r.columns)
		card.Result.Logo = r.w.logos.of(h.Ref, r.list.Refresh)
		card.Result.Vote = thumbFor(r.model.current().votes[h.Ref])
		card.Selected = r.detail.isOpen() && r.detail.ref == h.Ref
		card.OnOpen = func() { r.w.openLink(h.Ref, h.URL) }
		card.OnSelect = func() {
			r.takeCursor(index)
			r.showDetails(index)
		}
		card.OnVote = func(thumb widgets.Vote) {
			r.takeCursor(index)
			r.model.vote(h.Ref, voteFor(thumb))
		}
		r.w.noteDamage(h.err)
		r.w.checkFonts(h.Title + h.Snippet)
	}
	card.Refresh()
}

// takeCursor lets the keyboard carry on from the row that was clicked.
func (r *resultsView) takeCursor(index int) {
	r.list.SetCurrent(index)
	r.w.window.Canvas().Focus(r.list)
}

func (r *resultsView) focusList() {
	if len(r.shown.rows) == 0 {
		return
	}
	if r.detail.coversList() {
		r.detail.close()
	}
	r.w.window.Canvas().Focus(r.list)
}

func (r *resultsView) showDetails(index int) {
	if rows := r.model.current().rows; index < len(rows) {
		r.detail.open(rows[index].ref)
		r.list.MoveTo(index) // the list is narrower now, and its rows may be taller
	}
}

func (r *resultsView) currentHit() *hit { return r.model.hitAt(r.list.Current(), r.list.Refresh) }

func (r *resultsView) listKey(key fyne.KeyName) bool {
	h := r.currentHit()
	switch {
	case key == fyne.KeyUp && r.list.Current() == 0:
		r.focusField()
	case r.detail.isOpen() && (key == fyne.KeyPageDown || key == fyne.KeyPageUp):
		widgets.ScrollByKey(r.detail.scroll, key)
	case h == nil:
		return false
	case key == fyne.KeySpace && r.detail.isOpen():
		r.detail.close()
	case key == fyne.KeySpace, widgets.IsEnter(key) && h.URL == "":
		r.showDetails(r.list.Current())
	case widgets.IsEnter(key):
		r.w.openLink(h.Ref, h.URL)
	default:
		return false
	}
	return true
}

func (r *resultsView) listRune(typed rune) bool {
	vote, isVote := map[rune]core.Vote{'+': core.Up, '=': core.Up, '-': core.Down, '−': core.Down}[typed]
	if h := r.currentHit(); isVote && h != nil {
		r.model.vote(h.Ref, vote)
	}
	return isVote
}

// typedKey takes the keys that the focused widget left.
func (r *resultsView) typedKey(key fyne.KeyName) bool {
	switch {
	case key == fyne.KeyEscape && r.detail.isOpen():
		r.detail.close()
		r.focusList()
	case key == fyne.KeyF3 && r.detail.isOpen():
		r.detail.reader.step(1)
	case key == fyne.KeyF2 && r.detail.isOpen():
		r.detail.reader.step(-1)
	case r.detail.isOpen():
		return widgets.ScrollByKey(r.detail.scroll, key)
	case key == fyne.KeyDown:
		r.focusList()
	default:
		return false
	}
	return true
}

func (r *resultsView) copyCurrent() {
	if r.detail.isOpen() {
		r.detail.copy()
	} else if h := r.currentHit(); h != nil && r.list.HasFocus() {
		r.w.copyText(joinLines(h.Title, h.URL, h.Snippet))
	}
}

// shownRefs returns the results in the list, less those voted down.
func (s *searchScreen) shownRefs() []core.Ref {
	if s.atHome {
		return nil
	}
	a := s.model.current()
	var refs []core.Ref
	for _, r := range a.rows {
		if a.votes[r.ref] != core.Down {
			refs = append(refs, r.ref)
		}
	}
	return refs
}

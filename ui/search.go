package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/data/binding"
	"fyne.io/fyne/v2/theme"

	"winnow/ui/widgets"
)

// searchScreen is the bottom screen. It shows Home or Results, which share the
// field and the controls around it, so that typing carries on across the change.
type searchScreen struct {
	screen
	w     *Window
	model *searchModel

	field    *widgets.SearchField
	switcher *widgets.Button
	add      *widgets.Button
	more     *widgets.Button
	filters  *filterBar

	home    *homeView
	results *resultsView
	view    *fyne.Container

	atHome, leavingHome bool
}

func newSearchScreen(w *Window) *searchScreen {
	s := &searchScreen{w: w, model: newSearchModel(w), view: container.NewStack()}
	s.field = widgets.NewSearchField("Search", homeFieldHeight)
	s.field.OnChanged = s.typed
	s.field.OnCleared = func() {
		if len(s.model.filters) == 0 {
			s.goHome()
		}
	}
	s.field.Entry.OnKey = s.fieldKey
	s.field.Entry.OnUndo = s.model.undo
	s.switcher = widgets.NewMenuButton(widgets.Quiet, "", s.collectionItems)
	s.switcher.Hint = "Choose a collection"
	s.add = widgets.NewButton(widgets.Quiet, "Add…", func() { widgets.ShowMenu(s.add, w.addMenu()) }).WithIcon(theme.ContentAddIcon())
	s.more = widgets.NewIconButton(theme.MoreHorizontalIcon(), "Menu  (F10)", func() { widgets.ShowMenu(s.more, w.mainMenu()) })
	s.filters = newFilterBar(s)
	s.home, s.results = newHomeView(s), newResultsView(s)
	s.screen = screen{content: s.view, focus: s.field.Entry, onKey: s.typedKey, onRune: s.typedRune}
	s.onUndo, s.onCopy = func() { s.model.undo() }, s.results.copyCurrent
	s.setView(true)

	s.model.text.AddListener(binding.NewDataListener(func() {
		if text := get(s.model.text); text != s.field.Entry.Text {
			s.field.Entry.Replace(text)
		}
	}))
	s.model.answer.AddListener(binding.NewDataListener(s.update))
	return s
}

func (s *searchScreen) typed(text string) {
	if text == get(s.model.text) {
		return
	}
	s.model.setText(text, true)
	if strings.TrimSpace(text) != "" {
		s.showResults()
	}
}

// searchFor runs a query as if the user had typed it in full.
func (s *searchScreen) searchFor(text string) {
	s.w.backToSearch()
	s.model.setText(text, false)
	s.showResults()
	s.focusField()
}

// showResults leaves Home as soon as the search just asked for has its answer.
func (s *searchScreen) showResults() { s.leavingHome = true }

func (s *searchScreen) goHome() {
	s.results.detail.close()
	s.model.setText("", false)
	s.model.dropFilters()
	s.setView(true)
	s.update()
	if s.focus = s.field.Entry; s.w.top() == &s.screen {
		s.focusField()
	}
}

func (s *searchScreen) setView(home bool) {
	s.atHome, s.leavingHome = home, false
	if home {
		s.field.Height, s.view.Objects = homeFieldHeight, []fyne.CanvasObject{s.home.content}
	} else {
		s.field.Height, s.view.Objects = resultsFieldHeight, []fyne.CanvasObject{s.results.content}
	}
}

// update redraws the screen from the model.
func (s *searchScreen) update() {
	a := s.model.current()
	if len(s.model.collections) == 0 {
		s.setView(true)
		s.field.Entry.SetText("")
	} else if s.leavingHome {
		s.setView(false)
	}
	name := "All collections"
	if only, ok := s.model.onlyCollection(); ok {
		name = collectionLabel(only)
	}
	s.switcher.Text = name
	widgets.SetVisible(s.switcher, len(s.model.collections) > 0)
	s.filters.update(a)
	if s.title = ""; s.atHome {
		s.home.update(a)
	} else {
		s.results.update(a)
	}
	s.view.Refresh()
	if len(s.w.screens) > 0 {
		s.w.retitle()
	}
	s.w.checkFonts(a.query.Text)
}

func (s *searchScreen) collectionItems() []widgets.Item {
	var own, all []widgets.Item
	total := 0
	for _, c := range s.model.collections {
		total += c.Documents
		own = append(own, widgets.Item{
			Label: collectionLabel(c), Detail: number(c.Documents), Checked: c.Name == s.model.chosen,
			Action: func() { s.model.choose(c.Name) },
		})
	}
	if len(own) > 1 {
		all = []widgets.Item{{
			Label: "All collections", Detail: number(total), Checked: s.model.chosen == allCollections,
			Action: func() { s.model.choose(allCollections) },
		}}
	}
	return grouped(own, all, []widgets.Item{
		{Label: "Add", Icon: theme.ContentAddIcon(), Children: s.w.addMenu()},
		{Label: "Manage collections", Icon: theme.StorageIcon(), Action: s.w.showCollections},
	})
}

func (s *searchScreen) focusField() { s.w.window.Canvas().Focus(s.field.Entry) }

// selectField goes to the field with its text selected, ready to be typed over.
func (s *searchScreen) selectField() {
	s.focusField()
	s.field.Entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (s *searchScreen) fieldKey(key fyne.KeyName) bool {
	switch {
	case widgets.IsEnter(key):
		s.searchFor(s.field.Entry.Text)
	case key == fyne.KeyDown && s.atHome:
		return s.home.forYou.typedKey(key)
	case key == fyne.KeyDown:
		s.results.focusList()
	default:
		return false
	}
	return true
}

func (s *searchScreen) typedKey(key fyne.KeyName) bool {
	switch {
	case key == fyne.KeyF10:
		s.more.OnTapped()
	case s.atHome:
		return s.home.forYou.typedKey(key)
	case s.results.typedKey(key):
	case key != fyne.KeyEscape:
		return false
	case s.w.window.Canvas().Focused() == s.field.Entry:
		s.goHome()
	default:
		s.focusField()
	}
	return true
}

// typedRune sends stray typing to the field, where it was surely meant to go.
func (s *searchScreen) typedRune(r rune) {
	if !s.home.forYou.typedRune(r) && r != ' ' && len(s.model.collections) > 0 {
		s.selectField()
		s.field.Entry.TypedRune(r)
	}
}

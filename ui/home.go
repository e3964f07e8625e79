package ui

import (
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	homeFieldHeight = 54
	homeWidth       = 620
	starterExample  = "dog shelter"
)

// homeView is the search screen before anything is typed.
type homeView struct {
	*searchScreen
	content *fyne.Container

	searching, empty *fyne.Container
	example          *widgets.Button
	exampleLine      *fyne.Container
	notice           *fyne.Container
	forYou           *forYou
	updateProfile    func()
}

func newHomeView(s *searchScreen) *homeView {
	h := &homeView{searchScreen: s, forYou: newForYou(s.w, s.model)}
	var profile *widgets.Button
	profile, h.updateProfile = s.w.newProfileButton()
	h.example = widgets.NewButton(widgets.Link, "", func() { s.searchFor(h.example.Text) })
	h.exampleLine = widgets.Centre(widgets.Row(0, widgets.NewText("Try", widgets.Caption), h.example))
	h.searching = widgets.Column(14, s.field, widgets.Centre(s.filters.content), h.exampleLine, h.forYou.content)

	addFile := widgets.NewButton(widgets.Primary, "Add a file…", s.w.chooseFileToAdd)
	addFolder := widgets.NewButton(widgets.Secondary, "Add a folder…", s.w.chooseFolderToAdd)
	h.empty = widgets.Empty(theme.FolderOpenIcon(), "Nothing to search yet",
		"Drop a spreadsheet or a folder of documents here.", widgets.Row(10, addFile, addFolder))

	name := widgets.Centre(widgets.Row(14, widgets.NewIcon(s.w.app.Icon(), "", 60), widgets.NewText(appName, widgets.Display)))
	middle := widgets.Narrow(homeWidth, widgets.Column(26, name, h.searching, h.empty))
	h.notice = widgets.Inset(0, margin, 14, margin, widgets.NewText(starterNotice, widgets.Caption.Centre()))
	// Two springs above and three below hold the field a little above the centre.
	body := widgets.Column(0, widgets.Fill(), widgets.Fill(), widgets.Pad(8, margin, middle), widgets.Fill(), widgets.Fill(), widgets.Fill())
	h.content = widgets.Column(0,
		widgets.Pad(14, margin, widgets.Row(2, profile, widgets.Fill(), s.switcher, s.add, s.more)),
		widgets.Fill(widgets.Scroll(body)),
		h.notice)
	return h
}

func (h *homeView) update(a *answer) {
	scope := h.model.scope()
	appears := len(scope) > 0 && !h.searching.Visible()
	widgets.SetVisible(h.searching, len(scope) > 0)
	if appears && len(h.w.screens) == 1 {
		h.focusField()
	}
	widgets.SetVisible(h.empty, len(scope) == 0)
	h.forYou.update()
	h.updateProfile()
	hasStarter := slices.ContainsFunc(scope, isStarter)
	widgets.SetVisible(h.notice, hasStarter)

	documents, noun := 0, "documents"
	for _, c := range scope {
		documents += c.Documents
	}
	if hasStarter && len(scope) == 1 {
		noun = "charities"
	} else if documents == 1 {
		noun = "document"
	}
	h.field.Entry.PlaceHolder = "Search " + number(documents) + " " + noun
	h.field.Entry.Refresh()

	if hasStarter {
		h.example.Text = starterExample
	} else if a.query.Text == "" && len(a.query.Filters) == 0 {
		h.example.Text = exampleFrom(a)
	}
	widgets.SetVisible(h.exampleLine, h.example.Text != "")
}

// exampleFrom makes a query that is sure to find something, from the start of a title.
func exampleFrom(a *answer) string {
	for _, r := range a.rows[:min(len(a.rows), rowsAtOnce)] {
		if h := a.hits[r.ref]; h != nil {
			words := strings.FieldsFunc(strings.ToLower(h.Title), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M) })
			words = slices.DeleteFunc(words, func(word string) bool { return len(word) <= len("the") })
			if len(words) > 0 {
				return strings.Join(words[:min(len(words), 2)], " ")
			}
		}
	}
	return ""
}

func isStarter(c core.Collection) bool { return c.Starter }

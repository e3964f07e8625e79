package ui

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

// newSaveButton returns the control above the results that names a search, and shows whether it has a name.
func (w *Window) newSaveButton() (button *widgets.Button, update func(*answer)) {
	button = widgets.NewButton(widgets.Quiet, "", w.askToSaveSearch)
	return button, func(a *answer) {
		button.Text, button.Icon, button.Hint = "Save", nil, "Save this search with its votes  ("+withModifier("S")+")"
		if a.savedAs != "" {
			button.Text, button.Icon, button.Hint = "Saved", theme.ConfirmIcon(), "Saved as "+quoted(a.savedAs)+", with each new vote"
		}
		widgets.SetVisible(button, len(a.rows) > 0)
	}
}

func (w *Window) askToSaveSearch() {
	m := w.search.model
	a := m.current()
	if w.search.atHome || a.results == nil {
		return
	}
	suggested := cmp.Or(a.savedAs, shortened(cmp.Or(strings.TrimSpace(a.query.Text), filtersLabel(a.query.Filters)), longestQuote))
	w.askForName("Save this search", "Its words, filters and votes are kept, and so is each new vote.", suggested, m.session.Save, func(name string) {
		m.ask()
		w.notify("Saved " + quoted(name) + ". It is in the menu, under Saved.")
	})
}

// askForName runs save off the UI goroutine, and asks again while it refuses the name.
func (w *Window) askForName(title, about, suggested string, save func(name string) error, saved func(name string)) {
	var dialog *widgets.Popup
	var field *formField
	var submit *widgets.Button
	submit = widgets.NewButton(widgets.Primary, "Save", func() {
		name := field.Text
		submit.Disable()
		w.perform(func() error { return save(name) }, func(err error) {
			if submit.Enable(); err != nil {
				field.complain(sentence(err))
				return
			}
			dialog.Close()
			saved(name)
		})
	})
	field = w.newFormField("", func() { submit.Tapped(nil) })
	field.Replace(suggested)
	dialog, _ = w.showFormDialog(title, submit, field.stacked("Name", about))
	w.window.Canvas().Focus(field.Entry)
	field.TypedShortcut(&fyne.ShortcutSelectAll{})
}

var errCollectionGone = errors.New("the collection that this covered is no longer in the library; add it again under the same name to carry on")

// repeatSearch shows an earlier search in its collections, with its filters and the session's votes.
func (w *Window) repeatSearch(session *core.Session, q core.Query) {
	m := w.search.model
	left := slices.DeleteFunc(slices.Clone(q.Collections), func(name string) bool {
		_, exists := m.collection(name)
		return !exists
	})
	switch len(left) {
	case 0:
		w.fail(errCollectionGone)
		return
	case 1:
		m.choose(left[0])
	default:
		m.choose(allCollections)
	}
	m.session = session
	maps.Copy(m.filters, q.Filters)
	w.search.searchFor(q.Text)
}

func (w *Window) showSaved() {
	list, profile := widgets.Column(12), w.profile
	page := w.newPage("Saved", list)
	w.show(page)
	background(w, func(context.Context) ([]core.Saved, error) { return profile.Saved() }, func(all []core.Saved, err error) {
		if err != nil {
			w.fail(err)
			return
		}
		if len(all) == 0 {
			w.fill(list, widgets.Empty(theme.DocumentSaveIcon(), "Nothing is saved yet",
				"Choose Save above a search’s results to keep it with its votes. A sift is saved from its first vote."))
			return
		}
		panels := make([]fyne.CanvasObject, len(all))
		for i, saved := range all {
			panels[i] = w.savedPanel(saved)
		}
		if w.fill(list, panels...); w.top() == page {
			w.window.Canvas().FocusNext() // Back
			w.window.Canvas().FocusNext()
		}
	})
}

func (w *Window) savedPanel(saved core.Saved) fyne.CanvasObject {
	resume := widgets.NewButton(widgets.Secondary, "Resume", func() { w.resume(saved) })
	var more *widgets.Button
	more = widgets.NewIconButton(theme.MoreHorizontalIcon(), "Export or delete "+quoted(saved.Name), func() {
		widgets.ShowMenu(more, grouped(w.decisionExports(saved.Name), []widgets.Item{
			{Label: "Delete…", Icon: theme.DeleteIcon(), Action: func() { w.askToDeleteSaved(saved) }},
		}))
	})
	return widgets.Panel(widgets.Row(8, widgets.Fill(w.savedSummary(saved)), resume, more))
}

func (w *Window) savedSummary(saved core.Saved) fyne.CanvasObject {
	what := "Search of "
	if saved.Sift {
		what = "Sift of "
	}
	what += w.scopeLabel(saved.Query.Collections)
	if saved.Query.Text != "" && saved.Query.Text != saved.Name {
		what += " for " + quoted(saved.Query.Text)
	}
	if filters := filtersLabel(saved.Query.Filters); filters != "" {
		what += " · " + filters
	}
	votes := number(saved.Up) + " relevant, " + number(saved.Down) + " not · saved " + ago(saved.Created, time.Now())
	return widgets.Column(1, widgets.NewText(saved.Name, widgets.Heading.Clamp(1)),
		widgets.NewText(what, widgets.Caption.Clamp(2)), widgets.NewText(votes, widgets.Caption.Clamp(1)))
}

func (w *Window) resume(saved core.Saved) {
	profile, from := w.profile, w.top()
	if saved.Sift {
		w.openSift(func(ctx context.Context, progress func(core.Progress)) (*core.Sift, error) {
			return profile.ResumeSift(ctx, saved.Name, progress)
		}, saved.Name)
		return
	}
	var q core.Query
	background(w, func(context.Context) (session *core.Session, err error) {
		session, q, err = profile.ResumeSearch(saved.Name)
		return session, err
	}, func(session *core.Session, err error) {
		if err != nil {
			w.fail(err)
		} else if w.top() == from {
			w.repeatSearch(session, q)
		}
	})
}

func (w *Window) decisionExports(name string) (items []widgets.Item) {
	profile := w.profile
	for _, format := range []string{"csv", "ris"} {
		items = append(items, widgets.Item{Label: "Export as " + strings.ToUpper(format) + "…", Icon: theme.DownloadIcon(), Action: func() {
			w.chooseDestination(fileName(name)+"."+format, func(path string) {
				w.saveFile(path, "the decisions of "+quoted(name), func(ctx context.Context, file io.Writer) error {
					return profile.ExportDecisions(ctx, file, name, formatOf(path, format))
				})
			})
		}})
	}
	return items
}

// fileName replaces the characters that some system refuses in a file's name.
func fileName(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, name)
}

func (w *Window) askToDeleteSaved(saved core.Saved) {
	consequence := "It is erased for good, with its " + counted(saved.Up+saved.Down, "vote") + ". The documents are kept."
	w.confirm("Delete "+quoted(saved.Name)+"?", consequence, "Delete", func() {
		profile, from, m := w.profile, w.top(), w.search.model
		w.perform(func() error { return profile.DeleteSaved(saved.Name) }, func(err error) {
			if err != nil {
				w.fail(err)
				return
			}
			if m.current().savedAs == saved.Name { // its session could take no more votes
				m.session, m.steps = w.profile.NewSession(), 0
				clear(m.pins)
				m.ask()
			}
			if w.top() == from {
				w.showSaved()
			}
			w.notify("Deleted " + quoted(saved.Name) + ".")
		})
	})
}

// scopeLabel names some collections, which need not exist any more.
func (w *Window) scopeLabel(names []string) string {
	if len(names) != 1 {
		return counted(len(names), "collection")
	}
	if c, exists := w.search.model.collection(names[0]); exists {
		return collectionLabel(c)
	}
	return nameLabel(names[0])
}

func filtersLabel(filters map[string][]string) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(filters)) {
		parts = append(parts, label(name)+": "+strings.Join(filters[name], ", "))
	}
	return strings.Join(parts, " · ")
}

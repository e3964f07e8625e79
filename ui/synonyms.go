package ui

import (
	"context"

	"winnow/core"
	"winnow/ui/widgets"
)

func (w *Window) showSynonyms(c core.Collection) {
	saved, err := w.library.Synonyms(c.Name)
	if err != nil {
		w.fail(err)
		return
	}
	list := widgets.NewEntry("dog, hound, canine\npet => dog, cat")
	list.MultiLine = true
	list.SetText(saved)
	complaint := widgets.NewText("", widgets.ErrorStyle)
	complaint.Hide()

	var page *screen
	save := widgets.NewButton(widgets.Primary, "Save", func() {
		text := list.Text
		background(w, func(context.Context) (string, error) { return text, w.library.SetSynonyms(c.Name, text) }, func(text string, err error) {
			if err != nil {
				complaint.Text = sentence(err)
				complaint.Show()
				w.root.Refresh()
				return
			}
			if saved = text; w.top() == page {
				w.back()
			}
			w.notify("Saved the synonyms of " + quoted(collectionLabel(c)) + ".")
		})
	})
	about := widgets.NewText("One rule a line. In “dog, hound” each word finds the other. “pet => dog, cat” works one way: a search for pet also finds dogs and cats.", widgets.Muted)
	body := widgets.Column(12, about, widgets.Fill(list), complaint)
	page = w.newFixedPage("Synonyms for "+collectionLabel(c), widgets.Pad(margin, margin, widgets.Narrow(pageWidth, body)), save)
	page.focus = list
	page.onClose = func() {
		if list.Text != saved {
			w.notify("Your changes to the synonyms were not saved.", action{"Go back to them", func() { w.show(page) }})
		}
	}
	w.show(page)
}

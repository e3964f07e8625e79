package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"winnow/core"
	"winnow/ui/widgets"
)

// documentView shows one whole document outside the results, in a panel that scrolls.
type documentView struct {
	w      *Window
	scroll *container.Scroll
	reader *reader
	title  *widgets.Text
	link   *widgets.Button
	fields *fyne.Container

	ref      core.Ref
	document core.Document
}

func newDocumentView(w *Window) *documentView {
	v := &documentView{w: w, title: widgets.NewText("", widgets.Title.Clamp(6)), fields: widgets.Column(12)}
	v.link = widgets.NewButton(widgets.Pill, "", func() { w.openLink(v.ref, v.document.URL) })
	panel := widgets.Column(12)
	v.scroll = widgets.Scroll(widgets.Pad(16, margin, widgets.Narrow(pageWidth, widgets.Column(0, widgets.Panel(panel)))))
	v.reader = newReader(v.scroll, w.root.Refresh)
	panel.Objects = []fyne.CanvasObject{widgets.TopRow(12, widgets.Fill(v.title), v.link), v.reader.content, v.fields}
	return v
}

func (v *documentView) set(ref core.Ref, document core.Document, marks []core.Mark) {
	v.ref, v.document = ref, document
	v.title.Text = oneLine(cmp.Or(document.Title, document.ID))
	if v.link.Text, v.link.Hint = "Open file", document.URL; isWebLink(document.URL) {
		v.link.Text = "Open website"
	}
	widgets.SetVisible(v.link, document.URL != "")
	v.reader.set(document.Text, marks)
	v.fields.Objects = v.w.fieldRows(ref, document)
	v.scroll.ScrollToTop()
	v.w.checkFonts(document.Title)
}

// showMark brings the first mark to the top, since it may run over several lines.
func (v *documentView) showMark() {
	if len(v.reader.marks) > 0 {
		v.reader.step(1)
		v.scroll.ScrollToBottom()
		v.reader.step(0)
	}
}

func (v *documentView) typedKey(key fyne.KeyName) bool {
	if key == fyne.KeySpace {
		key = fyne.KeyPageDown
	}
	return widgets.ScrollByKey(v.scroll, key)
}

func (v *documentView) copy() {
	v.w.copyText(cmp.Or(v.reader.passage.Selected(), joinLines(v.document.Title, v.document.URL, v.document.Text)))
}

// showDocument opens a document on a screen of its own, at the first of any marks.
func (w *Window) showDocument(ref core.Ref, title string, marks ...core.Mark) {
	from := w.top()
	background(w, func(context.Context) (core.Document, error) { return w.library.Document(ref) }, func(document core.Document, err error) {
		switch {
		case w.top() != from:
		case errors.Is(err, core.ErrNotFound):
			w.fail(fmt.Errorf("%s is no longer in the library", quoted(title)))
		case err != nil:
			w.fail(err)
		default:
			v := newDocumentView(w)
			// The text may have been replaced by a shorter one since it was marked.
			v.set(ref, document, slices.DeleteFunc(marks, func(mark core.Mark) bool { return mark[1] > len(document.Text) }))
			page := w.newFixedPage(v.title.Text, v.scroll)
			page.title = "Document" // one called “History” must not take that screen's place
			page.onKey, page.onCopy = v.typedKey, v.copy
			w.show(page)
			v.showMark()
			w.noteOpened(ref)
		}
	})
}

// voteOnRemoved words the refusal of a vote whose document has gone. Other errors stay as they are.
func voteOnRemoved(err error, title string) error {
	if errors.Is(err, core.ErrNotFound) {
		return fmt.Errorf("%s is no longer in the library, so that vote was not counted. Your other votes are kept", quoted(title))
	}
	return err
}

// verdictKeys are the keys that judge a document where no field has the cursor.
var verdictKeys = map[rune]core.Vote{
	'y': core.Up, 'Y': core.Up, '+': core.Up, '=': core.Up,
	'n': core.Down, 'N': core.Down, '-': core.Down, '−': core.Down,
}

// footer is the band of controls under a screen's body.
func footer(content fyne.CanvasObject) fyne.CanvasObject {
	return widgets.Column(0, widgets.Rule(), widgets.Band(widgets.ColorSurface, widgets.Pad(12, margin, widgets.Narrow(pageWidth, content))))
}

package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"winnow/ui/widgets"
)

// screen is what fills the window. Screens form a stack with the search at the bottom.
type screen struct {
	title   string
	content fyne.CanvasObject
	// focus gets the keyboard when the screen appears. It may be nil.
	focus fyne.Focusable
	// onKey and onRune get the input that the focused widget did not use.
	// If onKey does not use Escape, it steps back.
	onKey  func(fyne.KeyName) bool
	onRune func(rune)
	// onUndo and onCopy get those shortcuts.
	onUndo, onCopy func()
	// onClose is called when the screen leaves the stack.
	onClose func()
}

// newPage returns a screen with a Back button, a title, and a column of objects that scrolls.
func (w *Window) newPage(title string, objects ...fyne.CanvasObject) *screen {
	scroll := widgets.Scroll(widgets.Pad(margin, margin, widgets.Narrow(pageWidth, widgets.Column(margin, objects...))))
	page := w.newFixedPage(title, scroll)
	page.onKey = func(key fyne.KeyName) bool { return widgets.ScrollByKey(scroll, key) }
	return page
}

// newFixedPage is newPage for a body that fills the screen and does its own
// scrolling. Actions go at the right of the title.
func (w *Window) newFixedPage(title string, body fyne.CanvasObject, actions ...fyne.CanvasObject) *screen {
	back := widgets.NewButton(widgets.Quiet, "Back", w.back).WithIcon(widgets.IconLeft)
	bar := widgets.Row(10, back, widgets.Fill(widgets.NewText(title, widgets.Title.Clamp(1))))
	bar.Objects = append(bar.Objects, actions...)
	header := widgets.Band(widgets.ColorSurface, widgets.Pad(12, margin, widgets.Narrow(pageWidth, bar)))
	return &screen{title: title, content: widgets.Column(0, header, widgets.Rule(), widgets.Fill(body))}
}

// show puts a screen on top. One of the same title that is already open gives way to it.
func (w *Window) show(s *screen) {
	if i := slices.IndexFunc(w.screens, func(open *screen) bool { return open.title == s.title }); i > 0 {
		w.closeFrom(i)
	}
	if len(w.screens) > 0 {
		w.top().focus = w.window.Canvas().Focused()
	}
	w.screens = append(w.screens, s)
	w.present()
}

// back steps back to the screen underneath.
func (w *Window) back() {
	if len(w.screens) > 1 {
		w.closeFrom(len(w.screens) - 1)
		w.present()
	}
}

// backToSearch closes every screen but the search.
func (w *Window) backToSearch() {
	if len(w.screens) > 1 {
		w.closeFrom(1)
		w.present()
	}
}

func (w *Window) closeFrom(index int) {
	closed := slices.Clone(w.screens[index:])
	w.screens = w.screens[:index]
	for _, s := range slices.Backward(closed) {
		if s.onClose != nil {
			s.onClose()
		}
	}
}

func (w *Window) top() *screen { return w.screens[len(w.screens)-1] }

func (w *Window) present() {
	top := w.top()
	w.window.Canvas().Unfocus()
	w.stage.Objects = []fyne.CanvasObject{top.content}
	w.root.Refresh()
	w.retitle()
	if w.search != nil && top == &w.search.screen && top.focus != w.search.results.list {
		top.focus = w.search.field.Entry // its buttons come and go with each answer
	}
	if w.search != nil && top == &w.search.screen && w.search.atHome {
		w.search.home.forYou.update() // another screen may have changed the history
	}
	if top.focus != nil {
		w.window.Canvas().Focus(top.focus)
	}
}

func (w *Window) retitle() {
	title := appName
	if top := w.top(); top.title != "" {
		title = top.title + " – " + appName
	}
	if title != w.window.Title() {
		w.window.SetTitle(title)
	}
}

// fill replaces what a container holds and lays the window out again.
func (w *Window) fill(holder *fyne.Container, objects ...fyne.CanvasObject) {
	holder.Objects = objects
	w.root.Refresh()
}

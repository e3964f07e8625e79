package ui

import (
	"fyne.io/fyne/v2"

	"winnow/ui/widgets"
)

// formField is a text field with its name above it and, when it is wrongly filled in, a complaint below.
type formField struct {
	*widgets.Entry
	w         *Window
	complaint *widgets.Text
}

// newFormField returns a field in which Enter calls submit.
func (w *Window) newFormField(placeholder string, submit func()) *formField {
	f := &formField{widgets.NewEntry(placeholder), w, widgets.NewText("", widgets.ErrorStyle.Clamp(3))}
	f.complaint.Hide()
	f.OnSubmitted = func(string) { submit() }
	f.OnChanged = func(string) { f.complain("") }
	return f
}

// stacked lays the field out under its name, with any objects beside it.
func (f *formField) stacked(name, about string, beside ...fyne.CanvasObject) *fyne.Container {
	words := widgets.Column(1, widgets.NewText(name, widgets.Strong))
	if about != "" {
		words.Add(widgets.NewText(about, widgets.Caption))
	}
	return widgets.Column(6, words, widgets.Row(8, append([]fyne.CanvasObject{widgets.Fill(f.Entry)}, beside...)...), f.complaint)
}

// under gives the field a whole line, below its heading.
func (f *formField) under(heading fyne.CanvasObject) *fyne.Container {
	return widgets.Column(6, heading, f.Entry, f.complaint)
}

// setting lays the field out at the right of its name.
func (f *formField) setting(name, about string, width float32) *fyne.Container {
	return widgets.Column(4, widgets.Setting(name, about, widgets.Wide(width, f.Entry)), f.complaint)
}

// complain says what is wrong and puts the cursor in the field. An empty text takes the complaint away.
func (f *formField) complain(text string) {
	if text == "" && !f.complaint.Visible() {
		return
	}
	f.complaint.Text = text
	widgets.SetVisible(f.complaint, text != "")
	f.w.root.Refresh()
	if dialog := f.w.window.Canvas().Overlays().Top(); dialog != nil {
		dialog.Refresh()
	}
	if text != "" {
		f.w.window.Canvas().Focus(f.Entry)
	}
}

// newAdvanced puts a panel under a button that folds it away. Opened, unless nil, is called when the button has unfolded it.
func (w *Window) newAdvanced(panel fyne.CanvasObject, opened func()) (content *fyne.Container, unfold func(open bool)) {
	toggle := widgets.NewButton(widgets.Quiet, "Advanced", func() {
		unfold(!panel.Visible())
		if w.root.Refresh(); panel.Visible() && opened != nil {
			opened()
		}
	})
	unfold = func(open bool) {
		widgets.SetVisible(panel, open)
		if toggle.Trailing = widgets.IconDown; open {
			toggle.Trailing = widgets.IconUp
		}
	}
	unfold(false)
	return widgets.Column(8, widgets.Row(0, toggle), panel), unfold
}

// newFormPage returns a scrolling page whose one action is at the right of its title.
func (w *Window) newFormPage(title string, submit *widgets.Button, objects ...fyne.CanvasObject) *screen {
	scroll := widgets.Scroll(widgets.Pad(margin, margin, widgets.Narrow(pageWidth, widgets.Column(16, objects...))))
	page := w.newFixedPage(title, scroll, submit)
	page.onKey = func(key fyne.KeyName) bool { return widgets.ScrollByKey(scroll, key) }
	return page
}

// showFormDialog shows objects under a title, above Cancel and submit. Closing it after submit is up to the caller.
func (w *Window) showFormDialog(title string, submit *widgets.Button, objects ...fyne.CanvasObject) (dialog *widgets.Popup, cancel *widgets.Button) {
	cancel = widgets.NewButton(widgets.Secondary, "Cancel", func() { dialog.Close() })
	content := widgets.Column(12, widgets.NewText(title, widgets.Title.Clamp(2)))
	content.Objects = append(content.Objects, objects...)
	content.Objects = append(content.Objects, widgets.Inset(8, 0, 0, 0, widgets.Row(10, widgets.Fill(), cancel, submit)))
	dialog = widgets.ShowDialog(w.window.Canvas(), content)
	return dialog, cancel
}

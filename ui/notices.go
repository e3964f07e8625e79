package ui

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/ui/widgets"
)

const (
	briefNotice = 6 * time.Second
	mostNotices = 2
)

// action is something that a notice offers to do.
type action struct {
	label string
	run   func()
}

// notify says something at the foot of the window. It goes by itself unless it offers an action.
func (w *Window) notify(text string, actions ...action) {
	dismiss := w.showNotice(theme.InfoIcon(), widgets.ColorAccent, widgets.ColorTint, text, actions)
	if len(actions) == 0 {
		time.AfterFunc(briefNotice, func() { w.later(dismiss) })
	}
}

// fail shows an error at the foot of the window until it is dismissed.
func (w *Window) fail(err error, actions ...action) {
	w.showNotice(theme.ErrorIcon(), widgets.ColorError, widgets.ColorErrorTint, sentence(err), append(actions, w.remedies(err)...))
}

func (w *Window) showNotice(icon fyne.Resource, ink, fill fyne.ThemeColorName, text string, actions []action) (dismiss func()) {
	row := widgets.Row(10, widgets.NewIcon(icon, ink, 20), widgets.Fill(widgets.NewText(text, widgets.Body.Clamp(3))))
	notice := trayRow(fill, row)
	dismiss = func() { w.removeFromTray(w.notices, notice, row) }
	for i, a := range actions {
		row.Add(widgets.NewButton(widgets.Pill, a.label, func() {
			if i == len(actions)-1 { // after an earlier action, the later ones are still wanted
				dismiss()
			}
			a.run()
		}))
	}
	row.Add(widgets.NewIconButton(theme.CancelIcon(), "Dismiss", dismiss))
	earlier := w.notices.Objects[max(len(w.notices.Objects)-mostNotices+1, 0):]
	w.fill(w.notices, append(earlier, notice)...)
	return dismiss
}

func trayRow(fill fyne.ThemeColorName, row fyne.CanvasObject) fyne.CanvasObject {
	return widgets.Column(0, widgets.Rule(), widgets.Band(fill, widgets.Pad(6, margin, widgets.Narrow(contentWidth, row))))
}

// removeFromTray takes a row away, and does not leave the focus on one of its buttons.
func (w *Window) removeFromTray(holder *fyne.Container, entry fyne.CanvasObject, row *fyne.Container) {
	if focused, ok := w.window.Canvas().Focused().(fyne.CanvasObject); ok && slices.Contains(row.Objects, focused) {
		w.window.Canvas().Unfocus()
	}
	holder.Remove(entry)
	w.root.Refresh()
}

// confirm asks before something that cannot be undone. The focus starts on Cancel.
func (w *Window) confirm(question, consequence, verb string, confirmed func()) {
	var dialog *widgets.Popup
	cancel := widgets.NewButton(widgets.Secondary, "Cancel", func() { dialog.Close() })
	proceed := widgets.NewButton(widgets.Danger, verb, func() {
		dialog.Close()
		confirmed()
	})
	dialog = widgets.ShowDialog(w.window.Canvas(), widgets.Column(12,
		widgets.NewText(question, widgets.Title.Clamp(3)),
		widgets.NewText(consequence, widgets.Muted),
		widgets.Inset(8, 0, 0, 0, widgets.Row(10, widgets.Fill(), cancel, proceed))))
	w.window.Canvas().Focus(cancel)
}

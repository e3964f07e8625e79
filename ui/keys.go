package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"winnow/ui/widgets"
)

// withModifier names a shortcut as this system's keyboard does.
func withModifier(key string) string {
	if fyne.KeyModifierShortcutDefault == fyne.KeyModifierSuper {
		return "Cmd+" + key
	}
	return "Ctrl+" + key
}

func (w *Window) bindKeys() {
	canvas := w.window.Canvas()
	bind := func(shortcut fyne.Shortcut, run func()) {
		canvas.AddShortcut(shortcut, func(fyne.Shortcut) {
			if canvas.Overlays().Top() == nil {
				run()
			}
		})
	}
	toField := func() {
		w.backToSearch()
		w.search.selectField()
	}
	for key, run := range map[fyne.KeyName]func(){
		fyne.KeyK: toField, fyne.KeyF: toField, fyne.KeyO: w.chooseFileToAdd, fyne.KeyComma: w.showSettings,
	} {
		bind(&desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}, run)
	}
	onSearch := func(run func()) func() {
		return func() {
			if w.top() == &w.search.screen {
				run()
			}
		}
	}
	bind(&desktop.CustomShortcut{KeyName: fyne.KeyS, Modifier: fyne.KeyModifierShortcutDefault}, onSearch(w.askToSaveSearch))
	ifSet := func(run func()) {
		if run != nil {
			run()
		}
	}
	bind(&fyne.ShortcutUndo{}, func() { ifSet(w.top().onUndo) })
	bind(&fyne.ShortcutCopy{}, func() { ifSet(w.top().onCopy) })

	canvas.SetOnTypedKey(func(e *fyne.KeyEvent) { w.typedKey(e.Name) })
	canvas.SetOnTypedRune(func(r rune) {
		if top := w.top(); top.onRune != nil && canvas.Overlays().Top() == nil {
			top.onRune(r)
		}
	})
}

func (w *Window) typedKey(key fyne.KeyName) {
	if overlay := w.window.Canvas().Overlays().Top(); overlay != nil {
		if popup, ok := overlay.(*widgets.Popup); ok && key == fyne.KeyEscape {
			popup.Close()
		} else if key == fyne.KeyEscape {
			overlay.Hide() // the file dialog
		}
		return
	}
	switch top := w.top(); {
	case top.onKey != nil && top.onKey(key):
	case key == fyne.KeyF1:
		w.showKeysHelp()
	case key == fyne.KeyEscape:
		w.back()
	}
}

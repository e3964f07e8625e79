package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
)

// chooseFile asks for a file to read. Nothing happens if the user cancels.
func (w *Window) chooseFile(chosen func(path string)) {
	w.showFileDialog(dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if err != nil {
			w.fail(err)
		} else if file != nil {
			file.Close()
			chosen(file.URI().Path())
		}
	}, w.window))
}

// chooseFolder asks for a folder.
func (w *Window) chooseFolder(chosen func(path string)) {
	w.showFileDialog(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		if err != nil {
			w.fail(err)
		} else if folder != nil {
			chosen(folder.Path())
		}
	}, w.window))
}

// chooseDestination asks where to save, and leaves an empty file there.
func (w *Window) chooseDestination(suggested string, chosen func(path string)) {
	save := dialog.NewFileSave(func(file fyne.URIWriteCloser, err error) {
		if err != nil {
			w.fail(err)
		} else if file != nil {
			file.Close()
			chosen(file.URI().Path())
		}
	}, w.window)
	save.SetFileName(suggested)
	w.showFileDialog(save)
}

func (w *Window) showFileDialog(d *dialog.FileDialog) {
	d.SetView(dialog.ListView)
	d.Show()
	d.Resize(w.window.Canvas().Size().SubtractWidthHeight(2*margin, 2*margin).Min(fyne.NewSize(860, 580)))
}

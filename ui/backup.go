package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"winnow/ui/widgets"
)

const prefLastBackup = "lastBackup"

func backupName(now time.Time) string { return "winnow-" + now.Format("2006-01-02-1504") + ".backup" }

// askToBackUp takes a path in a field of its own. Fyne's save dialog would empty an
// earlier backup at once, where the library replaces it only with a whole one.
func (w *Window) askToBackUp() {
	var dialog *widgets.Popup
	var file *formField
	submit := func() {
		if path, ok := typedPath(file); ok {
			dialog.Close()
			w.backUpUnlessTaken(path)
		}
	}
	file = w.newFormField("Where to save it", submit)
	folder, _ := os.UserHomeDir() // without one, the user must give a whole path
	if last := w.prefs.String(prefLastBackup); last != "" {
		folder = filepath.Dir(last)
	}
	file.SetText(filepath.Join(folder, backupName(time.Now())))
	browse := widgets.NewButton(widgets.Pill, "Choose a folder…", func() {
		w.chooseFolder(func(folder string) { file.Replace(filepath.Join(folder, backupName(time.Now()))) })
	})
	dialog, _ = w.showFormDialog("Back up the library", widgets.NewButton(widgets.Primary, "Back up", submit),
		widgets.NewText("One file holds every collection, with its logos, and all votes, history and profiles. "+
			"Only profiles with a password are encrypted in it.", widgets.Muted),
		file.under(widgets.Setting("Save as", "Another drive is safest.", browse)))
	w.window.Canvas().Focus(file.Entry)
	file.Replace(file.Text)
}

// typedPath returns the whole path that a field names, or complains.
func typedPath(field *formField) (path string, ok bool) {
	path = strings.Trim(strings.TrimSpace(field.Text), `"`) // Windows copies a path with quotes
	if rest, atHome := strings.CutPrefix(filepath.ToSlash(path), "~/"); atHome {
		if home, err := os.UserHomeDir(); err == nil {
			path = filepath.Join(home, rest)
		}
	}
	if ok = filepath.IsAbs(path); !ok {
		field.complain("Type the file’s whole path, or use the button to choose.")
	}
	return filepath.Clean(path), ok
}

func (w *Window) backUpUnlessTaken(path string) {
	background(w, func(context.Context) (os.FileInfo, error) { return os.Stat(path) }, func(existing os.FileInfo, err error) {
		switch {
		case err != nil:
			w.backUp(path)
		case existing.IsDir():
			w.backUpUnlessTaken(filepath.Join(path, backupName(time.Now())))
		default:
			w.confirm("Replace "+quoted(filepath.Base(path))+"?", "A file of that name is there already. It stays until the backup is complete.",
				"Replace", func() { w.backUp(path) })
		}
	})
}

func (w *Window) backUp(path string) {
	w.startJob("Backing up", func(ctx context.Context, progress progressFunc) (outcome, error) {
		switch err := w.library.Backup(ctx, path, progress.fromCore); {
		case errors.Is(err, context.Canceled):
			return outcome{}, err
		case err != nil:
			return outcome{}, fmt.Errorf("no backup was made: %w", err)
		}
		return outcome{summary: "Backed up the library to " + path + ".", then: func() { w.prefs.SetString(prefLastBackup, path) }}, nil
	})
}

func (w *Window) askToRestore() {
	var dialog *widgets.Popup
	var file *formField
	submit := func() {
		if path, ok := typedPath(file); ok {
			dialog.Close()
			w.confirm("Restore "+quoted(filepath.Base(path))+"?", w.whatRestoreReplaces(), "Restore", func() { w.restore(path) })
		}
	}
	file = w.newFormField("Where it is", submit)
	browse := widgets.NewButton(widgets.Pill, "Choose a file…", func() { w.chooseFile(file.Replace) })
	dialog, _ = w.showFormDialog("Restore a backup", widgets.NewButton(widgets.Primary, "Continue", submit),
		widgets.NewText("Nothing changes until the whole file has been checked.", widgets.Muted),
		file.under(widgets.Setting("Backup file", "", browse)))
	w.window.Canvas().Focus(file.Entry)
	file.Replace(w.prefs.String(prefLastBackup))
}

func (w *Window) whatRestoreReplaces() string {
	var own []string
	text := "Each collection and profile in the backup replaces the one of the same name here. " +
		"What they have gained since, votes and history included, is lost. Your other collections stay."
	for _, c := range w.library.Collections() {
		if c.Starter {
			text += " The starter charities go, if the backup was made without them."
		} else {
			own = append(own, c.Name)
		}
	}
	if len(own) > 0 {
		text += "\n\nYou now have " + listed(own) + "."
	}
	return text
}

// listed names the first few of some collections.
func listed(names []string) string {
	const mostNamed = 4
	var parts []string
	for _, name := range names[:min(len(names), mostNamed)] {
		parts = append(parts, quoted(label(name)))
	}
	if len(names) > mostNamed {
		parts = append(parts, number(len(names)-mostNamed)+" more")
	}
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return strings.Join(parts, "")
}

func (w *Window) restore(path string) {
	w.startJob("Restoring "+quoted(filepath.Base(path)), func(ctx context.Context, progress progressFunc) (outcome, error) {
		names, err := w.library.Restore(ctx, path, progress.fromCore)
		if err != nil && len(names) == 0 {
			return outcome{summary: "Nothing was changed."}, err
		}
		w.later(func() { w.search.model.choose(w.search.model.chosen) }) // the votes on show may have been replaced
		return outcome{summary: "Restored the backup, with " + counted(len(names), "collection") + "."}, err
	})
}

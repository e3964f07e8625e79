package ui

import (
	"fmt"
	"os"

	"fyne.io/fyne/v2/theme"

	"winnow/ui/crashlog"
	"winnow/ui/widgets"
)

// ReportCrash says that the run before this one crashed. Any goroutine may call it.
func (w *Window) ReportCrash() {
	w.later(func() { w.notify("Winnow closed unexpectedly last time.", action{"Open the log", w.openCrashLog}) })
}

// crashLogItem has no action, and so is left out, until there has been a crash.
func (w *Window) crashLogItem() widgets.Item {
	info, err := os.Stat(crashlog.Path(w.library.Dir()))
	if err != nil {
		return widgets.Item{}
	}
	return widgets.Item{Label: "Crash log", Icon: theme.WarningIcon(), Detail: info.ModTime().Format("2 Jan 2006"), Action: w.openCrashLog}
}

func (w *Window) openCrashLog() {
	path := crashlog.Path(w.library.Dir())
	target, err := openable(path, []string{w.library.Dir()})
	if err == nil && w.app.OpenURL(target) != nil {
		err = fmt.Errorf("this computer has nothing set up to open %s", path)
	}
	if err != nil {
		w.fail(err, action{"Copy the path", func() { w.copyText(path) }})
	}
}

// Package ui is Winnow's window: a shell that shows one screen at a time, and a
// file for each screen. Everything here runs on the UI goroutine, except the
// work handed to background and startJob.
package ui

import (
	"context"
	"os"
	"runtime"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/data/binding"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	appName = "Winnow"
	// contentWidth is the widest that the search screens grow, and pageWidth the other screens.
	contentWidth = 1280
	pageWidth    = 760
	margin       = 20
)

// Window is the application's one window.
type Window struct {
	app     fyne.App
	window  fyne.Window
	library *core.Library
	profile *core.Profile
	prefs   preferences

	// ctx ends when the window closes.
	ctx     context.Context
	stop    context.CancelFunc
	working sync.WaitGroup
	// post runs a function on the UI goroutine.
	post func(func())

	root, stage    *fyne.Container
	jobs, notices  *fyne.Container
	screens        []*screen
	search         *searchScreen
	routes         routes
	recorder       recorder
	refining       refining
	reading        *reading
	logos          *logoCache
	verification   verification
	stopWatching   func()
	checkedScripts map[string]bool
	hasFontFor     func(rune) bool
}

// HasDisplay reports whether there is a screen to open a window on. Fyne panics without one.
func HasDisplay() bool {
	return runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") != ""
}

// New builds the window for an open library. Call it on the main goroutine.
func New(app fyne.App, library *core.Library) *Window { return newWindow(app, library, fyne.Do) }

func newWindow(app fyne.App, library *core.Library, post func(func())) *Window {
	w := newShell(app, library.Dir(), post)
	w.library, w.reading, w.logos = library, newReading(), newLogoCache(w)
	w.recorder.settle = settleTime
	w.resumeProfile()
	w.search = newSearchScreen(w)
	w.search.model.answer.AddListener(binding.NewDataListener(w.noteSearch))
	w.search.model.libraryChanged()
	w.search.update()
	w.show(&w.search.screen)
	w.bindKeys()
	w.window.SetOnDropped(func(_ fyne.Position, dropped []fyne.URI) { w.addDropped(dropped) })
	w.stopWatching = library.Watch(func() { w.later(w.search.model.libraryChanged) })
	w.resumeRoutes()
	w.working.Go(func() {
		if err := library.Maintain(w.ctx); err != nil {
			w.later(func() { w.fail(err) })
		}
	})
	return w
}

// NewRefusal builds a window that only says why the library could not be opened.
func NewRefusal(app fyne.App, cause error) *Window {
	w := newShell(app, "", fyne.Do)
	quit := widgets.NewButton(widgets.Primary, "Close", w.window.Close)
	message := widgets.Empty(theme.ErrorIcon(), "Winnow cannot open your library", sentence(cause), quit)
	w.show(&screen{content: widgets.Column(0, widgets.Fill(), message, widgets.Fill()), focus: quit})
	return w
}

func newShell(app fyne.App, settingsDir string, post func(func())) *Window {
	w := &Window{
		app: app, prefs: preferences{openPreferenceFile(settingsDir)}, post: post,
		stopWatching: func() {}, checkedScripts: map[string]bool{}, hasFontFor: systemHasFontFor,
	}
	w.ctx, w.stop = context.WithCancel(context.Background())
	app.Settings().SetTheme(widgets.NewTheme(w.prefs.appearance()))

	w.stage, w.jobs, w.notices = container.NewStack(), widgets.Column(0), widgets.Column(0)
	w.root = widgets.Column(0, widgets.Fill(w.stage), w.jobs, w.notices)

	w.window = app.NewWindow(appName)
	w.window.SetPadded(false)
	w.window.SetContent(widgets.NewFrame(w.root))
	w.window.Resize(w.prefs.windowSize())
	w.window.SetMaster()
	rememberSize := func() { w.prefs.setWindowSize(w.window.Canvas().Size()) }
	w.window.SetOnClosed(rememberSize)
	app.Lifecycle().SetOnStopped(rememberSize) // on a signal Fyne quits without closing the window
	return w
}

// Run shows the window until it is closed or ctx ends. When it returns, no
// background work is left, so the library may be closed.
func (w *Window) Run(ctx context.Context) {
	defer context.AfterFunc(ctx, func() { w.later(w.window.Close) })()
	if w.library != nil {
		w.working.Go(w.followFolders)
	}
	w.window.CenterOnScreen()
	w.window.ShowAndRun()
	w.finish()
}

// followFolders keeps folders up to date in silence, and speaks only when it cannot.
func (w *Window) followFolders() {
	w.library.Follow(w.ctx, func(_ core.Report, err error) {
		if err != nil {
			w.later(func() { w.notify(sentence(err)) })
		}
	})
}

func (w *Window) finish() {
	w.stopWatching()
	w.routes.close()
	w.stop()
	w.working.Wait()
}

// Raise brings the window to the front. Any goroutine may call it.
func (w *Window) Raise() {
	w.later(func() {
		w.window.Show()
		w.window.RequestFocus()
	})
}

// Announce shows what a command in a terminal has changed. Any goroutine may call it.
func (w *Window) Announce(change string) {
	w.later(func() { w.notify("A command has " + change + ".") })
}

// later runs f on the UI goroutine, unless the window has closed. Any goroutine may call it.
func (w *Window) later(f func()) {
	if w.ctx.Err() == nil {
		w.post(f)
	}
}

// background runs work off the UI goroutine, then hands its outcome to done on it.
func background[T any](w *Window, work func(context.Context) (T, error), done func(T, error)) {
	w.working.Go(func() {
		value, err := work(w.ctx)
		w.later(func() { done(value, err) })
	})
}

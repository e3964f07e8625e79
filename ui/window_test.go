package ui

import (
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"winnow/core"
	"winnow/ui/widgets"
)

// user works a window on a real library as a person would: by what is on show.
type user struct {
	*testing.T
	w      *Window
	canvas fyne.Canvas
	app    *recordingApp

	// Fyne's test driver has no UI goroutine, so posted work waits here for settle.
	mutex  sync.Mutex
	posted []func()
}

// recordingApp notes links instead of opening them.
type recordingApp struct {
	fyne.App
	opened []string
}

func (a *recordingApp) OpenURL(u *url.URL) error {
	a.opened = append(a.opened, u.String())
	return nil
}

// launch opens a window on a new library with the starter collection.
func launch(t *testing.T) *user {
	starter, err := os.ReadFile("../assets/starter.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	return launchOn(t, openLibrary(t, starter), &recordingApp{App: test.NewApp()})
}

// launchEmpty opens a window on a new library with no collection.
func launchEmpty(t *testing.T) *user {
	return launchOn(t, openLibrary(t, nil), &recordingApp{App: test.NewApp()})
}

func openLibrary(t *testing.T, starter []byte) *core.Library {
	library, err := core.Open(t.TempDir(), core.Options{Starter: starter})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { library.Close() })
	return library
}

func launchOn(t *testing.T, library *core.Library, app *recordingApp) *user {
	u := &user{T: t, app: app}
	u.w = newWindow(app, library, func(f func()) {
		u.mutex.Lock()
		defer u.mutex.Unlock()
		u.posted = append(u.posted, f)
	})
	u.canvas = u.w.window.Canvas()
	t.Cleanup(u.w.finish)
	u.settle()
	return u
}

// settle waits for background work and runs what it posted, until there is no more.
func (u *user) settle() {
	for u.w.working.Wait(); u.runPosted(); u.w.working.Wait() {
		continue
	}
}

func (u *user) runPosted() bool {
	u.mutex.Lock()
	posted := u.posted
	u.posted = nil
	u.mutex.Unlock()
	for _, f := range posted {
		f()
	}
	return len(posted) > 0
}

// onShow lists the visible objects of a type, in the top popup if one is open.
func onShow[T fyne.CanvasObject](u *user) (found []T) {
	root := u.canvas.Content()
	if popup := u.canvas.Overlays().Top(); popup != nil {
		root = popup
	}
	return inside[T](root)
}

func inside[T fyne.CanvasObject](o fyne.CanvasObject) (found []T) {
	if !o.Visible() {
		return nil
	}
	if match, ok := o.(T); ok {
		found = append(found, match)
	}
	var children []fyne.CanvasObject
	switch o := o.(type) {
	case *fyne.Container:
		children = o.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	}
	for _, child := range children {
		found = append(found, inside[T](child)...)
	}
	return found
}

// text returns all the words on show.
func (u *user) text() string {
	var lines []string
	for _, o := range onShow[fyne.Widget](u) {
		switch o := o.(type) {
		case *widgets.Text:
			lines = append(lines, o.Text)
		case *widgets.LinkText:
			lines = append(lines, o.Text.Text)
		case *widgets.Passage:
			lines = append(lines, o.Text.Text)
		}
	}
	return joinLines(lines...)
}

func (u *user) sees(texts ...string) {
	u.Helper()
	for _, text := range texts {
		if shown := u.text(); !strings.Contains(shown, text) {
			u.Fatalf("%q is not on show:\n%s", text, shown)
		}
	}
}

func (u *user) doesNotSee(text string) {
	u.Helper()
	if shown := u.text(); strings.Contains(shown, text) {
		u.Fatalf("%q is on show:\n%s", text, shown)
	}
}

// click presses in turn the buttons or menu items with these labels, or with hints that start so.
func (u *user) click(labels ...string) {
	u.Helper()
	for _, label := range labels {
		objects := onShow[fyne.Widget](u)
		i := slices.IndexFunc(objects, func(o fyne.Widget) bool {
			switch o := o.(type) {
			case *widgets.Button:
				return o.Text == label || o.Hint != "" && strings.HasPrefix(o.Hint, label)
			case *widgets.ItemRow:
				return o.Item.Label == label
			}
			return false
		})
		if i < 0 {
			u.Fatalf("nothing to click is called %q:\n%s", label, u.text())
		}
		u.tap(objects[i])
	}
}

func (u *user) tap(o fyne.CanvasObject) {
	o.(fyne.Tappable).Tapped(&fyne.PointEvent{Position: fyne.NewPos(o.Size().Width/2, o.Size().Height/2)})
	u.settle()
}

// types sends characters to whatever has the focus.
func (u *user) types(text string) {
	for _, r := range text {
		if focused := u.canvas.Focused(); focused != nil {
			focused.TypedRune(r)
		} else {
			u.canvas.OnTypedRune()(r)
		}
	}
	u.settle()
}

func (u *user) presses(keys ...fyne.KeyName) {
	for _, key := range keys {
		switch event, focused := (&fyne.KeyEvent{Name: key}), u.canvas.Focused(); {
		case key == fyne.KeyTab:
			u.canvas.FocusNext()
		case focused != nil:
			focused.TypedKey(event)
		default:
			u.canvas.OnTypedKey()(event)
		}
		u.settle()
	}
}

func (u *user) shortcut(s fyne.Shortcut) {
	target, ok := u.canvas.Focused().(fyne.Shortcutable)
	if !ok {
		target = u.canvas.(fyne.Shortcutable)
	}
	target.TypedShortcut(s)
	u.settle()
}

func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

// cards returns the results in view, from the top.
func (u *user) cards() []*widgets.Card { return onShow[*widgets.Card](u) }

func (u *user) titles() (titles []string) {
	for _, card := range u.cards() {
		titles = append(titles, card.Result.Title)
	}
	return titles
}

func (u *user) thumb(card int, vote widgets.Vote) {
	thumbs := inside[*widgets.Pressable](u.cards()[card])
	u.tap(map[widgets.Vote]fyne.CanvasObject{widgets.VoteUp: thumbs[0], widgets.VoteDown: thumbs[1]}[vote])
}

// write makes a file, and the folders on the way to it.
func write(t *testing.T, path, content string) string {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

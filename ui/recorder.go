package ui

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"winnow/core"
)

// settleTime is how long a typed query, or a document reached by arrow key, must stay to count.
const settleTime = 1500 * time.Millisecond

// recorder is the state behind what the window adds to the profile's history. Votes record themselves.
type recorder struct {
	settle time.Duration
	// opened is the latest document recorded, so that its details and then its link count once.
	opened core.Ref
	// failed is set once the user has been told that the history cannot be written.
	failed bool
}

func (w *Window) onceSettled(f func()) { time.AfterFunc(w.recorder.settle, func() { w.later(f) }) }

// noteSearch records the search on show: at once if it was entered, else if typing stops at it and it finds something.
func (w *Window) noteSearch() {
	m := w.search.model
	a := m.current()
	if a.results == nil || strings.TrimSpace(a.query.Text) == "" {
		return
	}
	remember := func() {
		if m.current() == a && get(m.text) == a.query.Text {
			w.record(m.session.Remember)
		}
	}
	if !a.query.Typing {
		remember()
	} else if len(a.rows) > 0 {
		w.onceSettled(remember)
	}
}

// noteOpened records that a document of the library was looked at.
func (w *Window) noteOpened(ref core.Ref) {
	if ref.ID == "" || ref == w.recorder.opened {
		return
	}
	w.recorder.opened = ref
	session := w.search.model.session
	if w.top() != &w.search.screen {
		session = w.sessionFor(ref)
	}
	w.record(func() error { return session.Opened(ref) })
}

// noteDetails is noteOpened for the detail pane. Passing through the list with the pane open does not count.
func (w *Window) noteDetails(d *detailPane, ref core.Ref) {
	if !d.isOpen() {
		w.noteOpened(ref)
		return
	}
	w.onceSettled(func() {
		if d.isOpen() && d.ref == ref {
			w.noteOpened(ref)
		}
	})
}

// sessionFor returns a session for a document that no search led to.
func (w *Window) sessionFor(ref core.Ref) *core.Session {
	session := w.profile.NewSession()
	session.SetQuery(core.Query{Collections: []string{ref.Collection}})
	return session
}

func (w *Window) record(write func() error) {
	w.perform(write, func(err error) {
		if err != nil && !errors.Is(err, core.ErrNotFound) && !w.recorder.failed {
			w.recorder.failed = true
			w.fail(fmt.Errorf("your history is not being kept: %w", err), action{"Profiles", w.showProfiles})
		}
	})
}

// perform is background for work that yields nothing but an error.
func (w *Window) perform(work func() error, done func(error)) {
	background(w, func(context.Context) (struct{}, error) { return struct{}{}, work() }, func(_ struct{}, err error) { done(err) })
}

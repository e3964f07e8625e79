package ui

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2/data/binding"

	"winnow/core"
)

// allCollections is the choice that searches every collection at once.
const allCollections = "\x00all"

// searchModel is the state behind Home and Results. Widgets call its methods
// and listen to its two bindings; it touches no widget itself.
//
// One search runs at a time, so answers cannot arrive out of order. Whatever is
// asked meanwhile cancels it and waits for the next.
type searchModel struct {
	text   binding.String
	answer binding.Item[*answer]

	w           *Window
	session     *core.Session
	collections []core.Collection
	chosen      string // a collection's name, or allCollections
	filters     map[string][]string
	typing      bool

	changes   []func(*core.Session) error // votes that the session has yet to hear of
	pins      map[core.Ref]row            // results that keep their place under the pointer
	cancel    context.CancelFunc          // set while a search runs
	stale     bool                        // something has changed since that search began
	steps     int                         // how many of this query's changes can be undone
	unpin     bool                        // after an undo, results without a vote move freely again
	lastShown int                         // the row that the list last asked for
}

func newSearchModel(w *Window) *searchModel {
	m := &searchModel{
		w: w, session: w.profile.NewSession(), chosen: w.prefs.String(prefCollection),
		text: binding.NewString(), answer: binding.NewItem(func(a, b *answer) bool { return a == b }),
		filters: map[string][]string{}, pins: map[core.Ref]row{},
	}
	set(m.answer, &answer{})
	return m
}

// get and set use bindings that hold their own values, and so cannot fail.

func get[T any](item binding.Item[T]) T {
	value, _ := item.Get()
	return value
}

func set[T any](item binding.Item[T], value T) { _ = item.Set(value) }

func (m *searchModel) current() *answer { return get(m.answer) }

// setText changes the query. While typing, its last word may be unfinished.
func (m *searchModel) setText(text string, typing bool) {
	if strings.TrimSpace(text) != strings.TrimSpace(get(m.text)) {
		clear(m.pins)
		m.steps = 0
	}
	m.typing = typing
	set(m.text, text)
	m.ask()
}

func (m *searchModel) toggleFilter(name, value string) {
	if m.filters[name] = toggled(m.filters[name], value); len(m.filters[name]) == 0 {
		delete(m.filters, name)
	}
	clear(m.pins)
	m.ask()
}

// toggled returns a copy of values with value added, or without it if it was there.
func toggled(values []string, value string) []string {
	if i := slices.Index(values, value); i >= 0 {
		return slices.Concat(values[:i], values[i+1:])
	}
	return append(slices.Clone(values), value)
}

// dropFilters removes the named filters, or all of them.
func (m *searchModel) dropFilters(names ...string) {
	maps.DeleteFunc(m.filters, func(name string, _ []string) bool { return len(names) == 0 || slices.Contains(names, name) })
	clear(m.pins)
	m.ask()
}

// vote gives a thumb, or takes it back if it is the one already given.
func (m *searchModel) vote(ref core.Ref, vote core.Vote) {
	shown := *m.current()
	if shown.votes[ref] == vote {
		vote = core.NoVote
	}
	if i := shown.indexOf(ref); i >= 0 {
		maps.DeleteFunc(m.pins, func(pinned core.Ref, _ row) bool { return shown.votes[pinned] == core.NoVote })
		pin := shown.rows[i]
		pin.place = i
		m.pins[ref] = pin
	}
	// The thumb shows at once, ahead of the new ranking.
	votes := map[core.Ref]core.Vote{}
	maps.Copy(votes, shown.votes)
	if votes[ref] = vote; vote == core.NoVote {
		delete(votes, ref)
	}
	shown.votes = votes
	set(m.answer, &shown)
	title := ref.ID
	if h := shown.hits[ref]; h != nil {
		title = cmp.Or(h.Title, title)
	}
	m.change(func(s *core.Session) error { return voteOnRemoved(s.Vote(ref, vote), title) })
}

// undo takes back the last vote or removed word, and reports whether there was one.
func (m *searchModel) undo() bool {
	if m.steps == 0 {
		return false
	}
	m.steps, m.unpin = m.steps-1, true
	m.changes = append(m.changes, func(s *core.Session) error { _, err := s.Undo(); return err })
	m.ask()
	return true
}

func (m *searchModel) dropWord(word string) {
	m.change(func(s *core.Session) error { s.Drop(word); return nil })
}

func (m *searchModel) change(apply func(*core.Session) error) {
	m.changes, m.steps = append(m.changes, apply), m.steps+1
	m.ask()
}

// choose switches to a collection, or to allCollections.
func (m *searchModel) choose(name string) {
	m.chosen = name
	m.w.prefs.SetString(prefCollection, name)
	m.collections = m.w.library.Collections()
	m.session, m.changes, m.steps = m.w.profile.NewSession(), nil, 0
	m.dropFilters()
}

// libraryChanged searches again, moving to another collection if the chosen one has gone.
func (m *searchModel) libraryChanged() {
	m.w.logos.expire()
	m.collections = m.w.library.Collections()
	if _, exists := m.collection(m.chosen); exists || m.chosen == allCollections && len(m.collections) > 1 {
		m.stale = true // a running search is left to finish, or a stream of changes would starve the list
		m.start()
		return
	}
	name := ""
	for _, c := range m.collections {
		if name == "" || !c.Starter {
			name = c.Name
		}
	}
	m.choose(name)
}

func (m *searchModel) collection(name string) (core.Collection, bool) {
	for _, c := range m.collections {
		if c.Name == name {
			return c, true
		}
	}
	return core.Collection{}, false
}

// scope returns the collections being searched.
func (m *searchModel) scope() []core.Collection {
	return slices.DeleteFunc(slices.Clone(m.collections), func(c core.Collection) bool {
		return m.chosen != allCollections && c.Name != m.chosen
	})
}

func (m *searchModel) scopeNames() []string {
	var names []string
	for _, c := range m.scope() {
		names = append(names, c.Name)
	}
	return names
}

// onlyCollection returns the collection being searched, unless there are none or several.
func (m *searchModel) onlyCollection() (core.Collection, bool) {
	if scope := m.scope(); len(scope) == 1 {
		return scope[0], true
	}
	return core.Collection{}, false
}

// query returns the search as it stands, with the user's settings.
func (m *searchModel) query() core.Query {
	q := m.w.prefs.query()
	q.Text, q.Typing, q.Collections, q.Filters = get(m.text), m.typing, m.scopeNames(), maps.Clone(m.filters)
	return q
}

// ask searches again, giving up any search that is still running.
func (m *searchModel) ask() {
	m.stale = true
	if m.cancel != nil {
		m.cancel()
	}
	m.start()
}

// onlyTypedSince reports whether an overtaken answer is still worth showing. On
// a slow machine, dropping each would freeze the list until the typing stopped.
func (m *searchModel) onlyTypedSince(a *answer) bool {
	now := &answer{query: m.query()}
	typedOn := a.query.Text != "" && now.query.Text != a.query.Text && strings.HasPrefix(now.query.Text, a.query.Text)
	now.query.Text = a.query.Text
	return typedOn && len(m.changes) == 0 && a.sameSearch(now)
}

func (m *searchModel) start() {
	if m.cancel != nil {
		return
	}
	ctx, cancel := context.WithCancel(m.w.ctx)
	job := searchJob{
		library: m.w.library, session: m.session, query: m.query(),
		changes: m.changes, pins: maps.Clone(m.pins), unpin: m.unpin, around: m.lastShown,
	}
	m.cancel, m.changes, m.stale = cancel, nil, false
	background(m.w, func(context.Context) (*answer, error) { return job.run(ctx) }, func(found *answer, err error) {
		late := ctx.Err() != nil && !m.onlyTypedSince(found)
		cancel()
		m.cancel = nil
		if found.refused != nil {
			m.w.fail(found.refused)
		}
		if !late && !errors.Is(err, context.Canceled) {
			if found.err = err; !m.stale {
				m.pins, m.unpin = job.pins, false
			}
			set(m.answer, found)
		}
		if m.stale {
			m.start()
		}
	})
}

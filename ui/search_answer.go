package ui

import (
	"cmp"
	"context"
	"image"
	"maps"
	"slices"
	"strings"

	"winnow/core"
)

// answer is one search's outcome as the list shows it.
type answer struct {
	query       core.Query
	results     *core.Results // nil when there is nothing to search, or on an error
	rows        []row
	votes       map[core.Ref]core.Vote
	savedAs     string // the search's name, if it has one
	completions []string
	err         error // of the search
	refused     error // of a vote before it

	// hits holds the rows that have been read; a nil entry is on its way.
	hits map[core.Ref]*hit
}

// row is one line of the list. A pinned row may come from earlier results.
type row struct {
	ref   core.Ref
	from  *core.Results
	index int // in from
	place int // in the list, for a pinned row
}

// hit is a result with all that its card needs.
type hit struct {
	core.Hit
	titleMarks, factMarks []core.Mark
	logo                  image.Image
	err                   error // why it cannot be read
}

// rowsAtOnce is how many rows are read on each side of one that is wanted.
const rowsAtOnce = 24

func (a *answer) indexOf(ref core.Ref) int {
	return slices.IndexFunc(a.rows, func(r row) bool { return r.ref == ref })
}

// liked returns the results voted up, in the order of the list.
func (a *answer) liked() []core.Ref {
	var refs []core.Ref
	for ref, vote := range a.votes {
		if vote == core.Up {
			refs = append(refs, ref)
		}
	}
	slices.SortFunc(refs, func(x, y core.Ref) int { return cmp.Or(a.indexOf(x)-a.indexOf(y), strings.Compare(x.ID, y.ID)) })
	return refs
}

// sameSearch reports whether two answers differ only in votes, settings or the library's contents.
func (a *answer) sameSearch(b *answer) bool {
	return strings.TrimSpace(a.query.Text) == strings.TrimSpace(b.query.Text) &&
		slices.Equal(a.query.Collections, b.query.Collections) &&
		maps.EqualFunc(a.query.Filters, b.query.Filters, slices.Equal)
}

// searchJob is the part of a search that runs off the UI goroutine.
type searchJob struct {
	library *core.Library
	session *core.Session
	query   core.Query
	changes []func(*core.Session) error
	pins    map[core.Ref]row
	unpin   bool
	around  int
}

// run always returns an answer, though with an error it is empty.
func (j searchJob) run(ctx context.Context) (*answer, error) {
	found := &answer{query: j.query, hits: map[core.Ref]*hit{}}
	for _, apply := range j.changes {
		found.refused = cmp.Or(apply(j.session), found.refused)
	}
	if len(j.query.Collections) == 0 {
		return found, nil
	}
	results, err := j.session.Search(ctx, j.query)
	if err != nil {
		return found, err
	}
	found.results, found.votes, found.savedAs = results, j.session.Votes(), j.session.Name()
	maps.DeleteFunc(j.pins, func(ref core.Ref, _ row) bool {
		_, gone := j.library.Document(ref)
		return gone != nil || j.unpin && found.votes[ref] == core.NoVote
	})
	found.rows = arrange(results, j.pins)
	maps.Copy(found.hits, readRows(found.claim(0)))
	maps.Copy(found.hits, readRows(found.claim(j.around)))
	if j.query.Typing && strings.TrimSpace(j.query.Text) != "" {
		found.completions, err = j.library.Suggest(j.query.Text, j.query.Collections...)
	}
	return found, err
}

// arrange lists results in order, except that pinned ones stay where they were.
func arrange(results *core.Results, pins map[core.Ref]row) []row {
	rows := make([]row, 0, results.Len()+len(pins))
	pinned := maps.Clone(pins)
	for i := range results.Len() {
		r := row{ref: results.Ref(i), from: results, index: i}
		if pin, ok := pinned[r.ref]; ok {
			r.place = pin.place
			pinned[r.ref] = r
		} else {
			rows = append(rows, r)
		}
	}
	for _, pin := range slices.SortedFunc(maps.Values(pinned), func(a, b row) int { return a.place - b.place }) {
		rows = slices.Insert(rows, min(pin.place, len(rows)), pin)
	}
	return rows
}

// claim returns the unread rows around an index, and notes that they are being read.
func (a *answer) claim(index int) []row {
	var unread []row
	for i := max(index-rowsAtOnce, 0); i < min(index+rowsAtOnce, len(a.rows)); i++ {
		if _, claimed := a.hits[a.rows[i].ref]; !claimed {
			a.hits[a.rows[i].ref] = nil
			unread = append(unread, a.rows[i])
		}
	}
	return unread
}

// readRows leaves the logos to the list, which reads only those in view.
func readRows(rows []row) map[core.Ref]*hit {
	hits := make(map[core.Ref]*hit, len(rows))
	for _, r := range rows {
		hits[r.ref] = readWords(r.from, r.index)
	}
	return hits
}

// readHit reads one result, with its logo.
func readHit(ctx context.Context, library *core.Library, results *core.Results, index int) *hit {
	h := readWords(results, index)
	h.logo = readLogo(ctx, library, h.Ref)
	return h
}

// readWords reads a result's text. One that cannot be read says so on its card.
func readWords(results *core.Results, index int) *hit {
	found, err := results.Hit(index)
	if err != nil {
		return &hit{Hit: core.Hit{Ref: results.Ref(index), Title: "This result cannot be read", Snippet: sentence(err)}, err: err}
	}
	return &hit{Hit: found, titleMarks: results.Marks(found.Title), factMarks: results.Marks(facts(found.Fields))}
}

// hitAt returns a row's result, or nil while it is being read. It reads ahead
// in the background, and calls arrived when a row that was missing has come.
func (m *searchModel) hitAt(index int, arrived func()) *hit {
	a := m.current()
	if index >= len(a.rows) {
		return nil
	}
	m.lastShown = index
	for _, near := range []int{index, max(index-rowsAtOnce/2, 0), min(index+rowsAtOnce/2, len(a.rows)-1)} {
		if _, claimed := a.hits[a.rows[near].ref]; claimed {
			continue
		}
		unread := a.claim(near)
		background(m.w, func(context.Context) (map[core.Ref]*hit, error) { return readRows(unread), nil },
			func(hits map[core.Ref]*hit, _ error) {
				maps.Copy(a.hits, hits)
				arrived()
			})
	}
	return a.hits[a.rows[index].ref]
}

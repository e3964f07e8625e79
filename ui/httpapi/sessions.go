package httpapi

import (
	"container/list"
	"strings"
	"sync"
	"sync/atomic"

	"winnow/core"
)

const (
	maxSessions = 2000
	maxVotes    = 1000
)

// session is a client's last search, with the thumbs on its words.
type session struct {
	query core.Query
	*thumbs
}

type thumbs struct {
	*core.Session
	cast atomic.Int64
}

// sessions forgets the one that has gone unused the longest, to make room.
type sessions struct {
	mutex  sync.Mutex
	byID   map[string]*list.Element
	recent list.List // of namedSession, the latest first
}

type namedSession struct {
	id string
	session
}

func (s *sessions) get(id string) (session, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	element, known := s.byID[id]
	if !known {
		return session{}, false
	}
	s.recent.MoveToFront(element)
	return element.Value.(namedSession).session, true
}

func (s *sessions) put(id string, latest session) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch element, known := s.byID[id]; {
	case s.byID == nil:
		s.byID = make(map[string]*list.Element)
	case known:
		s.recent.Remove(element)
	case len(s.byID) == maxSessions:
		delete(s.byID, s.recent.Remove(s.recent.Back()).(namedSession).id)
	}
	s.byID[id] = s.recent.PushFront(namedSession{id, latest})
}

// docids numbers documents as they first appear in a reply. A number keeps its meaning while the server runs.
type docids struct {
	mutex   sync.Mutex
	numbers map[core.Ref]int
	refs    []core.Ref
}

func (d *docids) number(ref core.Ref) int {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	number, known := d.numbers[ref]
	if !known {
		if d.numbers == nil {
			d.numbers = make(map[core.Ref]int)
		}
		ref.ID = strings.Clone(ref.ID) // or it would keep a part of the index alive
		number = len(d.refs)
		d.numbers[ref], d.refs = number, append(d.refs, ref)
	}
	return number
}

func (d *docids) ref(number int) (core.Ref, bool) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if number < 0 || number >= len(d.refs) {
		return core.Ref{}, false
	}
	return d.refs[number], true
}

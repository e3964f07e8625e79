package core

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"
)

// Session holds the votes on one query. Changing the filters keeps them; a new query starts with none.
type Session struct {
	library *Library

	mutex sync.Mutex
	query Query
	steps []step
}

// step is one thing that can be undone: a vote, or the removal of an added word.
type step struct {
	ref     Ref
	vote    Vote
	dropped string
}

// NewSession starts a session with no query.
func (l *Library) NewSession() *Session { return &Session{library: l} }

// Search is [Library.Search] with the session's votes and removed words in place of the query's own.
// Votes on documents that have since been removed are kept, and have no effect.
func (s *Session) Search(ctx context.Context, q Query) (*Results, error) {
	s.mutex.Lock()
	// A search that was overtaken must not take the votes of the query that overtook it.
	if err := ctx.Err(); err != nil {
		s.mutex.Unlock()
		return nil, err
	}
	if !isSameQuery(s.query, q) {
		s.steps = nil
	}
	s.query = q
	q.Votes, q.Dropped = s.replay()
	s.mutex.Unlock()

	results, err := s.library.Search(ctx, q)
	if errors.Is(err, ErrNotFound) && len(q.Votes) > 0 {
		maps.DeleteFunc(q.Votes, func(ref Ref, _ Vote) bool {
			_, _, err := s.library.stored(ref)
			return err != nil
		})
		return s.library.Search(ctx, q)
	}
	return results, err
}

func isSameQuery(a, b Query) bool {
	return slices.Equal(strings.Fields(a.Text), strings.Fields(b.Text)) && slices.Equal(a.Collections, b.Collections)
}

// replay must be called with the mutex held.
func (s *Session) replay() (votes map[Ref]Vote, dropped []string) {
	votes = make(map[Ref]Vote)
	for _, step := range s.steps {
		switch {
		case step.dropped != "":
			dropped = append(dropped, step.dropped)
		case step.vote == NoVote:
			delete(votes, step.ref)
		default:
			votes[step.ref] = step.vote
		}
	}
	return votes, dropped
}

// Vote sets the thumb on a document, in place of any before. It takes effect at the next Search.
func (s *Session) Vote(ref Ref, vote Vote) error {
	if vote != NoVote {
		var err error
		if _, ref, err = s.library.stored(ref); err != nil {
			return err
		}
	}
	s.record(step{ref: ref, vote: vote})
	return nil
}

// Drop keeps one of [Results.Added] from being added again.
func (s *Session) Drop(word string) { s.record(step{dropped: word}) }

func (s *Session) record(next step) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.steps = append(s.steps, next)
}

// Undo takes back the last Vote or Drop, and reports whether there was one.
func (s *Session) Undo() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	had := len(s.steps) > 0
	s.steps = s.steps[:max(len(s.steps)-1, 0)]
	return had
}

// Votes returns the thumbs on the current query.
func (s *Session) Votes() map[Ref]Vote {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	votes, _ := s.replay()
	return votes
}

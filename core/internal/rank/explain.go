package rank

import (
	"cmp"
	"slices"
)

// bonus is what a document scored beside its terms.
type bonus struct {
	nearness       float32 // on the terms' scale
	meaning, title float32 // on the final scale
}

func (s *search) reward(doc uint32, more bonus) {
	if s.bonuses == nil {
		s.bonuses = make(map[uint32]bonus, 2*leading)
	}
	b := s.bonuses[doc]
	s.bonuses[doc] = bonus{b.nearness + more.nearness, b.meaning + more.meaning, b.title + more.title}
}

// Cause is a kind of reason for a score.
type Cause uint8

// The causes.
const (
	Typed Cause = iota
	Added
	Nearness
	Meaning
	Title
)

// Reason is one part of a document's score. Word is set for Typed and Added.
type Reason struct {
	Cause Cause
	Word  string
	Score float32
}

// Reasons returns what raised a document's score, the greatest first.
func (r *Ranking) Reasons(doc uint32) []Reason {
	s := r.search
	b := s.bonuses[doc]
	reasons := []Reason{{Nearness, "", s.scale * b.nearness}, {Meaning, "", b.meaning}, {Title, "", b.title}}
	for cause, lists := range [...][]weighted{Typed: s.typed, Added: s.added} {
		for _, w := range lists {
			reason := Reason{Cause(cause), w.term.Label, s.scale * w.at(doc)}
			if i := slices.IndexFunc(reasons, func(r Reason) bool { return r.Cause == reason.Cause && r.Word == reason.Word }); i >= 0 {
				reasons[i].Score += reason.Score
			} else {
				reasons = append(reasons, reason)
			}
		}
	}
	reasons = slices.DeleteFunc(reasons, func(r Reason) bool { return r.Score <= 0 })
	slices.SortStableFunc(reasons, func(a, b Reason) int { return cmp.Compare(b.Score, a.Score) })
	return reasons
}

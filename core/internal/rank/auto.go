package rank

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
)

const (
	// leading is how many hits are scored again for nearness and meaning. It does not
	// depend on the limit, so asking for more results never changes the first.
	leading = 100
	// minDocumentsToGuess is the least that added words and meaning can be learned from.
	minDocumentsToGuess = 100
)

// auto is the default model. docs/ranking.md explains each step and what it is worth.
type auto struct{}

func (auto) formula(p Parameters) formula {
	return graded{fielded{okapi{K1: p.K1, B: p.B}, shortestShare}}
}

func (auto) rank(s *search) []Hit {
	// Pairs of characters are too poor a stand-in for words to guess from.
	mayGuess := s.Plan.Plain && !s.Plan.Unspaced && s.View.Count >= minDocumentsToGuess
	depth := max(s.Limit, leading)
	if mayGuess && !s.NoExpand {
		depth = leading
	}
	hits := s.withoutCopies(depth, s.top)
	if len(hits) == 0 {
		return nil
	}
	s.addNearness(hits[:min(len(hits), leading)])
	if mayGuess {
		doubt := doubt(hits)
		if !s.NoExpand {
			s.expand(hits, doubt)
			hits = s.withoutCopies(max(s.Limit, leading), s.topExpanded)
			s.addNearness(hits[:min(len(hits), leading)])
		}
		if point := s.Place(s.Plan); point != nil {
			s.addMeaning(hits, leading, point, meaningShare*doubt)
			s.smooth(hits[:min(len(hits), smoothed)], smoothingWeight*doubt)
		}
	}
	s.favourTitles(hits[:min(len(hits), leading)])
	return s.titleFirst(s.copiesLast(hits))
}

// doubt is 1 where the second hit is nearly as good as the best, and falls as the best stands alone.
// A question with one clear answer is only harmed by guessing at its topic.
func doubt(hits []Hit) float32 {
	const nearlyAsGood = 0.8
	if len(hits) < 2 {
		return 1
	}
	ratio := min(hits[1].Score/hits[0].Score/nearlyAsGood, 1)
	return ratio * ratio
}

// topExpanded returns the k best by typed and added terms together. Under operators, added terms only reorder.
func (s *search) topExpanded(k int) []Hit {
	lists := slices.DeleteFunc(slices.Concat(s.typed, s.added), func(w weighted) bool { return w.weight <= 0 })
	allowed := s.allowed()
	if s.Plan.Plain && allowed != nil && len(s.added) > 0 {
		sets := []*roaring.Bitmap{s.match()}
		for _, w := range s.added {
			sets = append(sets, w.bitmap())
		}
		allowed = dense(s.filtered(roaring.FastOr(sets...)))
	}
	return topK(lists, k, allowed)
}

// sum returns what a document scores by typed and added terms.
func (s *search) sum(doc uint32) (score float32) {
	for _, lists := range [...][]weighted{s.typed, s.added} {
		for _, w := range lists {
			score += w.at(doc)
		}
	}
	return score
}

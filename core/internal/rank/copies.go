package rank

import "winnow/core/internal/index"

const (
	// A text shorter than this is too likely to recur by chance, or as boilerplate, to mark a copy.
	minWordsOfCopy = 5
	maxCopyDepth   = 20_000
)

// withoutCopies returns the k best of top that do not repeat a better hit, going deeper if copies fill
// the list, and keeps the copies for copiesLast. A copy has the text of a better hit, and its score.
func (s *search) withoutCopies(k int, top func(k int) []Hit) []Hit {
	type likeness struct {
		text   uint32
		length uint32
	}
	for depth := k; ; depth *= 8 {
		hits := top(depth)
		originals := hits[:0]
		s.copies, s.isCopy = nil, nil
		var tied map[likeness]bool // among the hits with the score at hand
		for i, hit := range hits {
			hasTie := i+1 < len(hits) && hits[i+1].Score == hit.Score
			if hasTie || tied != nil {
				traits := s.View.Traits(hit.Doc)
				key := likeness{traits.TextHash, traits.Lengths[index.Text]}
				isCopy := tied[key] && key.length >= minWordsOfCopy && hit.Score > 0
				if tied == nil {
					tied = make(map[likeness]bool)
				}
				if tied[key] = true; !hasTie {
					tied = nil
				}
				if isCopy {
					s.noteCopy(hit)
					continue
				}
			}
			originals = append(originals, hit)
		}
		if len(originals) >= min(k, leading)*3/4 || len(hits) < depth || depth > maxCopyDepth {
			return originals
		}
	}
}

func (s *search) noteCopy(hit Hit) {
	if s.isCopy == nil {
		s.isCopy = make(map[uint32]bool)
	}
	s.copies, s.isCopy[hit.Doc] = append(s.copies, hit), true
}

// copiesLast appends the copies in their order, each scored below all that comes before.
func (s *search) copiesLast(hits []Hit) []Hit {
	if len(hits) == 0 {
		return hits
	}
	last := hits[len(hits)-1].Score
	for _, hit := range s.copies {
		hits = append(hits, Hit{hit.Doc, last / 2 * hit.Score / s.copies[0].Score})
	}
	return hits
}

package rank

import (
	"math"
	"slices"

	"winnow/core/internal/index"
)

// titleGain is the most that a title adds, as a share of the best score.
const titleGain = 0.25

// favourTitles raises the hits whose title has every typed word, the more so the less else it has.
// Someone who types a name wants that document, not the one most typical of its topic.
func (s *search) favourTitles(hits []Hit) {
	best := hits[0].Score
	for i, hit := range hits {
		words := 0
		for _, w := range s.typed {
			if w.term.Position < 0 {
				continue
			}
			if _, found := slices.BinarySearch(w.titled, hit.Doc); !found {
				words = 0
				break
			}
			words++
		}
		if words > 0 {
			covered := min(float64(words)/float64(s.View.Traits(hit.Doc).Lengths[index.Title]), 1)
			gain := titleGain * best * float32(math.Sqrt(covered))
			hits[i].Score += gain
			s.reward(hit.Doc, bonus{title: gain})
		}
	}
	sortHits(hits)
}

// mayHaveTitle saves a look in the dictionary of a shard in which some typed word is in no title.
func (s *search) mayHaveTitle(shard *index.Shard) bool {
	return !s.Plan.Plain || !slices.ContainsFunc(s.typed, func(w weighted) bool {
		at, _ := slices.BinarySearch(w.titled, shard.Base)
		return w.term.Position >= 0 && (at == len(w.titled) || w.titled[at] >= shard.Base+shard.Count)
	})
}

// titleFirst lifts the documents whose title is the query above all others.
func (s *search) titleFirst(hits []Hit) []Hit {
	var titled []Hit
	for _, shard := range s.View.Shards {
		if !s.mayHaveTitle(&shard) {
			continue
		}
		for number := range shard.Occurrences([]string{s.Plan.Title}) {
			doc := shard.Base + number
			if len(titled) < leading && s.View.Live.Contains(doc) && (s.Within == nil || s.Within.Contains(doc)) &&
				(s.Plan.Plain || s.match().Contains(doc)) && !s.isCopy[doc] {
				titled = append(titled, Hit{Doc: doc})
			}
		}
	}
	if len(titled) == 0 || len(hits) == 0 {
		return hits
	}
	lift := hits[0].Score
	for i, hit := range titled {
		if at := slices.IndexFunc(hits, func(h Hit) bool { return h.Doc == hit.Doc }); at >= 0 {
			titled[i].Score, hits = hits[at].Score, slices.Delete(hits, at, at+1)
		} else {
			titled[i].Score = s.scale * s.sum(hit.Doc)
		}
		titled[i].Score += lift
		s.reward(hit.Doc, bonus{title: lift})
	}
	return append(sortHits(titled), hits...)
}

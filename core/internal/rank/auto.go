package rank

import (
	"math"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"winnow/core/internal/latent"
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

func (auto) formula(p Parameters) formula { return graded{okapi{K1: p.K1 * tK1, B: p.B * tB}} }

func (auto) rank(s *search) []Hit {
	mayGuess := s.Plan.Plain && s.View.Count >= minDocumentsToGuess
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
		point := s.Place(s.Plan)
		if !s.NoExpand {
			seeds := slices.Clone(hits[:min(len(hits), leading)])
			if tPreLsa > 0 && point != nil {
				for i := range seeds {
					c, _ := s.Meaning.Cosine(point, seeds[i].Doc)
					seeds[i].Score = (1-tPreLsa*doubt)*seeds[i].Score/hits[0].Score + tPreLsa*doubt*max(c, 0)
				}
				sortHits(seeds)
			}
			if point != nil && tLsaPrf > 0 {
				centre := s.Meaning.Origin()
				for _, hit := range seeds[:min(len(seeds), int(tPrfDocs))] {
					s.Meaning.AddDocument(centre, hit.Doc, float32(math.Pow(float64(hit.Score/seeds[0].Score), float64(tPrfPow))))
				}
				centre.Normalise()
				point.Add(tLsaPrf, centre)
				point.Normalise()
			}
			s.expand(seeds, tPrfWeight*doubt)
			hits = s.withoutCopies(max(s.Limit, leading), s.topExpanded)
			s.addNearness(hits[:min(len(hits), leading)])
		}
		s.addMeaning(hits, leading, point, tLsa*doubt)
	}
	return s.titleFirst(s.copiesLast(hits))
}

// doubt is 1 where several hits are as good as the best, and falls as the best stands alone.
// A question with one clear answer is only harmed by guessing at its topic.
func doubt(hits []Hit) float32 {
	if len(hits) < 2 {
		return 1
	}
	return min(1, float32(math.Pow(float64(hits[1].Score/hits[0].Score/tDoubtAt), float64(tDoubtPow))))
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

// addMeaning scales the scores so that the best is 1 - share, adds share of the cosine
// with point to the first n, and sorts those again.
func (s *search) addMeaning(hits []Hit, n int, point latent.Point, share float32) {
	if point == nil || len(hits) == 0 || hits[0].Score <= 0 {
		return
	}
	best := hits[0].Score
	s.scale = (1 - share) / best
	for i, hit := range hits {
		hits[i].Score *= s.scale
		if i >= n {
			continue
		}
		cosine, isPlaced := s.Meaning.Cosine(point, hit.Doc)
		if !isPlaced { // its words must speak for it
			cosine = hit.Score / best / 2
		}
		hits[i].Score += share * max(cosine, 0)
		s.reward(hit.Doc, bonus{meaning: share * max(cosine, 0)})
	}
	sortHits(hits[:min(n, len(hits))])
}

// titleFirst lifts the documents whose title is the query above all others.
func (s *search) titleFirst(hits []Hit) []Hit {
	var titled []Hit
	for _, shard := range s.View.Shards {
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

// sum returns what a document scores by typed and added terms.
func (s *search) sum(doc uint32) (score float32) {
	for _, lists := range [...][]weighted{s.typed, s.added} {
		for _, w := range lists {
			score += w.at(doc)
		}
	}
	return score
}

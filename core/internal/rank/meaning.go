package rank

import "winnow/core/internal/latent"

const (
	meaningShare = 0.33
	// The first hits lend each other score, in proportion to how alike they are.
	smoothed        = 50
	smoothingWeight = 0.5
	// loneliness is the likeness of an imagined neighbour with no score, which keeps a faint one from counting in full.
	loneliness = 0.05
)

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
		s.addForMeaning(&hits[i], share*max(cosine, 0))
	}
	sortHits(hits[:min(n, len(hits))])
}

// addForMeaning allows for a document of a word or two being trivially on their topic.
func (s *search) addForMeaning(hit *Hit, gain float32) {
	gain *= s.corpus.substance(s.View.Traits(hit.Doc).Lengths)
	hit.Score += gain
	s.reward(hit.Doc, bonus{meaning: gain})
}

// smooth raises each hit by the mean lead of the hits that are like it: relevant
// documents resemble each other, and chance matches do not.
func (s *search) smooth(hits []Hit, weight float32) {
	if len(hits) < 3 {
		return
	}
	docs := make([]uint32, len(hits))
	for i, hit := range hits {
		docs[i] = hit.Doc
	}
	leads, likeness, last := make([]float32, len(hits)), make([]float32, len(hits)), hits[len(hits)-1].Score
	s.Meaning.EachPair(docs, func(i, j int, cosine float32) {
		alike := fourthPower(max(cosine, 0))
		leads[i], likeness[i] = leads[i]+alike*(hits[j].Score-last), likeness[i]+alike
		leads[j], likeness[j] = leads[j]+alike*(hits[i].Score-last), likeness[j]+alike
	})
	for i := range hits {
		s.addForMeaning(&hits[i], weight*leads[i]/(likeness[i]+loneliness))
	}
	sortHits(hits)
}

package rank

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"winnow/core/internal/latent"
	"winnow/core/internal/query"
)

const (
	// feedbackDepth is how many hits are scored in full once there are votes.
	feedbackDepth = 1000
	// maxCompared is how many documents are searched by meaning alone; past it, only the nearest topics are.
	maxCompared   = 20_000
	maxNeighbours = 200
)

// Feedback is what votes have taught about a query.
type Feedback struct {
	// Terms are added to the query. A negative weight counts against a document.
	Terms []query.Term
	// Point is where the query now stands in the latent spaces, or nil; Share is the cosine's part of the score.
	Point latent.Point
	Share float32
	// Down holds the documents voted down, which are ranked last.
	Down []uint32
}

func (s *search) rankWithFeedback() []Hit {
	f := s.Feedback
	for _, term := range f.Terms {
		s.add(term, nil)
	}
	hits := s.topExpanded(feedbackDepth)
	if !s.Plan.Plain || len(s.typed) == 0 {
		hits = s.unranked(feedbackDepth, hits)
	}
	hits = s.withNeighbours(hits)
	for _, w := range s.added {
		for i := 0; w.weight < 0 && i < len(hits); i++ {
			hits[i].Score = max(hits[i].Score+w.at(hits[i].Doc), 0)
		}
	}
	s.addNearness(sortHits(hits)[:min(len(hits), leading)])
	s.addMeaning(hits, len(hits), f.Point, f.Share)
	s.smooth(hits[:min(len(hits), leading)], smoothingWeight)
	for i, hit := range hits {
		if slices.Contains(f.Down, hit.Doc) {
			hits[i].Score = 0
		}
	}
	return sortHits(hits)
}

// withNeighbours adds the documents that are near in meaning although their words scored little.
func (s *search) withNeighbours(hits []Hit) []Hit {
	if s.Feedback.Point == nil || !s.Plan.Plain || len(s.added) == 0 || s.added[0].weight < 0 {
		return hits
	}
	docs := s.View.Live
	if s.View.Count > maxCompared {
		docs = s.Meaning.Neighbourhood(s.Feedback.Point, maxCompared/2)
	}
	found := roaring.New()
	for _, hit := range hits {
		found.Add(hit.Doc)
	}
	for _, hit := range s.nearest(s.Feedback.Point, s.filtered(docs), maxNeighbours) {
		// One that holds no word of the query could not say why it was found.
		if score := s.sum(hit.Doc); score > 0 && !found.Contains(hit.Doc) {
			hits = append(hits, Hit{hit.Doc, score})
		}
	}
	return hits
}

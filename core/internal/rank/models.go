package rank

import (
	"math"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"winnow/core/internal/latent"
	"winnow/core/internal/query"
)

// Model is one way to order documents.
type Model interface {
	formula(Parameters) formula
	// rank returns at least the best s.Limit hits, best first.
	rank(s *search) []Hit
}

// Named is a model with what users know it by.
type Named struct {
	Name, Description string
	Model
}

// Models lists every model, the default first.
var Models = []Named{
	{"auto", "BM25F with nearness, added words and meaning", auto{}},
	{"bm25", "Okapi BM25", summed(func(p Parameters) formula { return okapi{K1: p.K1, B: p.B} })},
	{"bm25f", "BM25 with the title weighted 3", summed(func(p Parameters) formula { return fielded{okapi: okapi{K1: p.K1, B: p.B}} })},
	{"bm25+", "BM25 with a floor of delta for each word found", summed(func(p Parameters) formula { return okapi(p) })},
	{"bm15", "BM25 that ignores length", summed(func(p Parameters) formula { return okapi{K1: p.K1} })},
	{"bm11", "BM25 fully normalised by length", summed(func(p Parameters) formula { return okapi{K1: p.K1, B: 1} })},
	{"bm1", "The rarity of each word found", summed(func(Parameters) formula { return okapi{} })},
	{"bm0", "The number of words found", summed(func(Parameters) formula { return coordination{} })},
	{"tfidf", "Cosine of TF-IDF vectors", tfidf{}},
	{"lsi", "Cosine in the latent space", lsi{share: 1}},
	{"cluster", "Cosine in the latent space, within the nearest topics", lsi{share: 0.2}},
	{"blend", "BM25 with title matches and skip-bigrams", blend{}},
	{"boolean", "Documents with every word, unranked", boolean{}},
}

// allowed returns the documents that top-k may return. Where matching is just holding any
// of the terms, the lists see to that by themselves.
func (s *search) allowed() docSet {
	switch {
	case !s.Plan.Plain || slices.ContainsFunc(s.Plan.Terms, func(t query.Term) bool { return t.Optional }):
		return dense(s.candidates())
	case s.Within != nil:
		return dense(s.Within)
	}
	return nil
}

func dense(docs *roaring.Bitmap) docSet { return append(docs.ToDense(), 0) }

// top returns the k best matches by the typed terms.
func (s *search) top(k int) []Hit {
	hits := topK(s.typed, k, s.allowed())
	if !s.Plan.Plain && len(hits) < k {
		return s.unranked(k, hits)
	}
	return hits
}

// summed is a model whose score is the sum of a formula over the query's terms.
type summed func(Parameters) formula

func (m summed) formula(p Parameters) formula { return m(p) }
func (summed) rank(s *search) []Hit           { return s.top(s.Limit) }

type tfidf struct{}

func (tfidf) formula(Parameters) formula { return vectorSpace{} }

func (tfidf) rank(s *search) []Hit {
	var squares float64
	for i := range s.typed {
		if w := &s.typed[i]; len(w.docs) > 0 {
			w.weight *= w.rarity
			squares += float64(w.weight * w.weight)
		}
	}
	for i := 0; i < len(s.typed) && squares > 0; i++ {
		s.typed[i].weight /= float32(math.Sqrt(squares))
	}
	return s.top(s.Limit)
}

// lsi scores the given share of the documents, taken from the topics nearest the query.
type lsi struct{ share float64 }

func (lsi) formula(p Parameters) formula { return okapi{K1: p.K1, B: p.B} }

func (m lsi) rank(s *search) []Hit {
	point := s.Place(s.Plan)
	if point == nil { // the space is not built yet, or knows none of the words
		return s.top(s.Limit)
	}
	docs := s.View.Live
	if !s.Plan.Plain {
		docs = s.match()
	} else if m.share < 1 {
		docs = s.Meaning.Neighbourhood(point, int(math.Ceil(m.share*float64(s.View.Count))))
	}
	hits := s.nearest(point, s.filtered(docs), s.Limit)
	s.scale = 0
	for _, hit := range hits {
		s.reward(hit.Doc, bonus{meaning: hit.Score})
	}
	return hits
}

// Place returns where a query stands in the latent spaces, or nil.
func (r *Ranker) Place(plan *query.Plan) latent.Point {
	point := r.Meaning.Origin()
	for i := range plan.Terms {
		if term := &plan.Terms[i]; !term.Stop {
			r.Meaning.AddStem(point, term.Stem, term.Weight)
		}
	}
	if !point.Normalise() {
		return nil
	}
	return point
}

// nearest returns the k of docs that have the greatest cosine with a point.
func (r *Ranker) nearest(point latent.Point, docs *roaring.Bitmap, k int) []Hit {
	best := collector{k: k, threshold: math.SmallestNonzeroFloat32}
	for doc := range roaring.Values(docs) {
		cosine, _ := r.Meaning.Cosine(point, doc)
		best.offer(Hit{doc, cosine})
	}
	return best.sorted()
}

// blend adds to BM25 the rarity of each word found in the title, and the nearness of the words.
type blend struct{}

func (blend) formula(p Parameters) formula { return okapi{K1: p.K1, B: p.B} }

func (blend) rank(s *search) []Hit {
	for _, w := range s.typed {
		if w.term.Scope == (query.Scope{}) {
			inTitle := w.term.InTitle()
			s.typed = append(s.typed, weighted{s.list(&inTitle, coordination{}), &inTitle, blendTitleWeight * w.weight * w.rarity})
		}
	}
	hits := s.top(max(s.Limit, leading))
	s.addNearness(hits[:min(len(hits), leading)])
	return hits
}

const blendTitleWeight = 0.5

type boolean struct{}

func (boolean) formula(Parameters) formula { return coordination{} }

// requireEveryWord also confines the search, so that votes only reorder it.
func (s *search) requireEveryWord() {
	for _, w := range s.typed {
		if s.Plan.Plain && !w.term.Optional {
			s.matches = roaring.And(s.match(), w.bitmap())
		}
	}
	s.Within = s.candidates()
}

func (boolean) rank(s *search) []Hit {
	hits := s.unranked(s.Limit, nil)
	for i := range hits {
		hits[i].Score = 1
	}
	return hits
}

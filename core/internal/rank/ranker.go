// Package rank scores documents for a query: the models, top-k, expansion and the reasons for a score.
package rank

import (
	"math"
	"slices"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"

	"winnow/core/internal/index"
	"winnow/core/internal/latent"
	"winnow/core/internal/query"
)

// Ranker ranks the documents of one view. It is safe for concurrent use.
type Ranker struct {
	*query.Lexicon
	Meaning *latent.Meaning

	corpus corpus
	lists  *listCache
	// huge is set past hugeView documents.
	huge bool
}

// New prepares to rank a view.
func New(view *index.View) *Ranker {
	r := &Ranker{Lexicon: query.NewLexicon(view), Meaning: latent.Open(view), lists: newListCache(view.Count), huge: view.Count > hugeView}
	r.corpus = corpus{documents: float64(view.Count), norms: sync.OnceValue(r.measureNorms)}
	var words, having [index.Zones]float64
	for _, shard := range view.Shards {
		anyDeleted := !shard.Deleted.IsEmpty()
		for doc, traits := range shard.Traits() {
			if anyDeleted && shard.Deleted.Contains(uint32(doc)) {
				continue
			}
			for zone, length := range traits.Lengths {
				words[zone] += float64(length)
				having[zone] += float64(min(length, 1))
			}
		}
	}
	for zone := range words {
		r.corpus.average[zone] = float32(max(words[zone], 1) / max(having[zone], 1))
		r.corpus.averageTotal += float32(words[zone] / float64(max(view.Count, 1)))
	}
	r.corpus.averageTotal = max(r.corpus.averageTotal, math.SmallestNonzeroFloat32)
	return r
}

// measureNorms walks the whole index, which only the tfidf model needs.
func (r *Ranker) measureNorms() []float32 {
	stems := r.View.Stems(func(word string, _ index.Stats) bool { return !r.IsStop(word) })
	columns := make(map[string]uint32)
	for column, stem := range stems {
		for _, word := range stem.Words {
			columns[word] = uint32(column)
		}
	}
	var rows [][]index.Cell
	for _, shard := range r.View.Shards {
		rows = append(rows, shard.Rows(columns, 1)...)
	}
	documents := make([]int, len(stems))
	for doc := range roaring.Values(r.View.Live) {
		for _, cell := range rows[doc] {
			documents[cell.Column]++
		}
	}
	norms := make([]float32, len(rows))
	for doc, row := range rows {
		var squares float64
		for _, cell := range row {
			weight := float64(dampen(cell.Value) * vectorSpace{}.rarity(&r.corpus, documents[cell.Column]))
			squares += weight * weight
		}
		if norms[doc] = float32(math.Sqrt(squares)); squares == 0 {
			norms[doc] = 1
		}
	}
	return norms
}

// Request is a search to be ranked.
type Request struct {
	Plan       *query.Plan
	Model      Model
	Parameters Parameters
	Limit      int
	// Within holds the documents that pass the filters; nil passes all.
	Within   *roaring.Bitmap
	NoExpand bool
	// Dropped holds the stems that must not be added to the query.
	Dropped map[string]bool
	// Feedback is what votes have taught, or nil.
	Feedback *Feedback
}

// Hit is a ranked document.
type Hit struct {
	Doc   uint32
	Score float32
}

// Ranking is the answer to a request.
type Ranking struct {
	Hits []Hit
	// Added holds the terms that were added to the query, the weightiest first.
	Added []query.Term

	search *search
}

// search is the state of one request.
type search struct {
	*Ranker
	Request
	formula formula
	// typed and added are the terms that score, with their lists.
	typed, added []weighted
	// scale turns a sum over those lists into its part of the final score.
	scale   float32
	bonuses map[uint32]bonus
	matches *roaring.Bitmap
	copies  []Hit
	isCopy  map[uint32]bool
}

// Rank runs a request.
func (r *Ranker) Rank(request Request) *Ranking {
	s := &search{Ranker: r, Request: request, formula: request.Model.formula(request.Parameters), scale: 1}
	for i := range s.Plan.Terms {
		term := &s.Plan.Terms[i]
		if at := s.findTyped(term); at >= 0 {
			s.typed[at].weight += term.Weight
		} else if !term.Stop {
			s.typed = append(s.typed, weighted{r.list(term, s.formula), term, term.Weight})
		}
	}
	if _, needsAll := request.Model.(boolean); needsAll {
		s.requireEveryWord()
	}
	ranking := &Ranking{search: s}
	switch {
	case s.Feedback != nil:
		ranking.Hits = s.rankWithFeedback()
	case len(s.typed) == 0:
		ranking.Hits = s.unranked(s.Limit, nil)
	default:
		ranking.Hits = request.Model.rank(s)
	}
	ranking.Hits = ranking.Hits[:min(len(ranking.Hits), s.Limit)]
	for _, added := range s.added {
		if added.weight > 0 {
			ranking.Added = append(ranking.Added, *added.term)
		}
	}
	return ranking
}

// findTyped returns where a term stands among the typed ones, of which repeats are merged, or -1.
func (s *search) findTyped(term *query.Term) int {
	return slices.IndexFunc(s.typed, func(w weighted) bool { return w.term.Key == term.Key })
}

// Matches returns the documents that match the query's own words, whatever the filters.
func (r *Ranking) Matches() *roaring.Bitmap { return r.search.match() }

func (s *search) match() *roaring.Bitmap {
	if s.matches == nil {
		s.matches = s.Plan.Match(s.View.Live, func(term *query.Term) *roaring.Bitmap { return s.list(term, s.formula).bitmap() })
	}
	return s.matches
}

// candidates returns the documents that match and pass the filters.
func (s *search) candidates() *roaring.Bitmap { return s.filtered(s.match()) }

func (s *search) filtered(docs *roaring.Bitmap) *roaring.Bitmap {
	if s.Within == nil {
		return docs
	}
	return roaring.And(docs, s.Within)
}

// unranked fills hits up to n with candidates that no term scores, such as those of "NOT dog", in stored order.
func (s *search) unranked(n int, hits []Hit) []Hit {
	left := s.candidates().Clone()
	for _, hit := range hits {
		left.Remove(hit.Doc)
	}
	for doc := range roaring.Values(left) {
		if len(hits) >= n {
			break
		}
		hits = append(hits, Hit{Doc: doc})
	}
	return hits
}

package core

import (
	"slices"
	"sync"
	"time"

	"winnow/core/internal/query"
	"winnow/core/internal/rank"
	"winnow/core/internal/snippet"
	"winnow/core/internal/store"
)

// Results is a ranked list. It stays readable, as it was, while the library changes, and needs no closing.
// A hit's document and snippet are made when it is asked for, so a long list costs nothing up front.
type Results struct {
	Query string
	// Corrected is the query with its spelling corrected from the collection's words, or empty.
	Corrected string
	// Added lists the words that the engine added to the query, the weightiest first.
	Added []string
	// Total and Facets count the documents that match the query's own words.
	Total  int
	Facets []Facet
	Took   time.Duration

	ranker       *rank.Ranker
	ranking      *rank.Ranking
	hits         []rank.Hit
	refs         []Ref
	typed, added func() *snippet.Marker
	matching     sync.Mutex // the ranking works out its matches on first use
}

// Hit is one result.
type Hit struct {
	Ref
	Title, URL string
	Score      float64
	// Related is set for a hit that holds none of the query's own words; Via lists the added words that found it.
	Related bool
	Via     []string
	// Snippet is the passage that best shows the query, on one line, with Marks on its words.
	Snippet string
	Marks   []Mark
	Fields  []Field
}

// Mark is the start and the end of a marked word, in bytes.
type Mark [2]int

func newResults(r *rank.Ranker, typed string, plan *query.Plan, ranking *rank.Ranking) *Results {
	results := &Results{Query: typed, ranker: r, ranking: ranking, hits: ranking.Hits, refs: make([]Ref, len(ranking.Hits))}
	for i, hit := range ranking.Hits {
		shard, number := r.View.Locate(hit.Doc)
		results.refs[i] = Ref{shard.Collection.Name, shard.ID(number)}
	}
	results.typed = sync.OnceValue(func() *snippet.Marker { return snippet.NewMarker(plan.Terms) })
	results.added = sync.OnceValue(func() *snippet.Marker { return snippet.NewMarker(ranking.Added) })
	return results
}

// Len returns the number of hits.
func (r *Results) Len() int { return len(r.hits) }

// Ref names the i-th hit without reading it.
func (r *Results) Ref(i int) Ref { return r.refs[i] }

// Score returns the i-th hit's score without reading it. Scores compare only within one list.
func (r *Results) Score(i int) float64 { return float64(r.hits[i].Score) }

// Hit reads the i-th hit.
func (r *Results) Hit(i int) (hit Hit, err error) {
	defer store.Catch(&err)
	number := r.hits[i].Doc
	doc := r.ranker.View.Document(number).Document
	hit = Hit{Ref: r.refs[i], Title: doc.Title, URL: doc.URL, Score: r.Score(i), Fields: publicDocument(doc).Fields}
	marker := r.typed()
	if hit.Related = !r.matches(number); hit.Related {
		marker = r.added()
		for _, reason := range r.ranking.Reasons(number) {
			if reason.Cause == rank.Added {
				hit.Via = append(hit.Via, r.ranker.Written(reason.Word))
			}
		}
	}
	passage := marker.Best(&doc)
	hit.Snippet, hit.Marks = passage.Text, publicMarks(passage.Marks)
	return hit, nil
}

func (r *Results) matches(doc uint32) bool {
	r.matching.Lock()
	defer r.matching.Unlock()
	return r.ranking.Matches().Contains(doc)
}

// Marks returns where the query's words stand in any text, such as a hit's title or its whole document.
func (r *Results) Marks(text string) []Mark { return publicMarks(r.typed().Marks(text)) }

func publicMarks(marks []snippet.Mark) []Mark {
	public := make([]Mark, len(marks))
	for i, mark := range marks {
		public[i] = Mark{mark.Start, mark.End}
	}
	return public
}

// Cause is a kind of reason for a score.
type Cause string

// The causes of a score.
const (
	TypedWord  Cause = "typed"
	AddedWord  Cause = "added"
	Nearness   Cause = "nearness" // the query's words stand close together
	Meaning    Cause = "meaning"  // the document is on the query's topic
	ExactTitle Cause = "title"
)

var causes = [...]Cause{rank.Typed: TypedWord, rank.Added: AddedWord, rank.Nearness: Nearness, rank.Meaning: Meaning, rank.Title: ExactTitle}

// Share is one part of a hit's score.
type Share struct {
	Cause Cause
	// Word is set for a typed or an added word.
	Word string
	// Share is from 0 to 1, and a hit's shares add up to 1.
	Share float64
}

// Explain says why a hit scored as it did, the greatest share first. It returns nil for a document that is not a hit.
func (r *Results) Explain(ref Ref) (shares []Share) {
	i := slices.Index(r.refs, ref)
	if i < 0 {
		return nil
	}
	reasons := r.ranking.Reasons(r.hits[i].Doc)
	var total float64
	for _, reason := range reasons {
		total += float64(reason.Score)
	}
	for _, reason := range reasons {
		shares = append(shares, Share{causes[reason.Cause], reason.Word, float64(reason.Score) / total})
	}
	return shares
}

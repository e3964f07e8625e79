package rank

import (
	"cmp"
	"math"
	"slices"

	"winnow/core/internal/query"
)

// expand adds to the query the words that its best hits share (pseudo-relevance feedback).
func (s *search) expand(best []Hit, strength float32) {
	type candidate struct {
		word   *query.Word
		weight float32
	}
	var candidates []candidate
	places := make(map[string]int, 256)
	for _, hit := range best[:min(len(best), int(tPrfDocs))] {
		doc := s.View.Document(hit.Doc)
		usages := s.Profile(&doc.Document)
		var length float32
		for _, u := range usages {
			length += u.Total()
		}
		trust := float32(math.Pow(float64(hit.Score/best[0].Score), float64(tPrfPow)))
		for _, u := range usages {
			if !s.isAddable(u.Word) {
				continue
			}
			place, known := places[u.Word.Term.Stem]
			if !known {
				place, places[u.Word.Term.Stem], candidates = len(candidates), len(candidates), append(candidates, candidate{word: u.Word})
			}
			candidates[place].weight += trust * u.Total() / length
		}
	}
	for i, c := range candidates {
		candidates[i].weight *= float32(math.Pow(float64(s.Rarity(c.word)), float64(tPrfIDF)))
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.weight, a.weight) })
	candidates = candidates[:min(len(candidates), int(tPrfTerms))]

	var typedWeight, addedWeight float32
	for _, w := range s.typed {
		typedWeight += w.weight
	}
	for _, c := range candidates {
		addedWeight += c.weight
	}
	for _, c := range candidates {
		s.add(s.Addition(c.word, c.weight/addedWeight*typedWeight*strength))
	}
}

// isAddable leaves out words too rare to lead anywhere, and too common to tell documents apart.
func (s *search) isAddable(word *query.Word) bool {
	return word.Documents > 1 && float32(word.Documents) <= tPrfMaxDF*float32(s.View.Count)
}

// add puts a term into the query, unless the user has removed it. One that was typed gains its weight.
func (s *search) add(term query.Term) {
	if i := slices.IndexFunc(s.typed, func(w weighted) bool { return w.term.Stem == term.Stem }); i >= 0 {
		s.typed[i].weight += term.Weight
	} else if !s.Dropped[term.Stem] {
		s.added = append(s.added, weighted{s.list(&term, s.formula), &term, term.Weight})
	}
}

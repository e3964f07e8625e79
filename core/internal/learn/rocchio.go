// Package learn turns votes into a better query.
package learn

import (
	"cmp"
	"math"
	"slices"

	"winnow/core/internal/latent"
	"winnow/core/internal/query"
	"winnow/core/internal/rank"
	"winnow/core/internal/source"
)

// Votes holds the documents voted on, by their numbers in a ranker's view.
type Votes struct{ Up, Down []uint32 }

// Weighted is a stem's weight in a set of documents.
type Weighted struct {
	Word   *query.Word
	Weight float32
}

// Rarity weighs a word; 0 rules it out.
type Rarity func(*query.Word) float32

// CollectionRarity rules out a word that only one document has, since it can find no other.
func CollectionRarity(r *rank.Ranker, word *query.Word) float32 {
	if word.Documents < 2 {
		return 0
	}
	return r.Rarity(word)
}

// Rocchio moves a query towards the documents voted up and away from those voted down,
// both among terms and in the latent space.
func Rocchio(r *rank.Ranker, plan *query.Plan, votes Votes) *rank.Feedback {
	feedback := &rank.Feedback{Down: votes.Down, Share: tShare, Point: movePoint(r, plan, votes)}
	var typedSquares float64
	typed := make(map[string]bool)
	for _, term := range plan.Terms {
		if typed[term.Stem] = true; !term.Stop {
			typedSquares += float64(term.Weight * term.Weight)
		}
	}
	// The query keeps its own weights, so the documents are brought to its length.
	scale := float32(math.Sqrt(max(typedSquares, 1)))
	up := read(r, votes.Up)
	rarity := func(word *query.Word) float32 { return CollectionRarity(r, word) }
	weights := difference(r, rarity, up, read(r, votes.Down))
	var forCount, againstCount int
	for _, w := range weights {
		weight := w.Weight * scale / float32(math.Pow(float64(r.Rarity(w.Word)), float64(tUnIDF)))
		switch {
		case w.Word.Documents < 2, weight <= 0, forCount >= int(tTerms):
		case typed[w.Word.Term.Stem]:
			feedback.Terms = append(feedback.Terms, r.Addition(w.Word, weight))
		default:
			feedback.Terms, forCount = append(feedback.Terms, r.Addition(w.Word, min(weight, tCap))), forCount+1
		}
	}
	pairUp(feedback.Terms, countBigrams(r, up))
	for _, w := range slices.Backward(weights) {
		if w.Weight < 0 && againstCount < int(tAgainst) && w.Word.Documents > 1 && !typed[w.Word.Term.Stem] {
			weight := w.Weight * scale / float32(math.Pow(float64(r.Rarity(w.Word)), float64(tUnIDF)))
			feedback.Terms, againstCount = append(feedback.Terms, r.Addition(w.Word, weight)), againstCount+1
		}
	}
	return feedback
}

func read(r *rank.Ranker, docs []uint32) []source.Document {
	documents := make([]source.Document, len(docs))
	for i, doc := range docs {
		documents[i] = r.View.Document(doc).Document
	}
	return documents
}

// difference returns beta times the mean of up less gamma times the mean of down, the weightiest stems first.
func difference(r *rank.Ranker, rarity Rarity, up, down []source.Document) (weights []Weighted) {
	places := make(map[string]int)
	add := func(docs []source.Document, share float32) {
		for i := range docs {
			for _, w := range vector(r, rarity, &docs[i]) {
				place, known := places[w.Word.Term.Stem]
				if !known {
					place, places[w.Word.Term.Stem], weights = len(weights), len(weights), append(weights, Weighted{Word: w.Word})
				}
				weights[place].Weight += share * w.Weight / float32(len(docs))
			}
		}
	}
	add(up, tBeta*float32(math.Pow(float64(len(up)), float64(tGrow))))
	add(down, -tGamma)
	slices.SortStableFunc(weights, func(a, b Weighted) int { return cmp.Compare(b.Weight, a.Weight) })
	return weights
}

// vector returns a document as a unit vector: each zone's own unit TF-IDF vector, mixed by weight.
func vector(r *rank.Ranker, rarity Rarity, doc *source.Document) []Weighted {
	usages := r.Profile(doc)
	mixed, zone := make(latent.Vector, len(usages)), make(latent.Vector, len(usages))
	for _, z := range [...]struct {
		weight float32
		count  func(rank.Usage) float32
	}{
		{tTitle, func(u rank.Usage) float32 { return u.Title }},
		{tSummary, func(u rank.Usage) float32 { return u.Summary }},
		{tBody, func(u rank.Usage) float32 { return u.Summary*tBodyAll + u.Body }},
	} {
		for i, u := range usages {
			if zone[i] = 0; z.count(u) > 0 {
				zone[i] = (1 + float32(math.Log(float64(z.count(u))))) * float32(math.Pow(float64(rarity(u.Word)), float64(tIDF)))
			}
		}
		zone.Normalise()
		mixed.Add(z.weight, zone)
	}
	mixed.Normalise()
	weights := make([]Weighted, len(usages))
	for i, u := range usages {
		weights[i] = Weighted{u.Word, mixed[i]}
	}
	return weights
}

func movePoint(r *rank.Ranker, plan *query.Plan, votes Votes) latent.Point {
	point := r.Place(plan)
	if point == nil {
		point = r.Meaning.Origin()
	}
	for _, doc := range votes.Up {
		r.Meaning.AddDocument(point, doc, tLBeta*float32(math.Pow(float64(len(votes.Up)), float64(tGrow)))/float32(len(votes.Up)))
	}
	for _, doc := range votes.Down {
		r.Meaning.AddDocument(point, doc, -tLGamma/float32(len(votes.Down)))
	}
	if !point.Normalise() {
		return nil
	}
	return point
}

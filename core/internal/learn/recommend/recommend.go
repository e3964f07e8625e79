// Package recommend ranks unseen items for a person: first by content, meaning how close
// an item is to what they liked and looked for, and then by what turned up together.
package recommend

import (
	"cmp"
	"slices"
)

// Scored is an item and a score, of which only the proportions matter.
type Scored[T comparable] struct {
	Item  T
	Score float64
}

// Interest is one thing that a person liked or looked for, with the items closest to it.
type Interest[T comparable] struct {
	Weight float64
	Near   []Scored[T]
}

// Together stands in a Pick for the reason that an item turned up beside liked ones.
const Together = -1

// Pick is a recommended item.
type Pick[T comparable] struct {
	Scored[T]
	// Because is the index of the interest that counted most, or Together.
	Because int
}

// Rank blends content with the scores of Factors, which get share of the weight, and
// returns every item that either speaks for, best first.
func Rank[T comparable](interests []Interest[T], together []Scored[T], share float64) []Pick[T] {
	var picks []Pick[T]
	var strongest []float64
	places := map[T]int{}
	add := func(item T, score float64, because int) {
		if score <= 0 {
			return
		}
		place, known := places[item]
		if !known {
			place, places[item] = len(picks), len(picks)
			picks, strongest = append(picks, Pick[T]{Scored[T]{Item: item}, because}), append(strongest, 0)
		}
		picks[place].Score += score
		// Content makes the better explanation wherever there is one.
		if because != Together && score > strongest[place] {
			picks[place].Because, strongest[place] = because, score
		}
	}
	for i, interest := range interests {
		top := best(interest.Near)
		for _, near := range interest.Near {
			add(near.Item, interest.Weight*near.Score/top, i)
		}
	}
	var top float64
	for _, pick := range picks {
		top = max(top, pick.Score)
	}
	for i := range picks {
		picks[i].Score *= (1 - share) / top
	}
	top = best(together)
	for _, one := range together {
		add(one.Item, share*one.Score/top, Together)
	}
	slices.SortStableFunc(picks, func(a, b Pick[T]) int { return cmp.Compare(b.Score, a.Score) })
	return picks
}

// best returns the highest score, or a tiny one if none is positive.
func best[T comparable](scores []Scored[T]) float64 {
	top := 1e-12
	for _, one := range scores {
		top = max(top, one.Score)
	}
	return top
}

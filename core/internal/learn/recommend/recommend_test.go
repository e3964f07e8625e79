package recommend

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

type near = []Scored[string]

func TestRank(t *testing.T) {
	interests := []Interest[string]{
		{Weight: 1, Near: near{{"kennel", 40}, {"vet", 30}}},
		{Weight: 0.8, Near: near{{"vet", 0.2}, {"cattery", 0.1}}},
		{Weight: 1},
	}
	together := near{{"library", 3}, {"cattery", 1.5}, {"unlike", -2}}
	for share, want := range map[float64][]Pick[string]{
		0:   {{Scored[string]{"vet", 1}, 1}, {Scored[string]{"kennel", 1 / 1.55}, 0}, {Scored[string]{"cattery", 0.4 / 1.55}, 1}},
		0.6: {{Scored[string]{"library", 0.6}, Together}, {Scored[string]{"cattery", 0.16/1.55 + 0.3}, 1}, {Scored[string]{"vet", 0.4}, 1}, {Scored[string]{"kennel", 0.4 / 1.55}, 0}},
	} {
		got := Rank(interests, together, share)
		if !slices.EqualFunc(got, want, func(a, b Pick[string]) bool {
			return a.Item == b.Item && a.Because == b.Because && math.Abs(a.Score-b.Score) < 1e-9
		}) {
			t.Errorf("share %v: got %v, want %v", share, got, want)
		}
	}
}

func TestFactorsFindTheRestOfAGroup(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	// Items come in five groups of ten, and each history holds six of one group.
	histories := make([][]int, 40)
	for h := range histories {
		for _, item := range random.Perm(10)[:6] {
			histories[h] = append(histories[h], 10*(h%5)+item)
		}
	}
	factors := Factorise(histories)
	for h, history := range histories {
		picks := Rank(nil, factors.Scores(h), 1)
		first := picks[slices.IndexFunc(picks, func(p Pick[int]) bool { return !slices.Contains(history, p.Item) })]
		if first.Item/10 != h%5 {
			t.Errorf("history %v gets %d", history, first.Item)
		}
	}
}

func TestFactorsOfTooLittle(t *testing.T) {
	if scores := Factorise([][]int{nil}).Scores(0); len(scores) > 0 {
		t.Errorf("no items, but %v", scores)
	}
	if scores := Factorise([][]int{{7, 7}}).Scores(0); len(scores) != 1 || scores[0].Item != 7 {
		t.Errorf("one item, but %v", scores)
	}
}

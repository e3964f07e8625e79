package recommend

import (
	"math"
	"math/rand/v2"
)

const (
	dimensions     = 64
	passes         = 60
	learningRate   = 0.08
	regularisation = 0.02
)

// Factors is a matrix factorisation of histories by items, trained by Bayesian
// Personalised Ranking (Rendle et al., 2009): a history should score each item it
// holds above any that it does not.
type Factors[T comparable] struct {
	items     []T
	ofItem    [][]float32
	ofHistory [][]float32
}

// Factorise learns which items go together. The same histories give the same factors.
func Factorise[T comparable](histories [][]T) *Factors[T] {
	f := &Factors[T]{}
	numbers := map[T]int{}
	held := map[[2]int]bool{}
	var pairs [][2]int
	for h, history := range histories {
		for _, item := range history {
			number, known := numbers[item]
			if !known {
				number = len(f.items)
				numbers[item] = number
				f.items = append(f.items, item)
			}
			if pair := [2]int{h, number}; !held[pair] {
				held[pair] = true
				pairs = append(pairs, pair)
			}
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	f.ofItem, f.ofHistory = smallRandom(random, len(f.items)), smallRandom(random, len(histories))
	for range passes * len(pairs) {
		pair, other := pairs[random.IntN(len(pairs))], random.IntN(len(f.items))
		if !held[[2]int{pair[0], other}] {
			prefer(f.ofHistory[pair[0]], f.ofItem[pair[1]], f.ofItem[other])
		}
	}
	return f
}

func smallRandom(random *rand.Rand, n int) [][]float32 {
	rows := make([][]float32, n)
	for i := range rows {
		rows[i] = make([]float32, dimensions)
		for d := range rows[i] {
			rows[i][d] = float32(0.03 * random.NormFloat64())
		}
	}
	return rows
}

// prefer takes one gradient step towards history scoring held above other.
func prefer(history, held, other []float32) {
	doubt := float32(1 / (1 + math.Exp(float64(dot(history, held)-dot(history, other)))))
	for d, h := range history {
		history[d] += learningRate * (doubt*(held[d]-other[d]) - regularisation*h)
		held[d] += learningRate * (doubt*h - regularisation*held[d])
		other[d] += learningRate * (-doubt*h - regularisation*other[d])
	}
}

func dot(a, b []float32) (sum float32) {
	for d, x := range a {
		sum += x * b[d]
	}
	return sum
}

// Scores returns how well each item of any history fits the numbered one.
func (f *Factors[T]) Scores(history int) []Scored[T] {
	scores := make([]Scored[T], len(f.items))
	for i, item := range f.items {
		scores[i] = Scored[T]{item, float64(dot(f.ofHistory[history], f.ofItem[i]))}
	}
	return scores
}

// Share is the weight that factors earn beside content. It grows with the histories
// they were trained on, because a handful say little about what goes together.
func Share(histories int) float64 { return min(float64(histories)/30, 0.5) }

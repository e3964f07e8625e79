package spell

import (
	"cmp"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func sorted(counts map[string]int) iter.Seq2[string, int] {
	words := slices.Sorted(maps.Keys(counts))
	return func(yield func(string, int) bool) {
		for _, word := range words {
			if !yield(word, counts[word]) {
				return
			}
		}
	}
}

func naiveEdits(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = min(d[i-1][j], d[i][j-1], d[i-1][j-1]) + 1
			if a[i-1] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-1][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}

func naiveNear(counts map[string]int, word string) []Match {
	allowed := 0
	switch length := len([]rune(word)); {
	case strings.Contains(word, "7"):
	case length >= 9:
		allowed = 2
	case length >= 5:
		allowed = 1
	}
	var matches []Match
	for other := range counts {
		if n := naiveEdits([]rune(word), []rune(other)); n > 0 && n <= allowed && !strings.Contains(other, "7") {
			matches = append(matches, Match{other, n})
		}
	}
	slices.SortFunc(matches, func(a, b Match) int {
		return cmp.Or(a.Edits-b.Edits, counts[b.Word]-counts[a.Word], cmp.Compare(a.Word, b.Word))
	})
	return matches
}

// mutations draws a word and a vocabulary of words a few edits from it.
func mutations(t *rapid.T) (string, map[string]int) {
	letter := rapid.SampledFrom([]rune("aaabbbccceeehhhсссббб7"))
	word := rapid.SliceOfN(letter, 3, 12).Draw(t, "word")
	counts := map[string]int{}
	for range 20 {
		other := slices.Clone(word)
		for range rapid.IntRange(0, 3).Draw(t, "edits") {
			i := rapid.IntRange(0, len(other)-1).Draw(t, "place")
			switch kind := rapid.IntRange(0, 3).Draw(t, "kind"); {
			case kind == 0 && i > 0:
				other[i], other[i-1] = other[i-1], other[i]
			case kind == 1 && len(other) > 1:
				other = slices.Delete(other, i, i+1)
			case kind == 2:
				other = slices.Insert(other, i, letter.Draw(t, "letter"))
			default:
				other[i] = letter.Draw(t, "letter")
			}
		}
		counts[string(other)] = rapid.IntRange(1, 4).Draw(t, "count")
	}
	return string(word), counts
}

func TestNearAgreesWithNaiveScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		word, counts := mutations(t)
		if got, want := New(sorted(counts)).Near(word), naiveNear(counts, word); !slices.Equal(got, want) {
			t.Fatalf("Near(%q) = %v, want %v", word, got, want)
		}
	})
}

func TestCorrectOffersOnlyOtherKnownWords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		word, counts := mutations(t)
		got, changed := New(sorted(counts)).Correct(word)
		if changed != (got != word) || changed && (counts[got] == 0 || counts[word] > 0) {
			t.Fatalf("Correct(%q) = %q, %v", word, got, changed)
		}
	})
}

func TestCorrect(t *testing.T) {
	speller := New(sorted(map[string]int{
		"the": 900, "dog": 40, "shelter": 30, "smelter": 1, "elephant": 5, "photograph": 4, "knowledge": 9,
		"education": 50, "rabbit": 2, "habit": 20, "cancer": 80, "dancer": 2, "2024": 5, "b12": 3,
		"собака": 4, "図書館": 3, "veterinarian": 2, "psychology": 3,
	}))
	for typed, want := range map[string]string{
		"hte": "the", "dgo": "dog", "sheltr": "shelter", "snelter": "shelter", "elefant": "elephant",
		"fotograf": "photograph", "nolledge": "knowledge", "edjucashun": "education", "rabit": "rabbit",
		"vancer": "cancer", "сабака": "собака", "vetrenarien": "veterinarian", "sycology": "psychology",
		// These stay as they are.
		"dancer": "dancer", "2025": "2025", "b13": "b13", "xqzvkw": "xqzvkw", "fox": "fox", "図書室": "図書室", "": "",
		strings.Repeat("a", 500): strings.Repeat("a", 500),
	} {
		if got, changed := speller.Correct(typed); got != want || changed != (want != typed) {
			t.Errorf("Correct(%q) = %q, %v, want %q", typed, got, changed, want)
		}
	}
}

// pronounceable makes words from syllables, which crowd together as real words do.
func pronounceable(n int) map[string]int {
	random := rand.New(rand.NewPCG(1, 2))
	onsets := strings.Fields("b c d f g h l m n p r s t v w st tr pl ch")
	rimes := strings.Fields("a e i o u a e i o an er in on al es y")
	counts := map[string]int{}
	for len(counts) < n {
		var word string
		for range 2 + random.IntN(3) {
			word += onsets[random.IntN(len(onsets))] + rimes[random.IntN(len(rimes))]
		}
		counts[word]++
	}
	return counts
}

func BenchmarkSpeller(b *testing.B) {
	// A dictionary hands its words over from one run of memory.
	words := strings.Fields(strings.Join(slices.Sorted(maps.Keys(pronounceable(300_000))), " "))
	all := func(yield func(string, int) bool) {
		for i, word := range words {
			yield(word, 1+i%7)
		}
	}
	speller := New(all)
	typed := strings.Fields("sheltr hospitl educaton envirnment comunity reserch internashonal wildlfe")
	b.Run("New", func(b *testing.B) {
		for b.Loop() {
			New(all)
		}
	})
	b.Run("Near", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			speller.Near(typed[i%len(typed)])
		}
	})
	b.Run("Correct", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			speller.Correct(typed[i%len(typed)])
		}
	})
}

// Package spell finds the words of a collection that a mistyped word may have meant.
//
// Words are shelved by length, each with a 64-bit summary of its letters. A look-up
// scans the summaries on a few shelves and aligns only the words that could be close.
package spell

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"
	"sort"
	"unicode"
)

// maxLetters bounds the words that take part: anything longer is a code, not a word.
const maxLetters = 48

// Speller is immutable and safe for concurrent use.
type Speller struct {
	shelves [maxLetters + 1]shelf
}

// shelf holds the words of one length, in sorted order.
type shelf struct {
	text   []byte
	ends   []uint32
	bags   []bag
	counts []uint32
}

func (s *shelf) add(word string, letters bag, count int) {
	if n := len(s.bags); n == cap(s.bags) {
		// Doubling copies far less than append's own growth does at these sizes.
		s.text, s.ends = slices.Grow(s.text, len(s.text)), slices.Grow(s.ends, n)
		s.bags, s.counts = slices.Grow(s.bags, n), slices.Grow(s.counts, n)
	}
	s.text = append(s.text, word...)
	s.ends = append(s.ends, uint32(len(s.text)))
	s.bags = append(s.bags, letters)
	s.counts = append(s.counts, uint32(min(max(count, 1), math.MaxInt32)))
}

func (s *shelf) word(i int) []byte {
	if i == 0 {
		return s.text[:s.ends[0]]
	}
	return s.text[s.ends[i-1]:s.ends[i]]
}

// from returns the place of the first word that does not sort before word.
func (s *shelf) from(word string) int {
	return sort.Search(len(s.ends), func(i int) bool { return string(s.word(i)) >= word })
}

// bag summarises a word's letters: a low bit for a letter's first use, a high bit for its second.
type bag uint64

func (b bag) with(letter rune) bag {
	bit := bag(1) << (letter & 31)
	return b | bit | (b&bit)<<32
}

// apart is a lower bound on the edits between two words, since an edit adds at most
// one letter and removes at most one.
func (b bag) apart(other bag) int {
	return max(bits.OnesCount64(uint64(b&^other)), bits.OnesCount64(uint64(other&^b)))
}

// measure returns a word's bag and length, and whether typos apply to it at all.
func measure(word string) (letters bag, length int, ok bool) {
	for _, r := range word {
		if (r < 'a' || r > 'z') && unicode.IsNumber(r) {
			return 0, 0, false
		}
		letters = letters.with(r)
		length++
	}
	return letters, length, length > 0 && length <= maxLetters
}

// New builds a Speller from folded words in sorted order, each with its number of
// occurrences. The strings are copied. Words that hold a digit are left out.
func New(words iter.Seq2[string, int]) *Speller {
	speller := &Speller{}
	for word, count := range words {
		letters, length, ok := measure(word)
		if !ok {
			continue
		}
		speller.shelves[length].add(word, letters, count)
	}
	return speller
}

// Match is a word of the collection and its distance from the word asked about.
type Match struct {
	Word  string
	Edits int
}

// Near returns the other words that a typo could have turned into word: one edit away
// from five letters, two from nine, none when it holds a digit. Swapping two
// neighbours is one edit. Fewer edits come first, then commoner words.
func (s *Speller) Near(word string) []Match {
	letters, length, ok := measure(word)
	if !ok || length < 5 {
		return nil
	}
	allowed := 1
	if length >= 9 {
		allowed = 2
	}
	type counted struct {
		Match
		count uint32
	}
	var found []counted
	typed, other := []rune(word), make([]rune, 0, maxLetters)
	for n := length - allowed; n <= min(length+allowed, maxLetters); n++ {
		shelf := &s.shelves[n]
		for i, theirs := range shelf.bags {
			if letters.apart(theirs) > allowed {
				continue
			}
			other = decode(other, shelf.word(i))
			if n := edits(typed, other, allowed); n > 0 && n <= allowed {
				found = append(found, counted{Match{string(shelf.word(i)), n}, shelf.counts[i]})
			}
		}
	}
	slices.SortFunc(found, func(a, b counted) int {
		return cmp.Or(cmp.Compare(a.Edits, b.Edits), cmp.Compare(b.count, a.count), cmp.Compare(a.Word, b.Word))
	})
	var matches []Match
	for _, one := range found {
		matches = append(matches, one.Match)
	}
	return matches
}

func decode(buffer []rune, word []byte) []rune {
	buffer = buffer[:0]
	for _, r := range string(word) {
		buffer = append(buffer, r)
	}
	return buffer
}

// edits returns the optimal string alignment distance, or limit+1 when it is greater.
// Branching beats a table while the limit is this small.
func edits(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 || limit == 0 {
		return min(len(a)+len(b), limit+1)
	}
	rest := min(edits(a[1:], b[1:], limit-1), edits(a[1:], b, limit-1), edits(a, b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, edits(a[2:], b[2:], limit-1))
	}
	return rest + 1
}

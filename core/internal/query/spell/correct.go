package spell

import (
	"math"
	"unicode"
)

// Costs are surprise: roughly the negative logarithm of how often people make the slip.
const (
	// frequencyWeight is what a word gains for being e times as common.
	frequencyWeight float32 = 0.7
	// soundBonus is what a word gains for sounding like the typed one.
	soundBonus float32 = 1.2
	// leastPerLetter is about the least that one letter of difference can cost.
	leastPerLetter float32 = 2.2
)

// reach is the highest cost that still makes a plausible correction. Short words get
// little, because almost any short string is near some word.
func reach(length int) float32 { return min(1.6*float32(length)+0.5, 15) }

// Correct returns the word most likely meant, by weighing how natural the slips are
// against how common each word is. It reports false, and returns word, when word is
// known, holds a digit, or is like no word of the collection.
func (s *Speller) Correct(word string) (string, bool) {
	letters, length, ok := measure(word)
	if !ok || length < 3 || s.knows(word, length) || !alphabetic(word) {
		return word, false
	}
	search := correction{
		aligner: newAligner([]rune(word)),
		letters: letters,
		sound:   string(appendSound(nil, []rune(word))),
		reach:   reach(length),
		score:   math.MaxFloat32,
	}
	// Near words go first: a good early find lets most far ones be passed over unaligned.
	for n := max(length-2, 2); n <= min(length+2, maxLetters); n++ {
		search.scan(&s.shelves[n], 0, len(s.shelves[n].bags), 0, 1)
	}
	for n := max(length-3, 2); n <= min(length+4, maxLetters); n++ {
		shelf := &s.shelves[n]
		for _, initial := range likeInitials(search.typed[0]) {
			search.scan(shelf, shelf.from(string(initial)), shelf.from(string(initial+1)), 2, min(2+length/4, 4))
		}
	}
	// Near promises two edits anywhere in a long word, its first letter included.
	for n := length - 2; length >= 9 && n <= min(length+2, maxLetters); n++ {
		search.scan(&s.shelves[n], 0, len(s.shelves[n].bags), 2, 2)
	}
	if search.best == nil {
		return word, false
	}
	return string(search.best), true
}

func (s *Speller) knows(word string, length int) bool {
	shelf := &s.shelves[length]
	i := shelf.from(word)
	return i < len(shelf.ends) && string(shelf.word(i)) == word
}

// alphabetic rules out scripts in which changing a character changes the meaning.
func alphabetic(word string) bool {
	for _, r := range word {
		if unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul) {
			return false
		}
	}
	return true
}

// correction is the state of one search for the best word.
type correction struct {
	*aligner
	letters bag
	sound   string
	reach   float32

	best  []byte
	score float32

	meant      []rune
	meantSound []rune
}

// scan weighs the words in a stretch of a shelf whose bags are nearest to farthest apart.
func (c *correction) scan(shelf *shelf, start, end, nearest, farthest int) {
	for i, theirs := range shelf.bags[start:end] {
		if apart := c.letters.apart(theirs); apart <= farthest && apart >= nearest {
			c.weigh(shelf.word(start+i), shelf.counts[start+i], apart)
		}
	}
}

func (c *correction) weigh(word []byte, count uint32, apart int) {
	prior := frequencyWeight * float32(math.Log(float64(count)))
	limit := min(c.reach, c.score+prior)
	if leastPerLetter*float32(apart)-soundBonus > limit {
		return
	}
	c.meant = decode(c.meant, word)
	c.meantSound = appendSound(c.meantSound[:0], c.meant)
	var bonus float32
	if string(c.meantSound) == c.sound {
		bonus = soundBonus
	}
	if cost := c.cost(c.meant, limit+bonus) - bonus; cost < limit {
		c.best, c.score = word, cost-prior
	}
}

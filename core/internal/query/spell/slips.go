package spell

import (
	"math"
	"slices"
	"strings"
)

// What each kind of slip costs. Leaving a letter out is likelier than adding a given
// one, because there is one way to do the first and an alphabet of ways to do the second.
const (
	wrongLetter     float32 = 7
	wrongKey        float32 = 6
	wrongVowel      float32 = 3.5
	wrongSound      float32 = 4.5
	swapped         float32 = 3.2
	missingLetter   float32 = 3.4
	missingVowel    float32 = 3
	missingDouble   float32 = 1.8
	extraLetter     float32 = 6
	extraVowel      float32 = 4.2
	extraDouble     float32 = 2.4
	silentE         float32 = 2.8
	respelled       float32 = 4.3
	atFirstLetter   float32 = 2
	atLastConsonant float32 = 1
)

var keyboardRows = []string{"qwertyuiop", "asdfghjkl", "zxcvbnm"}

// likeSounds are consonants that are heard, or drawn, alike.
var likeSounds = []string{"ckq", "csz", "gj", "mn", "fv", "dt", "bp", "bd", "gk", "sx", "st", "ct", "uw"}

// spellings are ways to write one sound; any of a group may be typed for another.
var spellings = [][]string{
	{"f", "ph", "gh", "ff"},
	{"k", "c", "ck", "ch", "qu", "cc", "que"},
	{"q", "cq"},
	{"s", "c", "ss", "sc", "ps", "ce", "se"},
	{"x", "ks", "cs", "cc", "xc", "xs", "cks"},
	{"sh", "ti", "ci", "si", "ssi", "ch", "sci"},
	{"ch", "tch", "t"},
	{"j", "g", "dg", "ge", "dge"},
	{"n", "kn", "gn"},
	{"m", "mb", "mn"},
	{"r", "wr", "rh"},
	{"w", "wh"},
	{"t", "ed", "ght", "te"},
	{"le", "el", "al", "il", "ol", "ul"},
	{"er", "re", "or", "ar", "ur", "our", "ure"},
	{"ee", "ea", "ie", "ei", "e", "i", "y", "ey"},
	{"ai", "ay", "ei", "a", "eigh"},
	{"i", "igh", "y"},
	{"oo", "u", "ou", "ew", "ue"},
	{"o", "oa", "ow", "ou", "ough"},
	{"or", "au", "aw", "ough"},
	{"us", "ous", "ious"},
}

func isVowel(r rune) bool {
	return r == 'a' || r == 'e' || r == 'i' || r == 'o' || r == 'u' || r == 'y'
}

// substitutions returns the cost of typing r for each of the letters a to z.
func substitutions(r rune) (costs [26]float32) {
	for i := range costs {
		meant := 'a' + rune(i)
		holdsBoth := func(group string) bool { return strings.ContainsRune(group, r) && strings.ContainsRune(group, meant) }
		switch {
		case isVowel(r) && isVowel(meant):
			costs[i] = wrongVowel
		case slices.ContainsFunc(likeSounds, holdsBoth):
			costs[i] = wrongSound
		case neighbours(r, meant):
			costs[i] = wrongKey
		default:
			costs[i] = wrongLetter
		}
	}
	return costs
}

func neighbours(a, b rune) bool {
	for row, keys := range keyboardRows {
		column := strings.IndexRune(keys, a)
		for otherRow := max(row-1, 0); column >= 0 && otherRow <= min(row+1, len(keyboardRows)-1); otherRow++ {
			if other := strings.IndexRune(keyboardRows[otherRow], b); other >= 0 {
				// Each row sits half a key to the right of the one above.
				offset := 2*(other-column) + otherRow - row
				return offset >= -2 && offset <= 2
			}
		}
	}
	return false
}

// gap is the cost of word[i] having no counterpart in the other word.
func gap(word []rune, i int, letter, vowel, double float32) float32 {
	switch last := i == len(word)-1; {
	case i > 0 && word[i] == word[i-1]:
		return double
	case i == 0:
		return letter + atFirstLetter
	case word[i] == 'e' && (last || !isVowel(word[i-1]) && i == len(word)-2):
		return silentE
	case isVowel(word[i]) || word[i] == 'h':
		return vowel
	case last:
		return letter + atLastConsonant
	}
	return letter
}

// respelling says that the last typed letters before some place may stand for meant.
type respelling struct {
	typed int
	meant []rune
}

// typedLetter holds the costs that depend only on the typed word.
type typedLetter struct {
	extra       float32
	instead     [26]float32
	respellings []respelling
	// endings has a bit for the last letter of each respelling.
	endings uint32
}

// aligner finds the cheapest series of slips that turns a meant word into the typed one.
type aligner struct {
	typed []rune
	at    []typedLetter
	table [maxLetters + 1][maxLetters + 1]float32
}

func newAligner(typed []rune) *aligner {
	a := &aligner{typed: typed, at: make([]typedLetter, len(typed))}
	for i, r := range typed {
		at := &a.at[i]
		at.extra = gap(typed, i, extraLetter, extraVowel, extraDouble)
		at.instead = substitutions(r)
		a.table[0][i+1] = a.table[0][i] + at.extra
		soFar := string(typed[:i+1])
		for _, group := range spellings {
			for _, written := range group {
				if !strings.HasSuffix(soFar, written) {
					continue
				}
				for _, meant := range group {
					at.respellings = append(at.respellings, respelling{len(written), []rune(meant)})
					at.endings |= 1 << (meant[len(meant)-1] & 31)
				}
			}
		}
	}
	return a
}

// cost returns the cost of typing the word when meant was meant. It may give up, with
// a huge cost, once limit is out of reach.
func (a *aligner) cost(meant []rune, limit float32) float32 {
	var previousLeast float32
	for j := 1; j <= len(meant); j++ {
		least := a.fillRow(meant[:j], gap(meant, j-1, missingLetter, missingVowel, missingDouble))
		if least > limit && previousLeast+swapped > limit {
			return math.MaxFloat32
		}
		previousLeast = least
	}
	return a.table[len(meant)][len(a.typed)]
}

// fillRow aligns meant with every prefix of the typed word, and returns the least cost.
func (a *aligner) fillRow(meant []rune, missing float32) float32 {
	j := len(meant)
	r, row, above := meant[j-1], &a.table[j], &a.table[j-1]
	row[0] = above[0] + missing
	least := row[0]
	for i, typed := range a.typed {
		at := &a.at[i]
		cost := above[i]
		if typed != r {
			if r >= 'a' && r <= 'z' {
				cost += at.instead[r-'a']
			} else {
				cost += wrongKey
			}
			if i == 0 {
				cost += atFirstLetter
			}
			if i > 0 && j > 1 && typed == meant[j-2] && a.typed[i-1] == r {
				cost = min(cost, a.table[j-2][i-1]+swapped)
			}
		}
		cost = min(cost, above[i+1]+missing, row[i]+at.extra)
		if at.endings&(1<<(r&31)) != 0 {
			for _, way := range at.respellings {
				if start := j - len(way.meant); start >= 0 && slices.Equal(meant[start:], way.meant) {
					cost = min(cost, a.table[start][i+1-way.typed]+respelled)
				}
			}
		}
		row[i+1] = cost
		least = min(least, cost)
	}
	return least
}

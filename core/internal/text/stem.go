package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kljensen/snowball/english"
	"github.com/kljensen/snowball/french"
	"github.com/kljensen/snowball/hungarian"
	"github.com/kljensen/snowball/norwegian"
	"github.com/kljensen/snowball/russian"
	"github.com/kljensen/snowball/spanish"
	"github.com/kljensen/snowball/swedish"
)

// Stem returns what the forms of a folded word have in common.
func Stem(language Language, word string) string {
	first, _ := utf8.DecodeRuneInString(word)
	if len(word) < 3 || first >= 0x0530 || !IsAlphabetic(word) {
		return word
	}
	// Only one stemmer reads Cyrillic, so the script settles the language both ways.
	if unicode.Is(unicode.Cyrillic, first) {
		return russian.Stem(word, false)
	}
	switch language {
	case English, Russian:
		return stemEnglish(word)
	case French: // folding took the accent that the stemmer would have known "-ée" by
		return strings.TrimSuffix(french.Stem(word, false), "e")
	case Hungarian:
		return hungarian.Stem(word, false)
	case Norwegian:
		return norwegian.Stem(word, false)
	case Spanish:
		return stemSpanish(word)
	case Swedish:
		return swedish.Stem(word, false)
	default:
		return word
	}
}

// IsAlphabetic reports whether a term has only letters and their marks.
func IsAlphabetic(term string) bool {
	return !strings.ContainsFunc(term, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) })
}

func stemEnglish(word string) string {
	word = singular(word)
	stem := english.Stem(word, false)
	for _, family := range falseFamilies[stem] {
		if strings.HasPrefix(word, family) {
			return family
		}
	}
	return stem
}

// stemSpanish restores the one accent that folding takes from a suffix the stemmer needs.
func stemSpanish(word string) string {
	if strings.HasSuffix(word, "cion") {
		word = strings.TrimSuffix(word, "on") + "ón"
	}
	return Fold(spanish.Stem(word, false))
}

// IsInflection reports whether two words with one stem differ only as number or tense makes
// them (dog, dogs), and not as one word derived from another (nation, nationality).
func IsInflection(a, b string) bool { return uninflected(a) == uninflected(b) }

func uninflected(word string) string {
	word = singular(word)
	for _, ending := range [...]string{"s", "ing", "ed", "e"} {
		if len(word) >= len(ending)+3 {
			word = strings.TrimSuffix(word, ending)
		}
	}
	last := len(word) - 1
	switch {
	case last > 1 && word[last] == word[last-1]:
		return word[:last]
	case last > 1 && word[last] == 'i':
		return word[:last] + "y"
	}
	return word
}

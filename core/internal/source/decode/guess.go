package decode

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

const sampleSize = 8 << 10

// latinPages are the code pages for Latin letters, likeliest first.
var latinPages = []*charmap.Charmap{
	charmap.Windows1252, charmap.Windows1250, charmap.ISO8859_2, charmap.Windows1254,
	charmap.Macintosh, charmap.CodePage850, charmap.Windows1257,
}

// alphabets holds the letters beyond ASCII of one language or close group each.
var alphabets = []string{
	"àâæçéèêëîïôœùûü", "äöüßé", "áéíñóúüºª", "áàâãçéêíóôõúºª", "àèéìòù", "äöõüšž", "åäöæøé", "áðéíóúýþæö",
	"ąćęłńóśźż", "áčďéěíňóřšťúůýžäľô", "áéíóöőúüű", "čćđšž", "ăâîşţ", "çğıiöşüâ", "ąčęėįšųūž", "āčēģīķļņšūž",
}

const (
	westernLetters = "àáâãäåæçèéêëìíîïñòóôöøùúûüßœ"
	punctuation    = "‘’“”„–—…•·«»€£¥¢©®™°§±½¼¾²³×¿¡´\u00a0\u00ad"
	insideWords    = "’‘´–—…·\u00a0\u00ad"
)

// guess names the legacy encoding of window. General detectors need running text
// in one language, but a register may have only a few foreign names in it.
func guess(window []byte) encoding.Encoding {
	sample := foreignWords(window)
	page, fit := bestLatin(sample)
	if fit >= 0.7 {
		return page
	}
	// Above this, no script reads as text.
	const plausibleBits = 9
	if enc, bits := bestScript(sample); bits < plausibleBits {
		return enc
	}
	return page
}

// foreignWords keeps the words with a byte beyond ASCII, so that markup and
// numbers do not drown them. The separators are no second byte in any encoding.
func foreignWords(window []byte) []byte {
	var sample []byte
	for word := range bytes.FieldsFuncSeq(window, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`<>,;"`, r) }) {
		if asciiPrefix(word) < len(word) {
			sample = append(append(sample, word...), ' ')
		}
		if len(sample) >= sampleSize {
			return sample[:sampleSize]
		}
	}
	return sample
}

func bestLatin(sample []byte) (best *charmap.Charmap, fit float64) {
	best, fit = latinPages[0], latinFit(latinPages[0], sample)
	for _, page := range latinPages[1:] {
		// A rarer page must be clearly better.
		if other := latinFit(page, sample); other > fit+0.035 {
			best, fit = page, other
		}
	}
	return best, fit
}

// latinFit is the share of sample's bytes beyond ASCII that page reads as
// punctuation or as the letters of one language, in places where those can stand.
func latinFit(page *charmap.Charmap, sample []byte) float64 {
	at := func(i int) rune {
		if i < 0 || i >= len(sample) {
			return ' '
		}
		return page.DecodeByte(sample[i])
	}
	var total, marks, run int
	letters := map[rune]int{}
	for i, c := range sample {
		if c < utf8.RuneSelf {
			run = 0
			continue
		}
		total++
		run++
		before, r, after := at(i-1), at(i), at(i+1)
		switch {
		case run > 3, run > 1 && !asciiLetterNear(sample, i):
		case strings.ContainsRune(punctuation, r):
			if markFits(before, r, after) {
				marks++
			}
		case letterFits(before, r, after):
			letters[unicode.ToLower(r)]++
		}
	}
	count := func(alphabet string) (n float64) {
		for _, r := range alphabet {
			n += float64(letters[r])
		}
		return n
	}
	// Lists of names mix western languages.
	best := 0.98 * count(westernLetters)
	for _, alphabet := range alphabets {
		best = max(best, count(alphabet))
	}
	return (best + float64(marks)) / float64(max(total, 1))
}

func asciiLetterNear(sample []byte, i int) bool {
	return bytes.ContainsFunc(sample[max(0, i-2):min(len(sample), i+3)], func(r rune) bool {
		return r < utf8.RuneSelf && unicode.IsLetter(r)
	})
}

func markFits(before, mark, after rune) bool {
	return !unicode.IsLetter(before) || !unicode.IsLetter(after) || strings.ContainsRune(insideWords, mark)
}

func letterFits(before, letter, after rune) bool {
	if unicode.IsUpper(letter) {
		return !unicode.IsLower(before) && (!unicode.IsUpper(before) || !unicode.IsLower(after))
	}
	return letter == 'ß' || !unicode.IsUpper(after)
}

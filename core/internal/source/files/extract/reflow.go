package extract

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// breakMark is what PDFium puts for a hyphen that ends a line, along with the line break.
const breakMark = "\ufffe"

// reflow turns a PDF's lines, as they were set on the page, back into words and paragraphs.
func reflow(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\x02", breakMark, "\u00ad\r\n", "", "\u00ad", "").Replace(text)
	return joinLines(mendHyphens(mendLetters(text)))
}

var (
	// Ligatures, the joined shapes of Arabic letters, and the radicals that some fonts put for Chinese characters.
	typographicForms = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`[\x{FB00}-\x{FDFF}\x{FE70}-\x{FEFC}\x{2E80}-\x{2FDF}]+`)
	})
	// TeX sets an accent as a character of its own, before the letter.
	looseAccent = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("[¨´ˆ˜ˇ˚˘˝][a-zA-Zı]|¸[cC]|\\pL`[aeiouı]")
	})
	combining = map[rune]string{
		'`': "\u0300", '´': "\u0301", 'ˆ': "\u0302", '˜': "\u0303", '˘': "\u0306", '¨': "\u0308",
		'˚': "\u030a", '˝': "\u030b", 'ˇ': "\u030c", '¸': "\u0327",
	}
)

func mendLetters(text string) string {
	text = typographicForms().ReplaceAllStringFunc(text, norm.NFKC.String)
	return looseAccent().ReplaceAllStringFunc(text, func(match string) string {
		runes := []rune(strings.ReplaceAll(match, "ı", "i"))
		last := len(runes) - 1
		composed := norm.NFC.String(string(runes[last]) + combining[runes[last-1]])
		if utf8.RuneCountInString(composed) > 1 || runes[last-1] == '´' && runes[last] == 's' {
			return match // an accent used as an apostrophe
		}
		return string(runes[:last-1]) + composed
	})
}

// mendHyphens decides for each word broken at a line's end whether the hyphen belongs to it.
// The rest of the document is the dictionary, so this works in any language.
func mendHyphens(text string) string {
	pieces := strings.Split(text, breakMark)
	if len(pieces) == 1 {
		return text
	}
	seen := map[string]bool{}
	for word := range strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool {
		return !unicode.IsLetter(r) && r != '-' && string(r) != breakMark
	}) {
		seen[word] = true
	}
	var out strings.Builder
	out.WriteString(pieces[0])
	for i, piece := range pieces[1:] {
		before := pieces[i][len(strings.TrimRightFunc(pieces[i], unicode.IsLetter)):]
		piece = strings.TrimLeft(piece, " \n")
		after := piece[:len(piece)-len(strings.TrimLeftFunc(piece, unicode.IsLetter))]
		if isCompound(before, after, seen) {
			out.WriteByte('-')
		}
		out.WriteString(piece)
	}
	return out.String()
}

func isCompound(before, after string, seen map[string]bool) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(after)
	if before == "" || after == "" || unicode.IsUpper(first) != unicode.IsUpper(last) {
		return true
	}
	before, after = strings.ToLower(before), strings.ToLower(after)
	if seen[before+after] {
		return false
	}
	return seen[before+"-"+after] || len(before) > 2 && len(after) > 2 && seen[before] && seen[after]
}

// joinLines removes the line breaks that only wrap a paragraph: those after a line that is about as wide as the next.
func joinLines(text string) string {
	const narrowest = 24 // bytes; narrower lines are headings, cells or verse
	var out strings.Builder
	previous := ""
	for line := range strings.SplitSeq(text, "\n") {
		line = strings.TrimSpace(line)
		last, _ := utf8.DecodeLastRuneInString(previous)
		first, _ := utf8.DecodeRuneInString(line)
		full := len(previous) >= narrowest && 5*len(previous) >= 4*len(line) && !strings.ContainsRune(".!?:。！？", last)
		switch {
		case previous == "" || line == "" || !full && !unicode.IsLower(first):
			out.WriteByte('\n')
		case !unspaced(last) || !unspaced(first):
			out.WriteByte(' ')
		}
		out.WriteString(line)
		previous = line
	}
	return out.String()
}

// unspaced reports whether r is of a script that wraps its lines in the middle of words.
func unspaced(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai) || strings.ContainsRune("ー、，", r)
}

package text

import (
	"unicode"
	"unicode/utf8"
)

// class is the part that a rune plays in a token.
type class uint8

const (
	classBreak class = iota
	classLower
	classUpper
	classDigit
	classMark      // belongs to the rune before it
	classInvisible // ignored inside a word
	classUnspaced  // a letter of a script that does not put spaces between words
	classSymbol    // an emoji or the like: a token by itself
)

func (c class) inWord() bool { return c >= classLower && c <= classDigit }

var asciiClass = func() (table [utf8.RuneSelf]class) {
	for r := range byte(26) {
		table['a'+r], table['A'+r] = classLower, classUpper
	}
	for r := range byte(10) {
		table['0'+r] = classDigit
	}
	return table
}()

const zeroWidthSpace = '\u200b'

var unspacedScripts = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai,
	unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Bopomofo,
}

// IsUnspaced reports whether r is a letter of a script that is indexed by character.
func IsUnspaced(r rune) bool { return r >= 0x0e00 && classOf(r) == classUnspaced }

// runeAt decodes the rune at s[i:], giving look-alike punctuation its ASCII form.
// Past the end it returns a break of no width.
func runeAt(s string, i int) (r rune, c class, width int) {
	if i >= len(s) {
		return 0, classBreak, 0
	}
	if b := s[i]; b < utf8.RuneSelf {
		return rune(b), asciiClass[b], 1
	}
	r, width = utf8.DecodeRuneInString(s[i:])
	switch {
	case r >= '！' && r <= '～':
		r -= '！' - '!'
	case r == '’' || r == '‘' || r == 'ʼ' || r == '´' || r == '׳':
		r = '\''
	case r == '‐' || r == '‑' || r == '‒' || r == '–' || r == '−':
		r = '-'
	case r == '♯':
		r = '#'
	}
	return r, classOf(r), width
}

func classOf(r rune) class {
	switch {
	case r < utf8.RuneSelf:
		return asciiClass[r]
	case r >= 0x4e00 && r <= 0x9fff, r == 'ー', r == 'ｰ', r == '〇':
		return classUnspaced
	case r == zeroWidthSpace, r == utf8.RuneError:
		return classBreak
	case r == 'ـ', r >= 0x1f3fb && r <= 0x1f3ff: // Arabic stretching; emoji skin tones
		return classInvisible
	case r == 'ﾞ', r == 'ﾟ', r >= 0x1160 && r <= 0x11ff: // half-width voicing; Hangul vowels and finals
		return classMark
	case unicode.IsLetter(r):
		return letterClass(r)
	case unicode.IsNumber(r):
		return classDigit
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return classInvisible
	case unicode.IsMark(r):
		return classMark
	case r >= 0x2190 && unicode.Is(unicode.So, r) && (r < 0x2500 || r > 0x25ff): // not boxes and bullets
		return classSymbol
	}
	return classBreak
}

func letterClass(r rune) class {
	switch {
	case r >= 0x0e00 && unicode.In(r, unspacedScripts...):
		return classUnspaced
	case unicode.IsUpper(r):
		return classUpper
	}
	return classLower
}

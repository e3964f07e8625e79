package text

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fold returns s without distinctions of case, width and accents.
func Fold(s string) string { return string(appendFolded(nil, s)) }

// accents are the marks that people leave out when they type. Marks that spell
// a different word, as Indic vowels and Japanese voicing do, are not among them.
var accents = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0300, Hi: 0x036f, Stride: 1},
	{Lo: 0x0483, Hi: 0x0489, Stride: 1},
	{Lo: 0x0591, Hi: 0x05bd, Stride: 1},
	{Lo: 0x05bf, Hi: 0x05c7, Stride: 1},
	{Lo: 0x0610, Hi: 0x061a, Stride: 1},
	{Lo: 0x064b, Hi: 0x065f, Stride: 1},
	{Lo: 0x0670, Hi: 0x0670, Stride: 1},
	{Lo: 0x06d6, Hi: 0x06ed, Stride: 1},
	{Lo: 0x0730, Hi: 0x074a, Stride: 1},
	{Lo: 0x093c, Hi: 0x093c, Stride: 1},
	{Lo: 0x1ab0, Hi: 0x1aff, Stride: 1},
	{Lo: 0x1dc0, Hi: 0x1dff, Stride: 1},
	{Lo: 0x20d0, Hi: 0x20ff, Stride: 1},
	{Lo: 0xfe20, Hi: 0xfe2f, Stride: 1},
}}

// plainLetters holds the letters that Unicode does not take apart.
var plainLetters = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ħ': "h", 'ŧ': "t",
	'ı': "i", 'ə': "e", 'ς': "σ", 'ʻ': "", 'ʾ': "", 'ʿ': "",
	'ة': "ه", 'ى': "ي", 'ی': "ي", 'ک': "ك", 'ٱ': "ا",
}

func appendFolded(dst []byte, s string) []byte {
	start := len(dst)
	for i := range len(s) {
		b := s[i]
		if b >= utf8.RuneSelf {
			return appendFoldedUnicode(dst[:start], s)
		}
		if b-'A' < 26 {
			b += 'a' - 'A'
		}
		dst = append(dst, b)
	}
	return dst
}

func appendFoldedUnicode(dst []byte, s string) []byte {
	start := len(dst)
	var previous rune
	for _, r := range norm.NFKD.String(s) {
		r = unicode.ToLower(r)
		plain, replaced := plainLetters[r]
		switch {
		case replaced:
			dst = append(dst, plain...)
		case previous == 'и' && r == '\u0306': // й is a letter of its own
			dst = utf8.AppendRune(dst, r)
		case unicode.Is(accents, r), classOf(r) == classInvisible:
		case r >= 'ァ' && r <= 'ヶ':
			dst = utf8.AppendRune(dst, r-'ァ'+'ぁ')
		case r > '9' && unicode.IsDigit(r):
			dst = append(dst, '0'+digitValue(r))
		default:
			dst = utf8.AppendRune(dst, r)
		}
		previous = r
	}
	return append(dst[:start], norm.NFC.Bytes(dst[start:])...)
}

// digitValue relies on Unicode keeping each script's digits in one run from zero.
func digitValue(r rune) byte {
	var value byte
	for unicode.IsDigit(r - rune(value) - 1) {
		value++
	}
	return value % 10
}

package ui

import (
	"context"
	"fmt"
	"io"
	"log"
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/fontscan"
)

// script is a way of writing that the bundled font lacks, so the system must supply one.
type script struct {
	name   string
	table  *unicode.RangeTable
	sample rune
}

var systemScripts = []script{
	{"Chinese", unicode.Han, '中'},
	{"Japanese", unicode.Hiragana, 'の'},
	{"Japanese", unicode.Katakana, 'ア'},
	{"Korean", unicode.Hangul, '한'},
	{"Thai", unicode.Thai, 'ก'},
	{"Arabic", unicode.Arabic, 'ب'},
	{"Hebrew", unicode.Hebrew, 'א'},
}

// systemHasFontFor reports whether an installed font has a character.
func systemHasFontFor(r rune) bool {
	fonts, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), "") // fonts that cannot be listed cannot be drawn with either
	return slices.ContainsFunc(fonts, func(f fontscan.Footprint) bool { return f.Runes.Contains(r) })
}

// checkFonts says, once for each script, when text will be drawn as replacement marks.
func (w *Window) checkFonts(text string) {
	for _, s := range systemScripts {
		if w.checkedScripts[s.name] || !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxLatin1 && unicode.Is(s.table, r) }) {
			continue
		}
		w.checkedScripts[s.name] = true
		background(w, func(context.Context) (bool, error) { return w.hasFontFor(s.sample), nil }, func(found bool, _ error) {
			if !found {
				w.fail(fmt.Errorf("this computer has no font for %s, so that text cannot be shown, though it can be searched. Install one, such as Noto Sans, and open Winnow again", s.name))
			}
		})
	}
}

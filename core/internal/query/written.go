package query

import (
	"strings"
	"unicode/utf8"

	"winnow/core/internal/text"
)

// writtenSampleBytes is how far into a document a word's spelling is looked for.
const writtenSampleBytes = 32 << 10

// Written returns a folded word as the view's documents spell it, in small letters: "cafe" may be café.
func (l *Lexicon) Written(folded string) string {
	if l.Language == text.English && utf8.RuneCountInString(folded) == len(folded) {
		return folded
	}
	written := folded
	for _, doc := range l.sample(folded, 1) {
		stored := l.View.Document(doc)
		s := stored.Title + "\n" + stored.Text[:min(len(stored.Text), writtenSampleBytes)]
		new(text.Tokenizer).Scan(s, func(token *text.Token) {
			if token.Kind <= text.Pair && string(token.Term) == folded {
				written = strings.ToLower(s[token.Start:token.End])
			}
		})
	}
	return written
}

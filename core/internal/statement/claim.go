// Package statement judges an English statement against documents.
//
// The statement and the documents' sentences pass through one pipeline: tokens,
// word classes, phrases, clauses, and the facts that those imply. A statement is
// supported by a sentence with the same subject, verb and object, and contradicted
// by one that denies them or gives an incompatible date, place or number. Where a
// rule is unsure it yields no fact, because a wrong verdict is worse than none.
package statement

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// MaxLength is the longest statement, in characters.
const MaxLength = 300

var (
	// ErrTooLong is returned for a statement of more than MaxLength characters.
	ErrTooLong = fmt.Errorf("the statement is longer than %d characters; check one short sentence at a time", MaxLength)
	// ErrNoStatement is returned for words that assert nothing.
	ErrNoStatement = errors.New(`write an English sentence that names its subject and has a verb, such as "Penguins eat fish"`)
)

// A Claim is a parsed statement.
type Claim struct {
	*parse
	text string
}

// Parse reads one English sentence.
func Parse(statement string) (*Claim, error) {
	if utf8.RuneCountInString(statement) > MaxLength {
		return nil, ErrTooLong
	}
	words := tokenize(tidy(statement))
	if len(words) < 2 || isAuxiliary(inflect(words[0].word).lemma) && !modals[words[0].word] {
		return nil, ErrNoStatement
	}
	// A verb that the lexicon lacks is found by trying each word in turn.
	for guess := range words {
		tokens, expected := slices.Clone(words), ""
		if guess > 0 {
			expected = inflect(words[guess].word).lemma
		} else if words[0].capital && closedClasses[words[0].word] == noun && words[0].class == noun && !words[1].compound {
			tokens[0].class = proper // a statement starts with its subject, whatever that looks like
		}
		tag(tokens, expected)
		if c := (&Claim{parseTokens(tokens), tidy(statement)}); c.hasSubject() {
			c.widen()
			return c, nil
		}
	}
	return nil, ErrNoStatement
}

// widen turns "served as editor" into "was editor", which the documents may say in many ways.
func (c *Claim) widen() {
	for _, f := range c.clauses {
		if roles := f.filling("as"); roles != nil && f.objects == nil && (f.verb == "serve" || f.verb == "work") {
			f.verb, f.objects = "be", roles
			f.arguments = slices.DeleteFunc(slices.Clone(f.arguments), func(a argument) bool { return a.preposition == "as" })
		}
	}
}

func (c *Claim) hasSubject() bool {
	return len(c.clauses) > 0 && slices.ContainsFunc(c.clauses[0].surfaceSubjects(), func(p *phrase) bool { return len(p.words) > 0 })
}

// about reads the claim anew if it starts with a document's whole title. The grammar
// would break up a name such as "Room to Grow", so the topic's short name takes its place.
func (c *Claim) about(documents []Document) *Claim {
	for _, d := range documents {
		n := len(d.Title)
		if n == 0 || n >= len(c.text) || c.text[n] != ' ' || !strings.EqualFold(c.text[:n], d.Title) {
			continue
		}
		t := findTopic(d.Title, d.Text)
		if t.phrase == nil || t.pronoun != "it" {
			continue
		}
		if short, err := Parse(strings.ToUpper(t.phrase.text()) + c.text[n:]); err == nil {
			return short
		}
	}
	return c
}

// isBound holds for "was the first woman to fly", whose clauses are true only together, in one sentence.
func (c *Claim) isBound() bool {
	return slices.ContainsFunc(c.chunks, func(c chunk) bool {
		return c.class == relative || c.class == subordinator || c.class == verb && !c.verb.finite()
	})
}

// Queries gives the searches that find documents to judge by: the subject, each other name, and
// all the words. A name gets its own because one that many documents mention weighs nothing beside a rare verb.
func (c *Claim) Queries() []string {
	var queries, words []string
	for _, p := range c.phrases() {
		wanted := p.isName() || slices.Contains(c.clauses[0].surfaceSubjects(), p)
		if wanted && len(p.words) > 0 && len(queries) < maxNameQueries && !slices.Contains(queries, p.text()) {
			queries = append(queries, p.text())
		}
	}
	for _, t := range c.tokens {
		if t.class <= number || t.class == verb && !isAuxiliary(t.lemma) {
			words = append(words, t.word)
		}
	}
	return append(queries, strings.Join(words, " "))
}

const maxNameQueries = 3

// phrases lists every noun phrase in the statement.
func (c *Claim) phrases() []*phrase {
	var all []*phrase
	for _, chunk := range c.chunks {
		if chunk.phrase != nil {
			all = append(all, chunk.phrase)
		}
	}
	for i := 0; i < len(all); i++ {
		for _, part := range append([]*phrase{all[i].owner, all[i].of}, all[i].aliases...) {
			if part != nil && !slices.Contains(all, part) {
				all = append(all, part)
			}
		}
	}
	return all
}

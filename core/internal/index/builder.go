package index

import (
	"hash/crc32"
	"strings"

	"winnow/core/internal/source"
	"winnow/core/internal/text"
)

// A segment is cut at either limit, which bounds the memory of an import.
const (
	segmentOccurrences = 4 << 20
	segmentTextBytes   = 32 << 20
)

// valueGap parts the positions of fields and values, so that neither a phrase nor nearness spans two.
const valueGap = 16

// occurrence is one term at one place. The low two bits of place hold the zone, the rest the position.
type occurrence struct{ of, place uint32 }

type termState struct {
	name       string
	functionIn text.LanguageSet
	languages  text.LanguageSet // of the documents that hold it
}

// builder analyses the documents of one segment in memory.
type builder struct {
	documents   documentsWriter
	ids, stamps []string
	traits      []Traits
	filters     filterSet
	origins     filterSet
	fieldKeys   map[string]string
	languages   [text.Languages]int

	numbers     map[string]uint32
	terms       []termState
	occurrences []occurrence // of terms, in document order
	ends        []int        // where each document's occurrences end

	tokenizer text.Tokenizer
	onToken   func(*text.Token)
	current   analysis
}

// analysis is the state of the document being read.
type analysis struct {
	zone     Zone
	base     int
	detector text.Detector
	title    []byte
	scoped   []byte // the field's mark, and room for a word after it
}

func newBuilder() *builder {
	b := &builder{numbers: make(map[string]uint32), fieldKeys: make(map[string]string)}
	b.onToken = b.token
	return b
}

func (b *builder) full() bool {
	return len(b.occurrences) >= segmentOccurrences || b.documents.bytes >= segmentTextBytes
}

func (b *builder) add(doc *Stored) {
	number, start := b.documents.count, len(b.occurrences)
	b.documents.add(doc)
	b.ids, b.stamps = append(b.ids, strings.Clone(doc.ID)), append(b.stamps, strings.Clone(doc.Stamp))
	b.origins.add(originFilter, originValue(doc.Origin), number)

	b.current = analysis{title: append(b.current.title[:0], titleMark...), scoped: b.current.scoped[:0]}
	traits := Traits{Boost: doc.Boost, TextHash: crc32.ChecksumIEEE([]byte(doc.Text))}
	traits.Lengths[Title] = b.analyse(Title, doc.Title)
	if title := b.current.title; len(title) > len(titleMark) && len(title) <= maxTitleBytes {
		b.note(title[:len(title)-1], 0)
	}
	traits.Lengths[Text] = b.analyse(Text, doc.Text)
	for _, field := range doc.Fields {
		b.scope(field.Name)
		for _, value := range field.Values {
			traits.Lengths[Details] += b.analyse(Details, value)
			if field.Filter {
				b.filters.add(field.Name, value, number)
			}
		}
	}
	b.analyseAddress(&doc.Document)
	b.traits, b.ends = append(b.traits, traits), append(b.ends, len(b.occurrences))
	b.noteLanguage(b.occurrences[start:])
}

// analyseAddress makes the id and the web address searchable. They add nothing to a document's length.
func (b *builder) analyseAddress(doc *source.Document) {
	if strings.HasPrefix(doc.URL, "http") {
		b.scope(urlField)
		b.analyse(Details, doc.URL)
	}
	if doc.ID != doc.URL && isMeaningful(doc.ID) {
		b.scope(idField)
		b.analyse(Details, doc.ID)
	}
}

// isMeaningful tells an id that someone might look up from a row number or a hash.
func isMeaningful(id string) bool {
	return !source.IsMadeID(id) && (len(id) > 4 || strings.Trim(id, "0123456789") != "")
}

func (b *builder) scope(field string) {
	key, known := b.fieldKeys[field]
	if !known {
		key = FieldKey(field)
		b.fieldKeys[strings.Clone(field)] = key
	}
	b.current.scoped = append(append(append(b.current.scoped[:0], fieldMark...), key...), 0)
}

func (b *builder) analyse(zone Zone, value string) uint32 {
	b.current.zone = zone
	words := b.tokenizer.Scan(value, b.onToken)
	b.current.base += words + valueGap
	return uint32(words)
}

func (b *builder) token(token *text.Token) {
	c := &b.current
	position := c.base + token.Position
	term := b.note(token.Term, position)
	switch c.zone {
	case Details:
		b.note(append(c.scoped, token.Term...), position)
		return
	case Title:
		if token.Kind.TakesPosition() && len(c.title) <= maxTitleBytes {
			c.title = append(append(c.title, token.Term...), ' ')
		}
	}
	c.detector.Add(b.terms[term].functionIn)
}

func (b *builder) note(term []byte, position int) uint32 {
	number, known := b.numbers[string(term)]
	if !known {
		name := string(term)
		number = uint32(len(b.terms))
		b.numbers[name] = number
		b.terms = append(b.terms, termState{name: name, functionIn: text.FunctionWordIn(name)})
	}
	b.occurrences = append(b.occurrences, occurrence{number, uint32(position)<<2 | uint32(b.current.zone)})
	return number
}

// noteLanguage records the document's language on its words, which are stemmed by it later.
func (b *builder) noteLanguage(occurrences []occurrence) {
	language := b.current.detector.Language(commonest(b.languages))
	b.languages[language]++
	for _, o := range occurrences {
		term := &b.terms[o.of]
		term.languages = term.languages.With(language)
	}
}

func commonest(documents [text.Languages]int) text.Language {
	best := text.English
	for language, count := range documents {
		if count > documents[best] {
			best = text.Language(language)
		}
	}
	return best
}

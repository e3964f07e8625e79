package index

import (
	"strings"

	"winnow/core/internal/text"
)

// Zone is the part of a document in which a word stands.
type Zone uint8

// The zones, in the order of their positions.
const (
	Title Zone = iota
	Text
	Details // every other field, the address and the id
	Zones   = int(Details) + 1
)

// Counts holds one number for each zone: a term's occurrences, or a document's words.
type Counts [Zones]uint32

// Total sums the zones.
func (c Counts) Total() uint32 { return c[Title] + c[Text] + c[Details] }

// The dictionary holds words as written, and three kinds of term behind a control
// character that no word can begin with.
const (
	fieldMark = "\x01" // a word of one named field
	titleMark = "\x02" // a whole title
	stemMark  = "\x03" // a stem; in place of postings it has the words that reduce to it
	firstWord = "\x04"
)

// maxTitleBytes is the longest title that is indexed whole.
const maxTitleBytes = 200

// The fields that every document has beside its own.
const (
	idField  = "id"
	urlField = "url"
)

// FieldKey returns the form in which field names are compared: "Charity Name" is charity_name.
func FieldKey(name string) string { return strings.Join(text.Words(name), "_") }

// FieldTerm returns the term for a word in the field with the given key.
func FieldTerm(key, word string) string { return fieldMark + key + "\x00" + word }

// TitleTerm returns the term of the documents whose title is exactly these words.
func TitleTerm(words []string) string { return titleMark + strings.Join(words, " ") }

func stemTerm(language text.Language, stem string) string {
	return stemMark + string(rune('0'+language)) + stem
}

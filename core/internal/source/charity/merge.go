package charity

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"winnow/core/internal/source"
)

// Merger joins a charity that both directories list into one document. That document
// keeps the id it had first, so that votes on it hold. The zero value is ready to use.
type Merger struct {
	docs      map[string]source.Document
	byListing map[string]string
	byClue    map[string][]string
}

// Remember takes note of a stored document. One that came from no directory is ignored.
func (m *Merger) Remember(doc source.Document) {
	if len(doc.Values(listingField)) == 0 {
		return
	}
	if m.docs == nil {
		m.docs, m.byListing, m.byClue = map[string]source.Document{}, map[string]string{}, map[string][]string{}
	}
	m.docs[doc.ID] = doc
	for _, listing := range doc.Values(listingField) {
		m.byListing[listing] = doc.ID
	}
	for _, clue := range clues(doc) {
		m.byClue[clue] = append(m.byClue[clue], doc.ID)
	}
}

// Merge returns the document to store for one that was just downloaded.
func (m *Merger) Merge(doc source.Document) source.Document {
	if old, found := m.match(doc); found {
		switch directories := old.Values(DirectoryField); {
		case slices.Equal(directories, doc.Values(DirectoryField)):
		case doc.Values(DirectoryField)[0] == GlobalGiving.Name:
			// Of a document that is already joined, only Charity Navigator's mission is to be kept.
			if other := old.Values(otherMissionField); len(other) > 0 || len(directories) > 1 && doc.Text != "" {
				old.Text = first(other)
			}
			doc = join(doc, old)
		default:
			doc = join(old, doc)
		}
		doc.ID = old.ID
	}
	m.Remember(doc)
	return doc
}

// Delisted returns the ids of the charities that only directory listed, and that a whole download did not bring.
func (m *Merger) Delisted(directory *Directory, state *State) (ids []string) {
	if !state.Done || state.Partial || len(state.Seen) == 0 {
		return nil
	}
	for id, doc := range m.docs {
		if slices.Equal(doc.Values(DirectoryField), []string{directory.Name}) && !state.Seen[id] {
			ids = append(ids, id)
		}
	}
	return ids
}

func (m *Merger) match(doc source.Document) (source.Document, bool) {
	if id, known := m.byListing[doc.ID]; known {
		return m.docs[id], true
	}
	ein := first(doc.Values(einField))
	for _, clue := range clues(doc) {
		for _, id := range m.byClue[clue] {
			other := m.docs[id]
			// Two entries of one directory are two charities, and so are two tax numbers.
			otherEIN := first(other.Values(einField))
			if !slices.Contains(other.Values(DirectoryField), doc.Values(DirectoryField)[0]) && (ein == "" || otherEIN == "" || ein == otherEIN) {
				return other, true
			}
		}
	}
	return source.Document{}, false
}

// clues lists what would identify a charity in the other directory, the surest first.
// A name alone does not: many towns have a Humane Society.
func clues(doc source.Document) (found []string) {
	if ein := first(doc.Values(einField)); ein != "" {
		found = append(found, ein)
	}
	words := strings.FieldsFunc(strings.ToLower(doc.Title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := strings.Join(slices.DeleteFunc(words, func(word string) bool {
		return slices.Contains([]string{"the", "and", "inc", "incorporated", "ltd", "corp"}, word)
	}), "")
	for _, place := range []string{siteOf(doc.URL), strings.ToLower(first(doc.Values(cityField)))} {
		if place != "" {
			found = append(found, name+"@"+place)
		}
	}
	return found
}

// join lets GlobalGiving's entry lead, and adds what only Charity Navigator's has.
func join(giving, navigator source.Document) source.Document {
	doc := giving
	doc.URL, doc.Text = cmp.Or(giving.URL, navigator.URL), cmp.Or(giving.Text, navigator.Text)
	isOtherMission := func(field source.Field) bool { return field.Name == otherMissionField }
	doc.Fields = slices.DeleteFunc(slices.Clone(giving.Fields), isOtherMission)
	for _, field := range navigator.Fields {
		at := slices.IndexFunc(doc.Fields, func(f source.Field) bool { return f.Name == field.Name })
		switch {
		case isOtherMission(field):
		case at < 0:
			doc.Fields = append(doc.Fields, field)
		case field.Filter || field.Name == listingField:
			doc.Fields[at].Values = union(doc.Fields[at].Values, field.Values)
		case field.Name == "stars" || field.Name == ProfileField:
			doc.Fields[at] = field
		}
	}
	if navigator.Text != "" && navigator.Text != doc.Text {
		doc.Fields = append(doc.Fields, source.Field{Name: otherMissionField, Values: []string{navigator.Text}})
	}
	return doc
}

func first(values []string) string {
	if len(values) == 0 {
		return ""
	}
	return values[0]
}

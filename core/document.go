package core

import (
	"context"

	"winnow/core/internal/index"
	"winnow/core/internal/source"
)

// Ref names a document. Where one is given to a search, an empty Collection stands for any that is searched.
type Ref struct{ Collection, ID string }

// Document is a record, a file or a page.
type Document struct {
	ID, Title, Text string
	// URL is an http or https address, or the absolute path of an imported file.
	URL string
	// Logo is an http or https address, or the absolute path of an image.
	Logo string
	// Fields holds everything else. All of it is searchable.
	Fields []Field
}

// Field is a named list of values.
type Field struct {
	Name   string
	Values []string
	// Filter offers the values as filter choices.
	Filter bool
}

func publicDocument(doc source.Document) Document {
	fields := make([]Field, len(doc.Fields))
	for i, field := range doc.Fields {
		fields[i] = Field(field)
	}
	return Document{doc.ID, doc.Title, doc.Text, doc.URL, doc.Logo, fields}
}

func (d Document) internal() source.Document {
	fields := make([]source.Field, len(d.Fields))
	for i, field := range d.Fields {
		fields[i] = source.Field(field)
	}
	return source.Document{ID: d.ID, Title: d.Title, Text: d.Text, URL: d.URL, Logo: d.Logo, Fields: fields}
}

// Document returns a stored document.
func (l *Library) Document(ref Ref) (Document, error) {
	doc, _, err := l.stored(ref)
	return publicDocument(doc.Document), err
}

// stored also returns the reference with its collection's own name.
func (l *Library) stored(ref Ref) (index.Stored, Ref, error) {
	collections, err := l.choose(namesOf(ref))
	if err != nil {
		return index.Stored{}, ref, err
	}
	for _, c := range collections {
		if doc, found, err := c.Find(ref.ID); found || err != nil {
			return doc, Ref{c.Name, ref.ID}, err
		}
	}
	return index.Stored{}, ref, noDocument(ref)
}

func namesOf(ref Ref) []string {
	if ref.Collection == "" {
		return nil
	}
	return []string{ref.Collection}
}

func noDocument(ref Ref) error {
	return notFound("there is no document with the id %q; it may have been removed", ref.ID)
}

// Put stores documents in a collection, which it makes if need be, in place of any with the same ids.
// It stores all of them or none.
func (l *Library) Put(ctx context.Context, collection string, docs ...Document) error {
	j, err := l.begin(ctx, collection, "", "", nil)
	if err != nil {
		return err
	}
	defer j.abandon()
	for _, doc := range docs {
		if doc.ID == "" {
			return invalid("the document %q has no id", doc.Title)
		}
		if err := j.Add(doc.internal()); err != nil {
			return err
		}
	}
	_, err = j.finish()
	return err
}

// Delete removes documents from a collection. Ids that it does not hold are passed over.
func (l *Library) Delete(ctx context.Context, collection string, ids ...string) error {
	if _, err := l.collection(collection); err != nil {
		return err
	}
	j, err := l.begin(ctx, collection, "", "", nil)
	if err != nil {
		return err
	}
	for _, id := range ids {
		j.remove(id)
	}
	_, err = j.finish()
	return err
}

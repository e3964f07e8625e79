// Package source defines what every way into Winnow produces. Each subpackage
// reads one kind of source and hands its documents to a Sink.
package source

import (
	"fmt"
	"hash/fnv"
	"strings"
)

// Document is one searchable thing: a record, a file or a page.
type Document struct {
	ID    string
	Title string
	Text  string
	// URL is an http or https address, or the absolute path of an imported file.
	URL string
	// Logo is an http or https address, or the absolute path of an image.
	Logo string
	// Fields holds everything else, in the source's order. All of it is searchable.
	Fields []Field
	// Boost lifts every score of the document by this share: 0.1 is a tenth more.
	Boost float32
	// Stamp changes when the document's origin does, so a refresh can pass over the rest.
	Stamp string
}

// Field is a named list of values. A phrase never matches across two values.
type Field struct {
	Name   string
	Values []string
	// Filter offers the values as filter choices.
	Filter bool
}

// Values returns the values of the named field, in any letter case.
func (d *Document) Values(name string) []string {
	for _, field := range d.Fields {
		if strings.EqualFold(field.Name, name) {
			return field.Values
		}
	}
	return nil
}

// Sink receives what a source reads. A source calls it from one goroutine at a time.
type Sink interface {
	// Add takes ownership of doc. An error ends the read.
	Add(doc Document) error
	// Skip reports one row, file or page that was left out, and why.
	Skip(where, reason string)
	// Progress reports how far the read is, in any unit; total is 0 while unknown.
	Progress(done, total int64)
}

const madePrefix = "auto-"

// MakeID derives an id from the parts that identify a record which has none.
func MakeID(parts ...string) string {
	hash := fnv.New64a()
	for _, part := range parts {
		hash.Write([]byte(part))
		hash.Write([]byte{0})
	}
	return fmt.Sprintf("%s%016x", madePrefix, hash.Sum64())
}

// IsMadeID reports whether id came from MakeID, and so means nothing to a reader.
func IsMadeID(id string) bool {
	return len(id) == len(madePrefix)+16 && strings.HasPrefix(id, madePrefix)
}

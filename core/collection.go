package core

import (
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"winnow/core/internal/index"
)

const maxNameLength = 200

// Collection describes a named set of documents. Names match in any letter case.
type Collection struct {
	Name      string
	Documents int
	// Starter is set for the built-in charities, whose summaries are model-written and unverified.
	Starter bool
	Updated time.Time
	Sources []Source
}

// Source is one place that a collection's documents came from.
type Source struct {
	Kind SourceKind
	// Location is an absolute path, a web address or a directory's name.
	Location string
	Updated  time.Time
	// Unfinished says that reading it was stopped, and that [Library.Refresh] will resume it.
	Unfinished bool
	// Endpoint is the address that a directory is read from, if that is not its provider's.
	Endpoint string
}

// SourceKind says how a source is read.
type SourceKind string

// The kinds of source. Their values are stored.
const (
	RecordFile       SourceKind = "records"
	Files            SourceKind = "files" // a folder of documents, or a single one
	WebSite          SourceKind = "site"
	CharityDirectory SourceKind = "directory"
)

// Collections lists the collections in the order of their names.
func (l *Library) Collections() []Collection {
	var all []Collection
	for _, c := range l.catalog.All() {
		collection := Collection{Name: c.Name, Documents: c.Count(), Starter: c.Starter, Updated: c.Updated}
		for _, s := range c.Sources {
			collection.Sources = append(collection.Sources, Source{SourceKind(s.Kind), s.Location, s.Updated, isUnfinished(s), endpointOf(s)})
		}
		all = append(all, collection)
	}
	return all
}

// Remove deletes a collection with all that is stored for it. The files that it was imported from are not touched.
func (l *Library) Remove(name string) error {
	if _, err := l.collection(name); err != nil {
		return err
	}
	if err := l.catalog.Remove(name); err != nil {
		return err
	}
	l.announce()
	return l.freeSpace()
}

const attachments = "attached/"

// attachmentPrefix begins the keys of the values that go when their collection goes.
func attachmentPrefix(collection string) string { return attachments + index.Key(collection) + "\x00" }

func (l *Library) collection(name string) (*index.Collection, error) {
	if c := l.catalog.Get(name); c != nil {
		return c, nil
	}
	var names []string
	for _, c := range l.catalog.All() {
		names = append(names, c.Name)
	}
	if len(names) == 0 {
		return nil, notFound("there is no collection named %q; the library has none", name)
	}
	return nil, notFound("there is no collection named %q; the library has: %s", name, strings.Join(names, ", "))
}

// choose resolves names. None stands for the user's own collections or, if they have none, the starter.
func (l *Library) choose(names []string) (chosen []*index.Collection, err error) {
	for _, name := range names {
		c, err := l.collection(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(chosen, c) {
			chosen = append(chosen, c)
		}
	}
	if len(names) > 0 {
		return chosen, nil
	}
	all := l.catalog.All()
	if own := slices.DeleteFunc(slices.Clone(all), func(c *index.Collection) bool { return c.Starter }); len(own) > 0 {
		return own, nil
	}
	return all, nil
}

func checkName(name string) error {
	if strings.TrimSpace(index.Key(name)) == "" || utf8.RuneCountInString(name) > maxNameLength ||
		!utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
		return invalid("a collection's name must be one line of 1 to %d characters", maxNameLength)
	}
	return nil
}

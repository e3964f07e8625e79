package index

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"winnow/core/internal/store"
	"winnow/core/internal/text"
)

// write stores the builder's documents and their index as a new segment.
func (b *builder) write(s *store.Store) (*Segment, error) {
	b.numbers = nil
	documents, err := b.documents.write(s.Create())
	if err != nil {
		return nil, err
	}
	out := s.Create()
	footer := layout{languages: b.languages, fields: slices.Compact(slices.Sorted(maps.Values(b.fieldKeys)))}
	b.writeTerms(out, &footer)
	footer.traits = writeSpan(out, appendTraits(nil, b.traits))
	footer.ids = writeSpan(out, appendStrings(nil, b.ids))
	footer.idOrder = writeSpan(out, appendOrder(nil, b.ids))
	footer.stamps = writeSpan(out, appendStrings(nil, b.stamps))
	footer.filters = writeSpan(out, b.filters.append(nil))
	footer.origins = writeSpan(out, b.origins.append(nil))
	appendFooter(out, footer.append(nil))
	index, err := out.Finish()
	if err != nil {
		return nil, err
	}
	return newSegment(documents, index, b.documents.count), nil
}

// invert sorts the occurrences by term, by counting. Term t's are then
// places[starts[t]:starts[t+1]], each with its document in place of the term.
func (b *builder) invert() (places []occurrence, starts []uint32) {
	starts = make([]uint32, len(b.terms)+2)
	for _, o := range b.occurrences {
		starts[o.of+2]++
	}
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	places = make([]occurrence, len(b.occurrences))
	from := 0
	for doc, end := range b.ends {
		for _, o := range b.occurrences[from:end] {
			places[starts[o.of+1]] = occurrence{uint32(doc), o.place}
			starts[o.of+1]++
		}
		from = end
	}
	b.occurrences = nil
	return places, starts
}

// writeTerms writes all postings, then all positions, then the dictionary that points into both.
func (b *builder) writeTerms(out *store.Writer, footer *layout) {
	places, starts := b.invert()
	var dictionary dictionaryWriter
	var encoder postingsEncoder
	for _, entry := range b.sortedEntries() {
		postings, stats := entry.words, Stats{}
		before := len(encoder.positions)
		if postings == nil {
			postings, stats = encoder.encode(places[starts[entry.term]:starts[entry.term+1]])
		}
		dictionary.add(entry.name, stats, len(postings), len(encoder.positions)-before)
		out.Append(postings)
	}
	footer.positions = writeSpan(out, encoder.positions)
	footer.dictionary = writeSpan(out, dictionary.blocks)
	footer.guide = writeSpan(out, dictionary.guide)
}

// entry is a term of the builder, or a stem with its encoded words.
type entry struct {
	name  string
	head  uint64 // the name's first bytes, which settle most comparisons
	term  int
	words []byte
}

func (b *builder) sortedEntries() []entry {
	entries := make([]entry, 0, len(b.terms)*5/4)
	stems := make(map[string]int)
	for number, term := range b.terms {
		entries = append(entries, entry{name: term.name, term: number})
		if term.name < firstWord {
			continue
		}
		for language := range text.Other {
			if !term.languages.Has(language) {
				continue
			}
			// A word that is its own stem is found without an entry.
			if stem := text.Stem(language, term.name); stem != term.name {
				name := stemTerm(language, stem)
				if _, known := stems[name]; !known {
					stems[name] = len(entries)
					entries = append(entries, entry{name: name})
				}
				words := &entries[stems[name]].words
				*words = appendString(*words, term.name)
			}
		}
	}
	for i := range entries {
		for at := range min(8, len(entries[i].name)) {
			entries[i].head |= uint64(entries[i].name[at]) << (56 - 8*at)
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.head != b.head {
			return cmp.Compare(a.head, b.head)
		}
		return strings.Compare(a.name, b.name)
	})
	return entries
}

package index

import (
	"cmp"
	"slices"

	"winnow/core/internal/text"
)

// Stem is a group of the view's words that share a stem.
type Stem struct {
	Stem string
	// Usual is the commonest of Words.
	Usual string
	Words []string
	// Documents sums the words' documents, so one with two of them counts twice.
	Documents int

	usualDocuments int
}

// Stems groups the words that keep accepts by their stems in the view's main language.
func (v *View) Stems(keep func(word string, stats Stats) bool) (stems []Stem) {
	_, language := v.Languages()
	numbers := make(map[string]int)
	for word, stats := range v.Terms("") {
		if !keep(word, stats) {
			continue
		}
		name := text.Stem(language, word)
		if _, known := numbers[name]; !known {
			numbers[name], stems = len(stems), append(stems, Stem{Stem: name})
		}
		stem := &stems[numbers[name]]
		stem.Words, stem.Documents = append(stem.Words, word), min(stem.Documents+stats.Documents, int(v.Size))
		if stats.Documents > stem.usualDocuments {
			stem.Usual, stem.usualDocuments = word, stats.Documents
		}
	}
	return stems
}

// Cell is one value in a sparse row.
type Cell struct {
	Column uint32
	Value  float32
}

// Rows turns the postings around: it returns, for each document, how often it has the words
// of each column, in the order of the columns. An occurrence in the title counts titleWeight times.
func (s *Segment) Rows(columns map[string]uint32, titleWeight float32) [][]Cell {
	type source struct {
		column uint32
		entry  Entry
	}
	var sources []source
	var cursor Cursor
	sizes, total := make([]int, s.Count), 0
	for word, entry := range s.Terms("") {
		if column, wanted := columns[string(word)]; wanted {
			sources, total = append(sources, source{column, entry}), total+entry.Documents
			for cursor.Open(s, entry); cursor.Next(); {
				sizes[cursor.Doc]++
			}
		}
	}
	rows, cells := make([][]Cell, s.Count), make([]Cell, total)
	for doc, size := range sizes {
		rows[doc], cells = cells[:0:size], cells[size:]
	}
	slices.SortStableFunc(sources, func(a, b source) int { return cmp.Compare(a.column, b.column) })
	for _, source := range sources {
		for cursor.Open(s, source.entry); cursor.Next(); {
			row := rows[cursor.Doc]
			count := float32(cursor.Counts[Title])*titleWeight + float32(cursor.Counts[Text]+cursor.Counts[Details])
			if last := len(row) - 1; last >= 0 && row[last].Column == source.column {
				row[last].Value += count
			} else {
				rows[cursor.Doc] = append(row, Cell{source.column, count})
			}
		}
	}
	return rows
}

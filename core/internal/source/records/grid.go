package records

import (
	"fmt"
	"slices"
	"strings"
)

// gridHead is how many rows are looked at to find the header.
const gridHead = 40

type gridRow struct {
	at      position
	cells   []string
	problem error
}

// grid feeds a table from rows of cells, among the first of which is a header.
type grid struct {
	table *table
	// delimited says that a cell's place depends on the delimiters before it, so a row of the wrong width is suspect.
	delimited bool
	// given is the header, when the format holds it apart from the rows.
	given []string

	head     []gridRow
	headSize int
	started  bool
	header   []string
	columns  []int
	exported bool
}

func (g *grid) add(r gridRow) error {
	switch {
	case g.table.transcribe != nil:
		return g.table.transcribe(r.cells...)
	case r.problem == nil && filled(r.cells) == 0:
		return nil
	case g.started:
		return g.record(r)
	}
	g.head = append(g.head, r)
	g.headSize += textSize(r.cells)
	if len(g.head) < gridHead && g.headSize < maxRecord {
		return nil
	}
	return g.finish()
}

// finish passes on the rows still held back.
func (g *grid) finish() error {
	if g.started || len(g.head) == 0 {
		return nil
	}
	g.started = true
	header, firstRecord := findHeader(g.head)
	if g.given != nil {
		header, firstRecord = g.given, 0
	}
	g.header = header
	g.exported = isExportHeader(header)
	if !g.exported {
		for _, name := range columnNames(header) {
			g.columns = append(g.columns, g.table.column(name))
		}
	}
	for i, r := range g.head {
		if i < firstRecord && r.problem != nil {
			return fmt.Errorf("%s, in or above the header: %w", r.at, r.problem)
		}
		if i >= firstRecord {
			if err := g.record(r); err != nil {
				return err
			}
		}
	}
	g.head = nil
	return nil
}

func (g *grid) record(r gridRow) error {
	width := len(g.header)
	switch {
	case r.problem != nil:
		return g.table.reject(r.at, r.problem)
	case g.exported:
		return emitExported(g.table, r.at, fromCells(g.header, r.cells))
	case width > 1 && slices.EqualFunc(r.cells, g.header, func(a, b string) bool { return trim(a) == trim(b) }):
		return nil // files joined end to end repeat their header
	case g.delimited && width > 1 && isComment(r.cells):
		return nil
	case g.delimited && width > 0 && len(r.cells) > width && filled(r.cells[width:]) > 0,
		g.delimited && filled(g.header) > 2 && len(r.cells) == 1:
		return g.table.reject(r.at, fmt.Errorf("the header has %d cells and this row has %d", width, len(r.cells)))
	}
	for i, value := range r.cells {
		if value == "" {
			continue
		}
		for len(g.columns) <= i {
			g.columns = append(g.columns, g.table.column(unnamedColumn(len(g.columns))))
		}
		put(g.table, g.columns[i], value)
	}
	return g.table.emit(r.at, nil)
}

func isComment(cells []string) bool {
	return len(cells) == 1 && strings.HasPrefix(cells[0], "#")
}

// findHeader returns the header, if there is one, and the index of the row after it.
// Titles and notes above a header are narrower than the table.
func findHeader(rows []gridRow) (header []string, firstRecord int) {
	widths := make([]int, len(rows))
	for i, r := range rows {
		widths[i] = filled(r.cells)
	}
	slices.Sort(widths)
	if len(widths) > 3 && widths[len(widths)-2] > 1 {
		widths = widths[:len(widths)-1] // the widest may be a broken row
	}
	found := slices.IndexFunc(rows, func(r gridRow) bool {
		n := filled(r.cells)
		if n == 0 || strings.HasPrefix(r.cells[0], "# ") && familiarHeadings(r.cells) == 0 {
			return false
		}
		return 2*n > widths[len(widths)-1] || familiarHeadings(r.cells) > 0 && (n > 1 || trim(r.cells[0]) == "")
	})
	if found < 0 {
		return nil, 0
	}
	for i := found + 1; i < min(len(rows), found+10); i++ {
		if supersedes(rows[i].cells, rows[found].cells) {
			found = i
		}
	}
	if looksLikeData(rows[found].cells) {
		return nil, found
	}
	return rows[found].cells, found + 1
}

// supersedes reports whether a later row is the header, and the earlier only a note above it.
func supersedes(later, earlier []string) bool {
	if slices.ContainsFunc(later, isData) {
		return false
	}
	gain := familiarHeadings(later) - familiarHeadings(earlier)
	labelled := strings.HasSuffix(trim(earlier[0]), ":")
	if filled(later) > filled(earlier) {
		return gain > 0 || gain == 0 && (labelled || slices.ContainsFunc(earlier, isData))
	}
	return familiarHeadings(earlier) == 0 && familiarHeadings(later) == filled(later) && filled(later) == filled(earlier)
}

func looksLikeData(cells []string) bool {
	return familiarHeadings(cells) == 0 && slices.ContainsFunc(cells, func(cell string) bool {
		// Years and dates head the columns of many tables.
		cell = trim(cell)
		return isExplicitLink(cell) || isNumber(cell) && !isYear(cell) && !isDate(cell)
	})
}

func isData(cell string) bool {
	cell = trim(cell)
	return isExplicitLink(cell) || isDate(cell) || isNumber(cell) && !isYear(cell)
}

func familiarHeadings(cells []string) int {
	n := 0
	for _, cell := range cells {
		if isFamiliar(cell) {
			n++
		}
	}
	return n
}

// columnNames names blank headings by their place and numbers repeated ones.
func columnNames(header []string) []string {
	names := make([]string, len(header))
	uses := map[string]int{}
	for i, heading := range header {
		name := tidyName(heading)
		if name == "" {
			name = unnamedColumn(i)
		}
		for uses[strings.ToLower(name)]++; uses[strings.ToLower(name)] > 1; uses[strings.ToLower(name)]++ {
			name = fmt.Sprintf("%s %d", name, uses[strings.ToLower(name)])
		}
		names[i] = name
	}
	return names
}

func unnamedColumn(index int) string { return fmt.Sprintf("column %d", index+1) }

func filled(cells []string) int {
	n := 0
	for _, cell := range cells {
		if trim(cell) != "" {
			n++
		}
	}
	return n
}

func textSize(cells []string) int {
	size := len(cells)
	for _, cell := range cells {
		size += len(cell)
	}
	return size
}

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
	total    *gridRow // held back, as it is no record if it is the last row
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
	if held := g.total; held != nil {
		g.total = nil
		if err := g.emit(*held); err != nil {
			return err
		}
	}
	if !g.exported && isTotal(r.cells) {
		g.total = &gridRow{at: r.at, cells: r.cells}
		return nil
	}
	return g.emit(r)
}

// isTotal recognises the word Total with nothing but sums after it.
func isTotal(cells []string) bool {
	label := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	if label < 0 || len(cells[label]) > len("Grand total:") {
		return false
	}
	word := strings.TrimPrefix(strings.ToLower(strings.Trim(cells[label], " :")), "grand ")
	sums := cells[label+1:]
	return (word == "total" || word == "totals") && filled(sums) > 0 &&
		!slices.ContainsFunc(sums, func(cell string) bool { return cell != "" && !isNumber(trim(cell)) })
}

func (g *grid) emit(r gridRow) error {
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

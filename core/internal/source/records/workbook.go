package records

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"strings"

	"winnow/core/internal/source/decode"
)

var (
	errNoWorkbook = errors.New("it is not a spreadsheet, or is damaged; save it again as xlsx, ods or CSV")
	// errNextSheet, from a visitor, passes over the rest of a sheet.
	errNextSheet = errors.New("next sheet")
)

// A workbook calls visit for each row that has content, sheet by sheet. It can be read again.
type workbook func(visit func(gridRow) error) error

// archive is a zip file with a bound on what it unpacks to.
type archive struct {
	parts map[string]*zip.File // by lower-case name
	limit int64
}

func openArchive(in *input) (*archive, error) {
	files, err := zip.NewReader(in, in.size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no part is ever written to disk
		return nil, errNoWorkbook
	}
	a := &archive{parts: map[string]*zip.File{}, limit: freeExpansion + maxExpansion*in.size}
	left := uint64(a.limit)
	for _, file := range files.File {
		// archive/zip refuses to give more of a part than its header states.
		if file.UncompressedSize64 > left {
			return nil, errExpansion
		}
		left -= file.UncompressedSize64
		a.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	return a, nil
}

func (a *archive) part(name string) *zip.File { return a.parts[strings.ToLower(name)] }

// scan reads one XML part.
func (a *archive) scan(name string, read func(*xmlScanner) error) error {
	file := a.part(name)
	if file == nil {
		return errNoWorkbook
	}
	packed, err := file.Open()
	if err != nil {
		return errNoWorkbook
	}
	defer packed.Close()
	text, err := decode.Reader(damageReporter{packed}, "")
	if err != nil {
		return err
	}
	return read(newXMLScanner(text))
}

// damageReporter puts the errors of unpacking in plain words.
type damageReporter struct{ io.Reader }

func (d damageReporter) Read(p []byte) (int, error) {
	n, err := d.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = errNoWorkbook
	}
	return n, err
}

func parseWorkbook(in *input, t *table) error {
	a, err := openArchive(in)
	if err != nil {
		return err
	}
	open := openXLSX
	if a.part(odsContent) != nil {
		open = openODS
	}
	book, err := open(a)
	if err != nil {
		return err
	}
	book = bounded(book, a.limit)
	if t.transcribe != nil {
		return book(func(r gridRow) error { return t.transcribe(r.cells...) })
	}
	wanted, main, err := chooseSheets(book)
	if err != nil {
		return err
	}
	in.done = 0
	g, sheet := &grid{table: t}, ""
	err = book(func(r gridRow) error {
		if r.at.sheet != sheet {
			if err := g.finish(); err != nil {
				return err
			}
			g, sheet = &grid{table: t}, r.at.sheet
		}
		if wanted[sheet] {
			return g.add(r)
		}
		why := fmt.Errorf("its columns are not those of the main sheet, %q; save it as a file of its own to add it", main)
		if err := t.reject(position{sheet: sheet}, why); err != nil {
			return err
		}
		return errNextSheet
	})
	if err != nil {
		return err
	}
	return g.finish()
}

// bounded counts what comes out of a workbook, where one stored string or row can stand for millions.
func bounded(book workbook, limit int64) workbook {
	return func(visit func(gridRow) error) error {
		const rowCost = 32
		left := limit
		return book(func(r gridRow) error {
			size := textSize(r.cells)
			if left -= int64(rowCost + size); left < 0 {
				return errExpansion
			}
			if size > maxRecord {
				r.cells, r.problem = nil, errRecordSize
			}
			return visit(r)
		})
	}
}

// chooseSheets finds the main table, which a cover sheet may precede, and the sheets that continue it.
func chooseSheets(book workbook) (wanted map[string]bool, main string, err error) {
	const surveyedRows = 500
	type survey struct {
		name        string
		head        []gridRow
		rows, cells int
		header      []string
	}
	var sheets []*survey
	err = book(func(r gridRow) error {
		if len(sheets) == 0 || sheets[len(sheets)-1].name != r.at.sheet {
			sheets = append(sheets, &survey{name: r.at.sheet})
		}
		s := sheets[len(sheets)-1]
		if s.rows++; s.rows <= gridHead {
			s.head = append(s.head, r)
		}
		if s.cells += filled(r.cells); s.rows == surveyedRows {
			return errNextSheet
		}
		return nil
	})
	if err != nil || len(sheets) == 0 {
		return nil, "", err
	}
	// Headings such as "name" count for more than size, as lists of codes can be long.
	weight := func(s *survey) int { return s.cells * (1 + 4*familiarHeadings(s.header)) }
	best := sheets[0]
	for _, s := range sheets {
		if s.header, _ = findHeader(s.head); weight(s) > weight(best) {
			best = s
		}
	}
	columns := map[string]bool{}
	for _, name := range columnNames(best.header) {
		columns[strings.ToLower(name)] = true
	}
	wanted = map[string]bool{}
	for _, s := range sheets {
		common := 0
		for _, name := range columnNames(s.header) {
			if columns[strings.ToLower(name)] {
				common++
			}
		}
		wanted[s.name] = s == best || 2*common > max(len(columns), len(s.header))
	}
	return wanted, best.name, nil
}

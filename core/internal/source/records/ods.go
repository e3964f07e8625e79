package records

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
)

const odsContent = "content.xml"

// openODS reads an OpenDocument spreadsheet.
func openODS(a *archive) (workbook, error) {
	var locked bool
	if a.part("META-INF/manifest.xml") != nil {
		err := a.scan("META-INF/manifest.xml", func(s *xmlScanner) error {
			return s.elements(func(e xml.StartElement) error {
				locked = locked || e.Name.Local == "encryption-data"
				return nil
			})
		})
		if err != nil {
			return nil, err
		}
	}
	if locked {
		return nil, errors.New("it has a password; save a copy without one")
	}
	return func(visit func(gridRow) error) error {
		return a.scan(odsContent, func(s *xmlScanner) error {
			return s.elements(func(e xml.StartElement) error {
				if e.Name.Local != "table" {
					return nil
				}
				return odsSheet(s, cmp.Or(attribute(e, "name"), "Sheet"), visit)
			})
		})
	}, nil
}

func odsSheet(s *xmlScanner, name string, visit func(gridRow) error) error {
	at, wanted := position{sheet: name}, true
	return s.elements(func(e xml.StartElement) error {
		if !wanted || e.Name.Local != "table-row" {
			return nil
		}
		cells, err := odsRow(s)
		repeats := max(1, wholeNumber(attribute(e, "number-rows-repeated")))
		if err != nil || filled(cells) == 0 {
			at.line += repeats
			return err
		}
		for ; repeats > 0 && err == nil; repeats-- {
			at.line++
			err = visit(gridRow{at: at, cells: cells})
		}
		if errors.Is(err, errNextSheet) {
			wanted, err = false, nil
		}
		return err
	})
}

func odsRow(s *xmlScanner) (cells []string, err error) {
	var column, size int
	err = s.elements(func(e xml.StartElement) error {
		if e.Name.Local != "table-cell" && e.Name.Local != "covered-table-cell" {
			return nil
		}
		text, err := odsText(s)
		if err != nil {
			return err
		}
		value := odsValue(e, string(bytes.TrimSpace(text)))
		end := min(maxColumns+1, column+max(1, wholeNumber(attribute(e, "number-columns-repeated"))))
		if size += len(value); size > maxRecord {
			return errRecordSize
		}
		if value != "" {
			if end > maxColumns {
				return errColumns
			}
			cells = append(cells, make([]string, column-len(cells))...)
			for len(cells) < end {
				cells = append(cells, value)
			}
		}
		column = end
		return nil
	})
	return cells, err
}

// odsValue prefers the stored number or date to the way that one locale shows it.
func odsValue(cell xml.StartElement, shown string) string {
	stored := attribute(cell, "value")
	switch attribute(cell, "value-type") {
	case "date":
		return cmp.Or(isoDate(attribute(cell, "date-value")), shown)
	case "boolean":
		return cmp.Or(attribute(cell, "boolean-value"), shown)
	case "percentage":
		return cmp.Or(numberFormat{percent: true}.apply(stored, false), shown)
	case "float", "currency":
		if padded := len(shown) > 1 && shown[0] == '0' && isDigit(shown[1]); !padded {
			return cmp.Or(numberFormat{}.apply(stored, false), shown)
		}
	}
	return shown
}

func odsText(s *xmlScanner) ([]byte, error) {
	var text []byte
	inParagraph := s.depth + 1
	err := s.each(func(token xml.Token) error {
		switch token := token.(type) {
		case xml.CharData:
			if s.depth >= inParagraph {
				text = append(text, token...)
			}
		case xml.StartElement:
			switch token.Name.Local {
			case "annotation":
				return s.skip()
			case "p", "line-break":
				text = append(text, '\n')
			case "s", "tab":
				text = append(text, ' ')
			}
		}
		if len(text) > maxRecord {
			return errRecordSize
		}
		return nil
	})
	return text, err
}

package extract

import (
	"bufio"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"time"

	"winnow/core/internal/source/decode"
)

// role is what an XML element means for the text. Roles combine.
type role uint8

const (
	holdsText   role = 1 << iota // the character data inside it is text
	isParagraph                  // it stands on lines of its own
	isAside                      // it interrupts a paragraph
	isSkipped                    // nothing inside it is text
)

// dialect describes the XML of one family of formats.
type dialect func(element xml.StartElement, out *flow) role

// addText adds the text of an XML part.
func (a *archive) addText(ctx context.Context, name string, roleOf dialect) error {
	open := []role{0}
	return a.scan(ctx, name, func(token xml.Token) error {
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			own := isSkipped
			if parent != isSkipped {
				own = roleOf(token, a.out)
			}
			if own != isSkipped {
				own |= parent & holdsText
			}
			if own&isAside != 0 {
				a.out.beginAside()
			}
			open = append(open, own)
		case xml.EndElement:
			if parent&isParagraph != 0 {
				a.out.endParagraph()
			}
			if parent&isAside != 0 {
				a.out.endAside()
			}
			open = open[:len(open)-1]
		case xml.CharData:
			if parent&holdsText != 0 {
				a.out.write(string(token))
			}
		}
		return a.out.err()
	})
}

// scan hands visit each token of an XML part. Start and end elements always pair up.
func (a *archive) scan(ctx context.Context, name string, visit func(xml.Token) error) error {
	return a.open(ctx, name, func(body io.Reader) error {
		text, err := decode.Reader(body, "")
		if err != nil {
			return err
		}
		// The decoder holds a whole token in memory, so one endless token must be cut short.
		token := &io.LimitedReader{R: text}
		decoder := xml.NewDecoder(bufio.NewReader(token))
		decoder.Strict = false
		decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
		for depth := 0; ; {
			token.N = maxTextSize
			next, err := decoder.Token()
			switch {
			case token.N <= 0:
				return errTooMuchText
			case errors.Is(err, io.EOF):
				return nil
			case err != nil:
				return err
			}
			switch next.(type) {
			case xml.StartElement:
				depth++
			case xml.EndElement:
				depth--
			}
			if depth > maxNesting {
				return errNesting
			}
			if err := visit(next); err != nil {
				return err
			}
		}
	})
}

// elements hands visit the start of each element of an XML part.
func (a *archive) elements(ctx context.Context, name string, visit func(xml.StartElement)) error {
	count := 0
	return a.scan(ctx, name, func(token xml.Token) error {
		if start, ok := token.(xml.StartElement); ok {
			if count++; count > 20*maxParts {
				return ErrDamaged // these parts are lists of other parts
			}
			visit(start)
		}
		return nil
	})
}

// describe returns what a part of Dublin Core metadata says; all three zipped families have one.
// Damage there costs the title and date, not the document.
func (a *archive) describe(ctx context.Context, name string) Content {
	var (
		content Content
		inside  string
		authors []string
	)
	_ = a.scan(ctx, name, func(token xml.Token) error {
		switch token := token.(type) {
		case xml.StartElement:
			inside = token.Name.Local
		case xml.EndElement:
			inside = ""
		case xml.CharData:
			value := strings.TrimSpace(string(token))
			switch {
			case inside == "title" && content.Title == "":
				content.Title = value
			case inside == "creator" && len(authors) < maxAuthors:
				authors = append(authors, value)
			case (inside == "modified" || inside == "date") && content.Date.IsZero():
				content.Date = leadingYear(value)
			}
		}
		return nil
	})
	content.Fields = field("author", authors...)
	return content
}

const maxAuthors = 50

// leadingYear returns the start of the year that an ISO or PDF date begins with, or zero.
func leadingYear(date string) time.Time {
	year, _ := time.Parse("2006", date[:min(len(date), 4)])
	return year
}

func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

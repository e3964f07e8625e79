package records

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
)

// xmlScanner is an XML decoder for UTF-8 with bounds on depth and on a token's size.
// It forgives what exports commonly get wrong: bare ampersands, HTML entities and
// control characters. Entities that a file declares are never expanded.
type xmlScanner struct {
	decoder *xml.Decoder
	bytes   xmlBytes
	depth   int
}

func newXMLScanner(r io.Reader) *xmlScanner {
	s := &xmlScanner{bytes: xmlBytes{window: window{r: r}}}
	s.decoder = xml.NewDecoder(&s.bytes)
	s.decoder.Strict = false
	s.decoder.Entity = xml.HTMLEntity
	s.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return s
}

func (s *xmlScanner) line() int {
	line, _ := s.decoder.InputPos()
	return line
}

// next returns the next token, or io.EOF after the last.
func (s *xmlScanner) next() (xml.Token, error) {
	s.bytes.left = maxRecord
	token, err := s.decoder.Token()
	switch token.(type) {
	case xml.StartElement:
		if s.depth++; s.depth > maxDepth {
			err = errDepth
		}
	case xml.EndElement:
		s.depth--
	}
	var syntax *xml.SyntaxError
	switch {
	case err == nil, errors.Is(err, io.EOF):
		return token, err
	case errors.As(err, &syntax) && syntax.Msg == "unexpected EOF":
		err = errors.New("the XML breaks off, so the file is incomplete or a tag is never closed")
	case errors.As(err, &syntax):
		err = fmt.Errorf("it is not valid XML (%s)", syntax.Msg)
	}
	return nil, fmt.Errorf("line %d: %w", s.line(), err)
}

// each calls visit for every token up to the end of the current element, or of the file.
// visit may itself read on to the end of an element that it is given.
func (s *xmlScanner) each(visit func(xml.Token) error) error {
	for depth := s.depth; ; {
		token, err := s.next()
		if errors.Is(err, io.EOF) || err == nil && s.depth < depth {
			return nil
		}
		if err == nil {
			err = visit(token)
		}
		if err != nil {
			return err
		}
	}
}

// elements is each for start tags alone.
func (s *xmlScanner) elements(visit func(xml.StartElement) error) error {
	return s.each(func(token xml.Token) error {
		if start, ok := token.(xml.StartElement); ok {
			return visit(start)
		}
		return nil
	})
}

func (s *xmlScanner) skip() error {
	return s.each(func(xml.Token) error { return nil })
}

// appendText adds all the text of the current element to text.
func (s *xmlScanner) appendText(text []byte) ([]byte, error) {
	err := s.each(func(token xml.Token) error {
		if data, ok := token.(xml.CharData); ok {
			if text = append(text, data...); len(text) > maxRecord {
				return errRecordSize
			}
		}
		return nil
	})
	return text, err
}

func attribute(start xml.StartElement, name string) string {
	for _, attr := range start.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

// xmlBytes feeds the decoder, which would otherwise gather a token of any size.
type xmlBytes struct {
	window
	left int
}

func (b *xmlBytes) ReadByte() (byte, error) {
	if b.left--; b.left < 0 {
		return 0, errRecordSize
	}
	if len(b.data) == 0 && !b.more() {
		if b.err != nil {
			return 0, b.err
		}
		return 0, io.EOF
	}
	c := b.data[0]
	b.data = b.data[1:]
	if c < ' ' && c != '\t' && !isLineEnd(c) {
		c = ' '
	}
	return c, nil
}

// Read makes xmlBytes an io.Reader; the decoder itself only calls ReadByte.
func (b *xmlBytes) Read(p []byte) (n int, err error) {
	for ; n < len(p); n++ {
		if p[n], err = b.ReadByte(); err != nil {
			break
		}
	}
	return n, err
}

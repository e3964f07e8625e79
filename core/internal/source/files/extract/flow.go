package extract

import "strings"

// flow gathers a document's text. Notes, comments and text boxes sit in the middle of a
// sentence in most formats; they are held back until it ends, so that its phrases stay whole.
type flow struct {
	layers []layer // the body, then each aside that is open
	size   int
}

type layer struct{ text, held []byte }

func newFlow() *flow { return &flow{layers: make([]layer, 1)} }

func (f *flow) top() *layer { return &f.layers[len(f.layers)-1] }

func (f *flow) write(text string) {
	if f.size += len(text); f.size <= maxTextSize {
		f.top().text = append(f.top().text, text...)
	}
}

// err reports whether the text has passed the limit, after which no more is kept.
func (f *flow) err() error {
	if f.size > maxTextSize {
		return errTooMuchText
	}
	return nil
}

// endParagraph starts a new line and lets out the asides that were waiting.
func (f *flow) endParagraph() {
	top := f.top()
	if n := len(top.text); n > 0 && top.text[n-1] != '\n' {
		top.text = append(top.text, '\n')
	}
	top.text, top.held = append(top.text, top.held...), top.held[:0]
}

func (f *flow) paragraph(text string) {
	f.endParagraph()
	f.write(text)
	f.endParagraph()
}

func (f *flow) beginAside() { f.layers = append(f.layers, layer{}) }

func (f *flow) endAside() {
	f.endParagraph()
	aside := f.top().text
	f.layers = f.layers[:len(f.layers)-1]
	f.top().held = append(f.top().held, aside...)
}

func (f *flow) aside(text string) {
	if strings.TrimSpace(text) != "" {
		f.beginAside()
		f.write(text)
		f.endAside()
	}
}

// finish closes whatever is open and returns the text.
func (f *flow) finish() (string, error) {
	for len(f.layers) > 1 {
		f.endAside()
	}
	f.endParagraph()
	return string(f.top().text), f.err()
}

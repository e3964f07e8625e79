package page

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// line is one paragraph, heading, list item or table row.
type line struct {
	mass
	text    string
	links   int
	heading bool
}

func (l line) isLinks() bool { return !l.heading && l.linked > 2*l.prose }

// lineWriter lays elements out as plain lines, with white space collapsed as a browser would.
type lineWriter struct {
	omit  func(*html.Node) bool
	lines []line

	current       line
	text          []byte
	spaceDue      bool
	inLink, inPre int
}

func (w *lineWriter) String() string {
	w.endLine()
	texts := make([]string, len(w.lines))
	for i, l := range w.lines {
		texts[i] = l.text
	}
	return strings.Join(texts, "\n")
}

func (w *lineWriter) write(node *html.Node) {
	if node.Type == html.TextNode {
		w.writeText(node.Data)
		return
	}
	if isUnseen(node) {
		return
	}
	w.separate(node)
	if w.omit != nil && w.omit(node) {
		return
	}
	switch {
	case isLink(node):
		w.current.links++
		w.inLink++
		defer func() { w.inLink-- }()
	case node.DataAtom == atom.Pre:
		w.inPre++
		defer func() { w.inPre-- }()
	case isHeading(node.DataAtom):
		w.current.heading = true
	}
	for child := range node.ChildNodes() {
		w.write(child)
	}
	w.separate(node)
}

func (w *lineWriter) separate(node *html.Node) {
	switch tag := node.DataAtom; {
	case tag == atom.Td || tag == atom.Th || tag == atom.Img || tag == atom.Button || tag == atom.Label:
		w.spaceDue = true
	case isBlock(tag):
		w.endLine()
	case isLink(node) && node.NextSibling != nil && isLink(node.NextSibling):
		w.spaceDue = true // links set side by side are spaced by style sheets
	}
}

func (w *lineWriter) writeText(text string) {
	for _, r := range text {
		switch {
		case r == '\n' && w.inPre > 0:
			w.endLine()
		case unicode.IsSpace(r):
			w.spaceDue = true
		case r == '\u00ad' || r == '\ufeff' || unicode.IsControl(r): // soft hyphens would split words
		default:
			if w.spaceDue && len(w.text) > 0 {
				w.text = append(w.text, ' ')
			}
			w.spaceDue = false
			w.text = utf8.AppendRune(w.text, r)
			if w.inLink > 0 {
				w.current.linked += utf8.RuneLen(r)
			} else {
				w.current.prose += utf8.RuneLen(r)
			}
		}
	}
}

func (w *lineWriter) endLine() {
	if len(w.text) > 0 {
		w.current.text = string(w.text)
		w.lines = append(w.lines, w.current)
	}
	w.current, w.text = line{}, w.text[:0]
}

func isLink(node *html.Node) bool {
	return node.DataAtom == atom.A && Attr(node, "href") != ""
}

// isUnseen reports whether an element holds nothing that a reader takes for text.
// Hidden elements count as seen, since tabs and folded answers start out hidden.
func isUnseen(node *html.Node) bool {
	switch node.DataAtom {
	case atom.Head, atom.Title, atom.Script, atom.Style, atom.Template, atom.Svg, atom.Select, atom.Datalist,
		atom.Textarea, atom.Iframe, atom.Noframes, atom.Noembed, atom.Audio, atom.Video, atom.Canvas, atom.Rt, atom.Rp:
		return true
	case atom.A: // the mark that links to a heading
		only := node.FirstChild
		return only != nil && only == node.LastChild && (only.Data == "¶" || only.Data == "#" || only.Data == "§")
	}
	return false
}

func isHeading(tag atom.Atom) bool {
	switch tag {
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		return true
	}
	return false
}

func isBlock(tag atom.Atom) bool {
	switch tag {
	case atom.Address, atom.Article, atom.Aside, atom.Blockquote, atom.Body, atom.Br, atom.Caption, atom.Center,
		atom.Dd, atom.Details, atom.Dialog, atom.Div, atom.Dl, atom.Dt, atom.Fieldset, atom.Figcaption, atom.Figure,
		atom.Footer, atom.Form, atom.Header, atom.Hr, atom.Legend, atom.Li, atom.Main, atom.Menu, atom.Nav, atom.Ol,
		atom.P, atom.Pre, atom.Section, atom.Summary, atom.Table, atom.Td, atom.Th, atom.Tr, atom.Ul:
		return true
	}
	return isHeading(tag)
}

// Package page reads an HTML page: its title, its main text without menus, and its links.
package page

import (
	"bytes"
	"cmp"
	"fmt"
	"mime"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"winnow/core/internal/source/decode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// MaxBytes is the size of the largest page that is read.
const MaxBytes = 16 << 20

// Page is what a search needs of an HTML document.
type Page struct {
	// Title is empty when the page has neither a title nor a top heading.
	Title string
	// Text is the main text, one paragraph a line.
	Text string
	// LinkShare is the part of Text, from 0 to 1, that is the text of links.
	LinkShare   float64
	Description string
	// Links holds the http and https links of the whole page, menus included.
	Links []Link
	// Canonical is the address that the page gives as its own, or nil.
	Canonical *url.URL
	// Refresh is where the page sends its reader at once, or nil.
	Refresh *url.URL
	Robots  Robots
}

// Link is a link to an absolute address.
type Link struct {
	URL      *url.URL
	Text     string
	NoFollow bool
}

// Robots holds what a page asks of crawlers.
type Robots struct{ NoIndex, NoFollow bool }

// Add takes in a list of rules as a robots meta element or an X-Robots-Tag header gives it.
func (r *Robots) Add(rules string) {
	for item := range strings.SplitSeq(strings.TrimPrefix(strings.ToLower(rules), "winnow:"), ",") {
		if name, _, found := strings.Cut(strings.TrimSpace(item), ":"); found {
			if strings.HasPrefix(name, "max-") || name == "unavailable_after" {
				continue
			}
			return // the rest is addressed to another crawler
		}
		for rule := range strings.FieldsSeq(item) {
			r.NoIndex = r.NoIndex || rule == "noindex" || rule == "none"
			r.NoFollow = r.NoFollow || rule == "nofollow" || rule == "none"
		}
	}
}

// Parse reads body, which came with the given Content-Type header, if any.
// Links are resolved against base; with a nil base only absolute links are kept.
func Parse(body []byte, contentType string, base *url.URL) (Page, error) {
	root, err := Tree(body, contentType)
	if err != nil {
		return Page{}, err
	}
	reader := reader{base: Base(root, base)}
	for node := range root.Descendants() {
		if node.Type == html.ElementNode && node.Namespace == "" {
			reader.read(node)
		}
	}
	page := reader.page
	page.Title = cmp.Or(page.Title, reader.sharedTitle, reader.heading)
	page.Description = cmp.Or(page.Description, reader.sharedDescription)
	page.Text, page.LinkShare = mainText(root)
	return page, nil
}

// Tree decodes and parses a page.
func Tree(body []byte, contentType string) (*html.Node, error) {
	if len(body) > MaxBytes {
		return nil, fmt.Errorf("the page is larger than %d MB", MaxBytes>>20)
	}
	text, err := decode.Bytes(body, declaredCharset(body, contentType))
	if err != nil {
		return nil, err
	}
	text = closeEmptyElements(text)
	noScripts := html.ParseOptionEnableScripting(false)
	root, err := html.ParseWithOptions(strings.NewReader(text), noScripts)
	if err != nil {
		// The parser refuses very deep nesting, which old pages reach by never closing a tag.
		root, err = html.ParseWithOptions(strings.NewReader(flatten(text)), noScripts)
	}
	if err != nil {
		return nil, fmt.Errorf("the page is not readable HTML: %w", err)
	}
	return root, nil
}

var charsetPattern = regexp.MustCompile(`(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w:.-]+)`)

func declaredCharset(body []byte, contentType string) string {
	if _, params, err := mime.ParseMediaType(contentType); err == nil && params["charset"] != "" {
		return params["charset"]
	}
	match := charsetPattern.FindSubmatch(body[:min(len(body), 4096)])
	// A declaration that could be read as ASCII is not in UTF-16, whatever it says.
	if match == nil || bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf-16")) {
		return ""
	}
	return string(match[1])
}

var emptyElement = regexp.MustCompile(`<(title|script|style|textarea|iframe)(\s[^<>]*)?/>`)

// closeEmptyElements rewrites XHTML's <title/> and its like, which in HTML swallow the rest of the page.
func closeEmptyElements(text string) string {
	if !strings.Contains(text[:min(len(text), 1024)], "/xhtml") {
		return text
	}
	return emptyElement.ReplaceAllString(text, "<$1$2></$1>")
}

// flatten drops the tags that nest, keeping text, line breaks, links and metadata.
func flatten(text string) string {
	var out strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(text))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if kind == html.TextToken {
			out.Write(tokens.Raw())
			continue
		}
		switch token := tokens.Token(); token.DataAtom {
		case atom.A, atom.Title, atom.Meta, atom.Link, atom.Base, atom.Script, atom.Style, atom.Img:
			out.WriteString(token.String())
		default:
			if isBlock(token.DataAtom) {
				out.WriteString("<br>")
			}
		}
	}
	return out.String()
}

// Base returns the address that the links of a page found at location are relative to.
func Base(root *html.Node, location *url.URL) *url.URL {
	for node := range root.Descendants() {
		if node.DataAtom == atom.Body {
			break
		}
		if node.DataAtom == atom.Base && Attr(node, "href") != "" {
			return cmp.Or(Resolve(location, Attr(node, "href")), location)
		}
	}
	return location
}

// Browsers ignore line breaks in an address and read a backslash as a slash.
var addressCleaner = strings.NewReplacer("\n", "", "\r", "", "\t", "", `\`, "/")

// Resolve makes ref absolute. It returns nil for all but http and https addresses.
func Resolve(base *url.URL, ref string) *url.URL {
	ref, _, _ = strings.Cut(addressCleaner.Replace(strings.TrimSpace(ref)), "#")
	target, err := url.Parse(ref)
	if err != nil { // a bare percent sign, as in "50%-off"
		target, err = url.Parse(strings.ReplaceAll(ref, "%", "%25"))
	}
	if err != nil {
		return nil
	}
	if base != nil {
		target = base.ResolveReference(target)
	}
	if target.Scheme != "http" && target.Scheme != "https" || target.Hostname() == "" {
		return nil
	}
	return target
}

// Attr returns the value of an element's attribute, or "".
func Attr(node *html.Node, name string) string {
	for _, attr := range node.Attr {
		if attr.Key == name {
			return attr.Val
		}
	}
	return ""
}

// reader gathers a page's metadata and links.
type reader struct {
	page Page
	base *url.URL

	heading, sharedTitle, sharedDescription string
}

func (r *reader) read(node *html.Node) {
	switch node.DataAtom {
	case atom.Title:
		r.page.Title = cmp.Or(r.page.Title, label(node))
	case atom.H1:
		r.heading = cmp.Or(r.heading, label(node))
	case atom.Meta:
		r.readMeta(node)
	case atom.Link:
		if hasRel(node, "canonical") && r.page.Canonical == nil && Attr(node, "href") != "" {
			r.page.Canonical = Resolve(r.base, Attr(node, "href"))
		}
	case atom.A, atom.Area:
		r.readLink(node, Attr(node, "href"))
	case atom.Frame, atom.Iframe:
		r.readLink(node, Attr(node, "src"))
	}
}

var refreshPattern = regexp.MustCompile(`(?i)^\s*[0-5](?:\.\d*)?\s*[;,]\s*(?:url\s*=\s*)?['"]?([^'"]+)`)

func (r *reader) readMeta(node *html.Node) {
	content := Attr(node, "content")
	switch strings.ToLower(cmp.Or(Attr(node, "name"), Attr(node, "property"), Attr(node, "http-equiv"))) {
	case "description":
		r.page.Description = oneLine(content)
	case "og:description":
		r.sharedDescription = oneLine(content)
	case "og:title":
		r.sharedTitle = oneLine(content)
	case "robots", "winnow":
		r.page.Robots.Add(content)
	case "refresh":
		if match := refreshPattern.FindStringSubmatch(content); match != nil && node.Parent.DataAtom != atom.Noscript {
			r.page.Refresh = Resolve(r.base, match[1])
		}
	}
}

func (r *reader) readLink(node *html.Node, ref string) {
	if ref == "" || ref[0] == '#' {
		return
	}
	if target := Resolve(r.base, ref); target != nil {
		r.page.Links = append(r.page.Links, Link{URL: target, Text: label(node), NoFollow: hasRel(node, "nofollow")})
	}
}

func hasRel(node *html.Node, rel string) bool {
	return slices.Contains(strings.Fields(strings.ToLower(Attr(node, "rel"))), rel)
}

// label returns the text of a title, heading or link, or else the description of its picture.
func label(node *html.Node) string {
	var out lineWriter
	for child := range node.ChildNodes() {
		out.write(child)
	}
	if text := oneLine(out.String()); text != "" {
		return text
	}
	for child := range node.Descendants() {
		if child.DataAtom == atom.Img {
			return oneLine(Attr(child, "alt"))
		}
	}
	return ""
}

func oneLine(text string) string {
	return strings.Join(strings.Fields(text), " ")
}

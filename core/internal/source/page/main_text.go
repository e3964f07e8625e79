package page

import (
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// The main text is found by taking away, not by picking the best article: an index
// or a reference page has no article, and for a search a lost paragraph costs more
// than a stray menu. Three steps:
//
//  1. Start from the element marked as main, if it holds enough of the page.
//  2. Leave out what is marked or named as a menu, unless most of the prose is in it.
//  3. If nothing was marked as main, trim the runs of links around the prose.

// mass counts the bytes of visible text in an element.
type mass struct{ prose, linked int }

func (m mass) total() int { return m.prose + m.linked }

func mainText(root *html.Node) (text string, linkShare float64) {
	masses := map[*html.Node]mass{}
	weigh(root, false, masses)
	start := markedMain(root, masses)
	out := lineWriter{
		omit: func(node *html.Node) bool {
			holdsMost := 2*masses[node].prose > masses[start].prose && masses[node].prose > masses[node].linked
			return node != start && !holdsMost && isFurniture(node, masses[node])
		},
	}
	out.write(start)
	out.endLine()
	if start == root {
		out.lines = trimMenus(out.lines)
	}
	if len(out.lines) == 0 { // a page of nothing but menus is about those menus
		out.omit = nil
		out.write(root)
	}
	text = out.String()
	all := weighLines(out.lines)
	return text, float64(all.linked) / float64(max(1, all.total()))
}

func weigh(node *html.Node, inLink bool, masses map[*html.Node]mass) (sum mass) {
	if node.Type == html.TextNode {
		if inLink {
			return mass{linked: len(strings.TrimSpace(node.Data))}
		}
		return mass{prose: len(strings.TrimSpace(node.Data))}
	}
	if isUnseen(node) {
		return sum
	}
	for child := range node.ChildNodes() {
		part := weigh(child, inLink || isLink(node), masses)
		sum.prose += part.prose
		sum.linked += part.linked
	}
	if node.Type == html.DocumentNode || isBlock(node.DataAtom) || Attr(node, "role") != "" || sum.prose > 200 {
		masses[node] = sum
	}
	return sum
}

// markedMain returns the largest element marked as the main one, or root if none holds enough.
func markedMain(root *html.Node, masses map[*html.Node]mass) *html.Node {
	var best *html.Node
	for node := range root.Descendants() {
		if (node.DataAtom == atom.Main || Attr(node, "role") == "main") && masses[node].total() > masses[best].total() {
			best = node
		}
	}
	if best == nil || 5*masses[best].total() < masses[root].prose {
		return root
	}
	return best
}

// isFurniture reports whether an element is part of the site rather than of this page.
func isFurniture(node *html.Node, size mass) bool {
	switch Attr(node, "role") {
	case "navigation", "banner", "contentinfo", "search", "menu", "menubar", "toolbar", "dialog", "alertdialog":
		return true
	case "complementary":
		return size.linked > size.prose || !inArticle(node)
	}
	switch node.DataAtom {
	case atom.Nav, atom.Dialog, atom.Button:
		return !inHeading(node) // the questions of a folding list are buttons
	case atom.Header:
		return !inArticle(node) && size.linked > size.prose
	case atom.Footer, atom.Aside:
		return size.linked > size.prose || !inArticle(node)
	case atom.Div, atom.Ul, atom.Ol, atom.Table, atom.Td, atom.Form, atom.Section:
		// Names mislead inside an article, where a section on cookies has the id "cookies".
		named := namesFurniture(Attr(node, "class")) || namesFurniture(Attr(node, "id"))
		return named && (size.linked > size.prose || !inArticle(node) && !startsWithHeading(node))
	}
	return false
}

func inHeading(node *html.Node) bool {
	return isHeading(node.Parent.DataAtom) || node.Parent.DataAtom == atom.Dt
}

func startsWithHeading(node *html.Node) bool {
	for child := range node.ChildNodes() {
		if child.Type == html.ElementNode && child.FirstChild != nil {
			return child.DataAtom == atom.H1 || child.DataAtom == atom.H2
		}
	}
	return false
}

func inArticle(node *html.Node) bool {
	for parent := range node.Ancestors() {
		if parent.DataAtom == atom.Article || parent.DataAtom == atom.Main || Attr(parent, "role") == "main" {
			return true
		}
	}
	return false
}

func namesFurniture(names string) bool {
	notLetter := func(r rune) bool { return !unicode.IsLetter(r) }
	for name := range strings.FieldsSeq(strings.ToLower(names)) {
		for word := range strings.FieldsFuncSeq(name, notLetter) {
			if word == "has" || word == "with" || word == "no" { // "has-sidebar" describes a layout
				break
			}
			switch word {
			case "nav", "navbar", "navigation", "topnav", "subnav", "menu", "menubar", "mainmenu", "submenu",
				"sidebar", "footer", "masthead", "breadcrumb", "breadcrumbs", "pagination", "pager", "toolbar",
				"cookie", "cookies", "consent", "share", "sharing", "advert", "advertisement", "ads":
				return true
			}
		}
	}
	return false
}

func weighLines(lines []line) (sum mass) {
	for _, l := range lines {
		sum.prose += l.prose
		sum.linked += l.linked
	}
	return sum
}

// trimMenus drops runs of links before the first paragraph and after the last, unless links are most of the page.
func trimMenus(lines []line) []line {
	const paragraph, menuLinks = 80, 3
	first, last := -1, -1
	for i, l := range lines {
		if l.prose >= paragraph {
			last = i
			if first < 0 {
				first = i
			}
		}
	}
	if all := weighLines(lines); first < 0 || all.linked > all.prose {
		return lines
	}
	kept := lines[:0]
	for i := 0; i < len(lines); {
		end, links := i, 0
		for end < len(lines) && (end < first || end > last) && lines[end].isLinks() {
			links += lines[end].links
			end++
		}
		if links < menuLinks {
			end = max(end, i+1)
			kept = append(kept, lines[i:end]...)
		}
		i = end
	}
	return kept
}

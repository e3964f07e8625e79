package ui

import (
	"cmp"
	"slices"
	"strings"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	websiteColumn = "website"
	mostColumns   = 5
)

// cardFor turns a result into what a card shows. Columns are the fields wanted for a table.
func cardFor(h *hit, columns []string) widgets.Result {
	card := widgets.Result{
		Title: oneLine(cmp.Or(h.Title, h.ID)), TitleMarks: marksFor(h.titleMarks), Address: shortAddress(h.URL),
		Facts: facts(h.Fields), FactMarks: marksFor(h.factMarks),
		Snippet: oneLine(h.Snippet), Marks: marksFor(h.Marks), Logo: h.logo,
	}
	if h.Related {
		if card.Badge = "Related"; len(h.Via) > 0 {
			card.Badge += ": " + strings.Join(h.Via[:min(len(h.Via), 3)], ", ")
		}
	}
	for _, column := range columns {
		cell := strings.Join(valuesOf(h.Fields, column), ", ")
		if cell == "" && column == websiteColumn {
			cell = card.Address
		}
		card.Cells = append(card.Cells, cell)
	}
	return card
}

func marksFor(marks []core.Mark) []widgets.Mark {
	converted := make([]widgets.Mark, len(marks))
	for i, mark := range marks {
		converted[i] = mark
	}
	return converted
}

// oneLine turns line breaks into spaces, and leaves marks where they are.
func oneLine(text string) string { return strings.ReplaceAll(text, "\n", " ") }

func joinLines(lines ...string) string {
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
}

func valuesOf(fields []core.Field, name string) []string {
	for _, field := range fields {
		if field.Name == name {
			return field.Values
		}
	}
	return nil
}

// facts is a line of a result's filter values, its country first. The continent would only repeat that.
func facts(fields []core.Field) string {
	const mostValues = 3
	var parts []string
	for _, field := range fields {
		if !field.Filter || len(field.Values) == 0 || field.Name == "continent" && valuesOf(fields, "country") != nil {
			continue
		}
		part := strings.Join(field.Values[:min(len(field.Values), mostValues)], ", ")
		if extra := len(field.Values) - mostValues; extra > 0 {
			part += " +" + number(extra)
		}
		if field.Name == "country" {
			parts = slices.Insert(parts, 0, part)
		} else {
			parts = append(parts, part)
		}
	}
	return oneLine(strings.Join(parts, " · "))
}

// tableColumns picks the table's columns: the filters, then the other fields of the first results.
func tableColumns(a *answer) []string {
	var columns []string
	add := func(name string) {
		if !slices.Contains(columns, name) {
			columns = append(columns, name)
		}
	}
	var first []*hit
	for _, r := range a.rows[:min(len(a.rows), rowsAtOnce)] {
		if h := a.hits[r.ref]; h != nil {
			first = append(first, h)
		}
	}
	for _, facet := range a.facets() {
		if slices.ContainsFunc(first, func(h *hit) bool { return valuesOf(h.Fields, facet.Name) != nil }) {
			add(facet.Name)
		}
	}
	if slices.ContainsFunc(first, func(h *hit) bool { return isWebLink(h.URL) }) {
		add(websiteColumn)
	}
	for _, h := range first {
		for _, field := range h.Fields {
			add(field.Name)
		}
	}
	return columns[:min(len(columns), mostColumns)]
}

func thumbFor(vote core.Vote) widgets.Vote {
	return map[core.Vote]widgets.Vote{core.Up: widgets.VoteUp, core.Down: widgets.VoteDown}[vote]
}

func voteFor(thumb widgets.Vote) core.Vote {
	return map[widgets.Vote]core.Vote{widgets.VoteUp: core.Up, widgets.VoteDown: core.Down}[thumb]
}

package ui

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"winnow/core"
)

const longestQuote = 60

// number writes 12345 as "12,345".
func number(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// counted writes "1 vote" or "2 votes".
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return number(n) + " " + noun
}

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// label makes a heading of a field's name.
func label(name string) string { return capitalised(strings.ReplaceAll(name, "_", " ")) }

func collectionLabel(c core.Collection) string {
	if c.Starter {
		return "Starter charities"
	}
	return nameLabel(c.Name)
}

// nameLabel shows a collection's name. One that still looks like a file's is left as it is.
func nameLabel(name string) string {
	if strings.ContainsAny(name, "_.") {
		return name
	}
	return capitalised(name)
}

// sentence writes an error as people expect to read it. A file name at its start keeps its case.
func sentence(err error) string {
	text := strings.TrimSuffix(err.Error(), ".")
	if first, _, _ := strings.Cut(text, " "); !strings.ContainsAny(first, `./\_`) {
		text = capitalised(text)
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// quoted puts a user's text in quotation marks, shortened if it is long.
func quoted(text string) string { return "“" + shortened(text, longestQuote) + "”" }

func shortened(text string, longest int) string {
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return string(runes)
}

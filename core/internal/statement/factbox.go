package statement

import (
	"regexp"
	"slices"
	"strings"
)

// A fact box is the table of labelled values that heads an encyclopedia's article on a person.
// Saved as text it loses its cells, so a value runs from its label to the next label.

// A boxRow is one labelled value and what it says of the document's topic.
type boxRow struct {
	text  string
	facts []*fact
	place [2]int
}

// boxLabels gives each label's verb and preposition. A label with no verb only ends the value before it.
var boxLabels = map[string]nounMeaning{
	"Born": {"bear", "in"}, "Died": {"die", "in"}, "Resting place": {"bury", "in"}, "Cause of death": {"die", "of"},
	"Spouse(s)": {"marry", ""}, "Spouses": {"marry", ""}, "Spouse": {"marry", ""},
	"Alma mater": {"attend", ""}, "Education": {"attend", ""}, "Awards": {"win", ""}, "Service/branch": {"enlist", "in"},
	"Profession": {"be", ""}, "Occupation": {"be", ""}, "Religion": {"be", ""}, "Rank": {"be", ""},
	"Political party": {"be", ""}, "In office": {},
	"Children": {}, "Parents": {}, "Relations": {}, "Relatives": {}, "Residence": {}, "Nationality": {}, "Signature": {},
	"Website": {}, "Known for": {}, "Other political": {}, "Military service": {}, "Military career": {}, "Allegiance": {}, "Years of service": {},
	"Height": {}, "Unit": {}, "Commands": {}, "Battles/wars": {}, "Personal details": {}, "This article": {},
}

type boxLabel struct {
	name       string
	start, end int
}

// Fewer labels than this are ordinary words.
const minBoxLabels = 3

var (
	bracketed     = regexp.MustCompile(`\([^()]*\)`)
	itemSeparator = regexp.MustCompile(`[\n•]|\([^()]*\)`)
)

// readFactBox reads the text before a topic's definition.
func readFactBox(text string, person *phrase) []boxRow {
	labels := findLabels(text)
	if len(labels) < minBoxLabels {
		return nil
	}
	var rows []boxRow
	for i, label := range labels[:len(labels)-1] {
		meaning, value := boxLabels[label.name], text[label.end:labels[i+1].start]
		row := boxRow{text: label.name + ": " + tidy(strings.ReplaceAll(strings.TrimSpace(value), "\n", "; "))}
		if label.name == "In office" {
			row = officeRow(text[:label.start], value, person)
		} else if meaning.verb != "" {
			row.facts = valueFacts(meaning, value, person)
		}
		if row.facts != nil {
			rows = append(rows, boxRow{row.text, withImplied(row.facts), placeOf(text, label.start, labels[i+1].start)})
		}
	}
	return rows
}

func findLabels(text string) []boxLabel {
	var labels []boxLabel
	for start := range len(text) {
		if text[start] < 'A' || text[start] > 'Z' || start > 0 && !strings.ContainsRune(" \t\n", rune(text[start-1])) {
			continue
		}
		for end := start + 1; end < min(len(text), start+20); end++ {
			if _, ok := boxLabels[text[start:end]]; ok && strings.ContainsRune(" \t\r\n:", rune(text[end])) {
				labels = append(labels, boxLabel{text[start:end], start, end})
				break
			}
		}
	}
	return labels
}

// nounChunks reads a table's cell, which has no verbs.
func nounChunks(cell string) chunks {
	tokens := tokenize(bracketed.ReplaceAllString(tidy(cell), " "))
	for i := range tokens {
		if t := &tokens[i]; t.class == noun {
			t.class, t.lemma = closedClasses[t.word], singular(t.word)
			if t.capital && (t.class == noun || len(t.word) == 1) {
				t.class = proper
			}
		}
	}
	return chunkTokens(tokens)
}

func valueFacts(meaning nounMeaning, value string, person *phrase) []*fact {
	f := &fact{subjects: []*phrase{person}, verb: meaning.verb}
	isLifeEvent := meaning.preposition == "in" && (meaning.verb == "bear" || meaning.verb == "die")
	for _, item := range itemSeparator.Split(value, -1) {
		c := nounChunks(item)
		for i, chunk := range c {
			switch p := chunk.phrase; {
			case p == nil || p.pronoun != "" || isLifeEvent && !p.isDate() && regionAround(p) == (region{}):
			case c.at(i-1).word == "near":
				f.arguments = append(f.arguments, argument{"near", p})
			case meaning.preposition != "":
				f.arguments = append(f.arguments, argument{meaning.preposition, p})
			case c.at(i-1).class != preposition:
				f.objects = append(f.objects, p)
			}
		}
	}
	if f.passive = f.verb == "bear" || f.verb == "bury"; f.passive {
		f.normalise()
	}
	return []*fact{f}
}

// officeRow finds the post that stands before "In office", after the name of someone's successor.
func officeRow(before, term string, person *phrase) boxRow {
	fields := strings.Fields(before[max(0, len(before)-200):])
	start := len(fields)
	for i, field := range slices.Backward(fields) {
		word := strings.ToLower(field)
		ordinal := isDigit(word[0]) && strings.HasSuffix(numberValue(word), ordinalMark)
		if word == "by" || !ordinal && strings.ContainsAny(word, "0123456789") {
			break
		}
		if ordinal || titles[word] || narrowing[word] || word == "member" || word == "united" {
			start = i
		}
		if ordinal && fields[min(i+1, len(fields)-1)] != "district" {
			break
		}
	}
	post := strings.Join(fields[start:], " ")
	c := nounChunks(post)
	if c.at(0).phrase == nil {
		return boxRow{}
	}
	f := being(person, c[0].phrase)
	f.arguments = c.argumentsAfter(0)
	return boxRow{text: tidy(post + ", in office " + firstTerm.FindString(tidy(term))), facts: []*fact{f}}
}

var firstTerm = regexp.MustCompile(`^.{0,20}\d{4} . .{0,20}?\d{4}`)

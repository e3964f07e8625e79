package statement

import (
	"cmp"
	"context"
	"slices"
	"strings"
)

// A Verdict is what the documents say of a statement.
type Verdict string

// The three verdicts.
const (
	Supported    Verdict = "supported"
	Contradicted Verdict = "contradicted"
	Unknown      Verdict = "unknown"
)

// A Document is a text to judge by.
type Document struct {
	Title, Text string
}

// Evidence is a sentence that bears a verdict out.
type Evidence struct {
	// Document is the index of the sentence's document among those given.
	Document int
	Sentence string
}

const maxEvidence = 3

// A finding is a sentence that bears on one fact of the statement.
type finding struct {
	Evidence
	// central is set when the sentence's document is about something that the statement names.
	central bool
}

// findings are sorted by what they say of the fact with its negation left aside.
type findings struct{ affirming, denying, conflicting []finding }

type judge struct {
	claim    *Claim
	readings []*reading
	bearers  map[*phrase][]*topic
	regions  map[*phrase]region
}

// Judge gives the documents' verdict on the claim with the best few sentences for it.
// Every clause of the claim must be supported, and one contradicted clause is enough.
func (c *Claim) Judge(ctx context.Context, documents []Document) (Verdict, []Evidence, error) {
	if !c.whole {
		return Unknown, nil, nil
	}
	j := newJudge(c, documents)
	overall := Supported
	var evidence []Evidence
	// The clauses of "was the first woman to fly" are true only together, in one sentence.
	bound := slices.ContainsFunc(c.chunks, func(c chunk) bool {
		return c.class == relative || c.class == subordinator || c.class == verb && !c.verb.finite()
	})
	var first []finding
	for n, part := range c.clauses {
		var found findings
		for i := range j.readings {
			if err := ctx.Err(); err != nil {
				return Unknown, nil, err
			}
			j.search(part, i, &found)
		}
		if bound && n > 0 {
			found = findings{affirming: slices.DeleteFunc(found.affirming, func(f finding) bool { return !slices.Contains(first, f) })}
			evidence = nil
		}
		first = found.affirming
		switch verdict, sentences := found.weigh(part.negated); verdict {
		case Contradicted:
			return verdict, best(sentences), nil
		case Unknown:
			overall = Unknown
		case Supported:
			for _, e := range best(sentences) {
				if !slices.Contains(evidence, e) {
					evidence = append(evidence, e)
				}
			}
		}
	}
	if overall == Unknown {
		return Unknown, nil, nil
	}
	return Supported, evidence, nil
}

func newJudge(c *Claim, documents []Document) *judge {
	j := &judge{claim: c, bearers: map[*phrase][]*topic{}, regions: map[*phrase]region{}}
	for _, d := range documents {
		j.readings = append(j.readings, newReading(d, c.clauses[0].verb))
	}
	for _, p := range c.phrases() {
		if len(p.words) == 0 || p.determiner != "" || p.owner != nil || p.of != nil {
			continue
		}
		surest := partial
		for _, r := range j.readings {
			like := r.topic.likeness(p.name())
			if r.topic.pronoun == "it" || like < surest {
				continue
			}
			if like > surest {
				surest, j.bearers[p] = like, nil
			}
			j.bearers[p] = append(j.bearers[p], &r.topic)
		}
	}
	return j
}

func (j *judge) regionOf(town *phrase) region {
	if _, ok := j.regions[town]; !ok {
		j.regions[town] = locate(town, j.readings)
	}
	return j.regions[town]
}

// needles lists groups of strings; a sentence is worth parsing only if it holds one of each group.
func (j *judge) needles(part *fact) [][]string {
	var groups [][]string
	if part.verb != "be" && part.verb != "have" {
		groups = append(groups, cues(part.verb))
	}
	for _, p := range part.objects {
		head := p.head()
		// A pronoun may stand for a passive's subject or a person, and "3rd" for "third".
		if part.passive || j.bearers[p] != nil || head.class > proper {
			continue
		}
		group := []string{stemOf(head.lemma), head.word}
		if other, ok := nounSynonyms[head.lemma]; ok {
			group = append(group, other)
		}
		if p.isName() {
			group = append(group, p.words[0].word)
		}
		groups = append(groups, group)
	}
	return groups
}

func (j *judge) search(part *fact, document int, found *findings) {
	r := j.readings[document]
	central := false
	for _, topics := range j.bearers {
		central = central || slices.Contains(topics, &r.topic)
	}
	for _, i := range r.candidates(j.needles(part)) {
		s := r.parse(i)
		m := &matcher{j.bearers, r, i}
		for _, f := range s.facts {
			if list := j.bearing(m, part, f, found); list != nil && j.hasManner(s) {
				*list = append(*list, finding{Evidence{document, r.sentence(i)}, central})
			}
		}
	}
	for _, row := range r.factBox() {
		m := &matcher{bearers: j.bearers, reading: r}
		for _, f := range row.facts {
			if list := j.bearing(m, part, f, found); list != nil && j.hasManner(&parse{}) {
				*list = append(*list, finding{Evidence{document, row.text}, central})
			}
		}
	}
}

// bearing gives the list that a sentence with the fact f belongs in, or nil.
func (j *judge) bearing(m *matcher, part, f *fact, found *findings) *[]finding {
	switch {
	case f.mood != part.mood || f.mood == doubtful:
	case f.verb == opposites[part.verb] && !f.negated:
		if isSpecific(part) && m.states(part, f) && !narrower(f, part, true) {
			return &found.denying
		}
	case f.verb != part.verb:
	case f.negated:
		if m.states(part, f) && !narrower(f, part, false) {
			return &found.denying
		}
	case m.states(part, f):
		return &found.affirming
	case m.conflicts(part, f, j.regionOf):
		return &found.conflicting
	}
	return nil
}

// isSpecific tells "won the 1900 election" from "won the election", which one may also have lost.
func isSpecific(f *fact) bool {
	if len(f.objects) == 0 {
		return false
	}
	p := f.objects[0]
	return p.determiner == "" || p.isName() || len(p.words) > 1 || p.of != nil || len(f.arguments) > 0
}

// narrower reports whether a denial covers less than the claim: "did not visit Rome in May"
// leaves other months open. The opposite of a deed stands whenever and wherever it was done.
func narrower(denial, claim *fact, opposite bool) bool {
	if len(denial.objects) > 0 && len(claim.objects) == 0 || len(denial.subjects) > 0 && len(claim.subjects) == 0 && !opposite {
		return true
	}
	for _, want := range claim.objects {
		for _, p := range denial.objects {
			if p.head().lemma == want.head().lemma && !p.isName() && (len(p.words) > len(want.words) || p.of != nil && want.of == nil) {
				return true
			}
		}
	}
	return !opposite && len(denial.arguments) > len(claim.arguments)
}

// hasManner reports whether the sentence has the statement's adverbs, which facts leave out.
func (j *judge) hasManner(s *parse) bool {
	for _, want := range j.claim.tokens {
		if want.class == adverb && !idleAdverbs[want.word] &&
			!slices.ContainsFunc(s.tokens, func(t token) bool { return t.word == want.word }) {
			return false
		}
	}
	return true
}

var idleAdverbs = setOf("also once ever later really actually indeed up down out off")

// weigh lets one affirmation outweigh denials, since what is denied at one time may happen at another.
func (f findings) weigh(negated bool) (Verdict, []finding) {
	isCentral := func(f finding) bool { return f.central }
	holds, fails := Supported, Contradicted
	if negated {
		holds, fails = fails, holds
	}
	overruled := slices.ContainsFunc(f.conflicting, isCentral) && !slices.ContainsFunc(f.affirming, isCentral)
	switch against := slices.Concat(f.conflicting, f.denying); {
	case len(f.affirming) > 0 && overruled:
		return Unknown, nil
	case len(f.affirming) > 0:
		return holds, f.affirming
	case len(against) > 0:
		return fails, against
	}
	return Unknown, nil
}

// best prefers the documents that are about the statement's subject, and keeps their order.
func best(found []finding) []Evidence {
	rank := func(f finding) int {
		if f.central {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(found, func(a, b finding) int { return cmp.Compare(rank(a), rank(b)) })
	var evidence []Evidence
	for _, f := range found {
		repeated := slices.ContainsFunc(evidence, func(e Evidence) bool { return strings.EqualFold(e.Sentence, f.Sentence) })
		if !repeated && len(evidence) < maxEvidence {
			evidence = append(evidence, f.Evidence)
		}
	}
	return evidence
}

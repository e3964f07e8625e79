package statement

import "slices"

// A clauseReader passes once over a sentence's chunks, giving each verb its subject and objects.
type clauseReader struct {
	chunks chunks
	facts  []*fact
	// open takes the phrases that follow; main and last are the latest main and finite clauses.
	open, main, last *fact
	// waiting is a subject that has no verb yet, and suspended one that an inner clause interrupts.
	waiting, suspended []*phrase
	gap                *phrase
	// fronted and dangling come before the main subject: "In 1850, ...", "Born in Leeds, ...".
	fronted        []argument
	dangling       []*fact
	inner, doubted bool
	// preposition brought the open fact's latest phrase, and so the rest of a list.
	preposition string
	// stray is set when a phrase found no place.
	stray bool
}

func readClauses(c chunks) (facts []*fact, whole bool) {
	r := clauseReader{chunks: c}
	for i := range c {
		if clauseOpeners[c[i].word] && c.at(i+1).class == noun && c.at(i+2).class == verb && c.subjectAt(i+1) {
			c[i].class = subordinator
		}
		switch c[i].class {
		case noun:
			r.phrase(i)
		case verb:
			r.verb(i)
		case relative, subordinator:
			r.openInner(i)
		case stop:
			quoted := r.open != nil && (reporting[r.open.verb] || r.open.verb == "write" || r.open.verb == "state")
			r = clauseReader{chunks: c, facts: r.facts, doubted: quoted, stray: r.stray}
		case conjunction:
			r.doubted = r.doubted && (c[i].word != "but" || c.at(i-1).class != comma)
		}
	}
	for _, f := range r.facts {
		f.normalise()
	}
	return r.facts, !r.stray && r.waiting == nil
}

var conditionals = setOf("if unless whether how why what")

func (r *clauseReader) openInner(i int) {
	c := r.chunks
	if r.waiting != nil {
		r.suspended, r.waiting = r.waiting, nil
	}
	antecedent := c.antecedent(i)
	switch word := c[i].word; {
	case word == "that" && c.at(i+1).class != verb:
		governor := c.at(i - 1).verb
		known := governor != nil && factives[governor.lemma] && !governor.negated || antecedent != nil && factives[antecedent.head().lemma]
		r.doubted = r.doubted || !known
	case word == "which" || word == "whom":
		if c.at(i-1).class != preposition {
			r.gap = antecedent
		}
	case word == "whose" && c.at(i+1).class == noun:
		c[i+1].phrase.owner = antecedent
	case conditionals[word]:
		r.doubted = true
	}
	r.open, r.inner = nil, true
}

// antecedent is the phrase just before i, with or without a comma between.
func (c chunks) antecedent(i int) *phrase {
	if c.at(i-1).class == comma {
		i--
	}
	return c.at(i - 1).phrase
}

func (r *clauseReader) phrase(i int) {
	p, before := r.chunks[i].phrase, r.chunks.at(i-1)
	switch {
	case before.class == preposition:
		r.attach(argument{before.word, p})
	case before.class == verb && r.open != nil:
		r.open.objects = append(r.open.objects, p)
	case before.class == conjunction && r.waiting != nil && r.chunks.at(i-2).class == noun:
		r.waiting = append(r.waiting, p)
	case r.startsClause(i):
		r.await(p, before)
	case r.open != nil && before.class == noun:
		r.open.arguments = append(r.open.arguments, argument{"", p})
	case r.open != nil:
		r.continueList(i)
	default:
		r.stray = true
	}
}

func (r *clauseReader) attach(a argument) {
	switch {
	case r.open != nil:
		r.open.arguments, r.preposition = append(r.open.arguments, a), a.preposition
	case r.waiting != nil:
		subject := r.waiting[len(r.waiting)-1]
		subject.tail = append(subject.tail, a)
	case r.main == nil:
		r.fronted = append(r.fronted, a)
	default:
		r.stray = true
	}
}

func (r *clauseReader) startsClause(i int) bool {
	c := r.chunks
	before := c.at(i - 1).class
	if c.subjectAt(i) || before == stop || before == subordinator || before == relative {
		return true
	}
	interrupted := c.at(i+1).class == comma && (c.at(i+2).class == relative || c.at(i+2).class == verb)
	if before == conjunction && c.at(i-2).class == comma && interrupted {
		return true
	}
	return (before == comma || before == noun && r.open == nil) && r.main == nil && r.waiting == nil && r.suspended == nil && (r.open == nil || interrupted)
}

// await makes p the subject of the next finite verb.
func (r *clauseReader) await(p *phrase, before chunk) {
	switch {
	case before.class == comma:
		for _, earlier := range append(r.waiting, r.suspended...) {
			if r.main == nil && earlier.isIndefinite() { // "A keen sailor, she ..."
				r.dangling = append(r.dangling, &fact{verb: "be", objects: slices.Clone(r.waiting)})
				r.facts = append(r.facts, r.dangling[len(r.dangling)-1])
			}
		}
		r.inner, r.suspended = false, nil
	case before.class == noun && r.waiting != nil:
		r.suspended, r.gap, r.inner = r.waiting, before.phrase, true
	case before.class == noun && r.open != nil:
		r.gap, r.inner = before.phrase, true
	}
	r.waiting, r.open = []*phrase{p}, nil
}

// continueList gives a phrase after "and" or a comma the role of the phrase before it.
func (r *clauseReader) continueList(i int) {
	f, p := r.open, r.chunks[i].phrase
	switch {
	case r.chunks.at(i-1).word == "or" && !f.negated:
		r.stray = true
	case r.preposition == "":
		f.objects = append(f.objects, p)
	default:
		f.arguments = append(f.arguments, argument{r.preposition, p})
	}
}

package statement

import "slices"

// foldAppositions removes the second phrase of "Ada, a painter," and of "her brother, Tom,"
// and keeps it as another name of the first. It returns what the pairs assert.
func foldAppositions(c chunks) (chunks, []*fact) {
	var facts []*fact
	afterVerb := false
	for i := 0; i+2 < len(c); i++ {
		afterVerb = afterVerb || c[i].class == verb && c[i].verb.finite()
		first, second := c[i].phrase, c[i+2].phrase
		if first == nil || second == nil || c[i+1].class != comma {
			continue
		}
		// In "After the war, Ada, ..." the comma only closes the opening phrase.
		if !afterVerb && (c.at(i-1).class == preposition && !first.isName() || c.at(i-1).class == verb) {
			continue
		}
		end := c.appositionEnd(i+2, i == 0)
		named, described := first, second
		if first.isDescription() && second.isName() && second.determiner == "" {
			named, described = second, first
		}
		if end == 0 || !named.isName() || !described.isDescription() {
			continue
		}
		roles := []*phrase{described}
		first.aliases = append(first.aliases, second)
		if end > i+3 {
			roles = append(roles, c[end-1].phrase)
		}
		facts = append(facts, &fact{subjects: []*phrase{named}, verb: "be", objects: roles})
		c = slices.Delete(c, i+1, end)
	}
	return c, facts
}

// appositionEnd gives the end of the apposition at i, or 0 where the phrase is a subject or part of a list.
func (c chunks) appositionEnd(i int, ofSubject bool) int {
	next, third := c.at(i+1), c.at(i+2)
	switch {
	case c.subjectAt(i) && (!ofSubject || !c[i].phrase.isDescription()):
		return 0
	case next.class == conjunction && third.class == noun:
		if c[i].phrase.isDescription() && third.phrase.determiner == "" && third.phrase.head().class == noun {
			return i + 3 // "a painter and poet"
		}
		return 0
	case next.class == comma && third.class == noun && c.at(i+3).class == conjunction,
		next.class == comma && third.class == conjunction && c.at(i+3).class == noun && !c.subjectAt(i+3):
		return 0
	}
	return i + 1
}

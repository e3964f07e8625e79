package core

import "slices"

// taste is what a profile's history and saved votes say about documents.
type taste struct {
	events []Event
	// likes has one event for each document that is voted up or was opened, the latest first.
	likes []Event
	// likedIn has the same documents by the searchKey of where they were liked.
	likedIn map[string][]Ref
	// seen holds all that was opened or voted on, and refused the part that is voted down.
	seen, refused map[Ref]bool
}

func (p *Profile) taste() (*taste, error) {
	events, err := p.History()
	if err != nil {
		return nil, err
	}
	saved, err := p.savedVotes()
	if err != nil {
		return nil, err
	}
	all := slices.Concat(events, saved)
	slices.SortStableFunc(all, func(a, b Event) int { return b.Time.Compare(a.Time) })

	t := &taste{events: events, likedIn: map[string][]Ref{}, seen: map[Ref]bool{}, refused: map[Ref]bool{}}
	latestVote := make(map[Ref]Action)
	for _, e := range all {
		if e.Action != Searched && e.Action != Opened && latestVote[e.Ref] == "" {
			latestVote[e.Ref], t.refused[e.Ref] = e.Action, e.Action == VotedDown
		}
	}
	listed := make(map[Ref]bool)
	for _, e := range all {
		if e.Action == Searched {
			continue
		}
		t.seen[e.Ref] = true
		isUp := latestVote[e.Ref] == VotedUp
		if e.Action == VotedUp && isUp || e.Action == Opened && !isUp && !t.refused[e.Ref] {
			t.likedIn[searchKey(e.Query)] = append(t.likedIn[searchKey(e.Query)], e.Ref)
			if !listed[e.Ref] {
				listed[e.Ref], t.likes = true, append(t.likes, e)
			}
		}
	}
	p.refusedMutex.Lock()
	defer p.refusedMutex.Unlock()
	for ref := range p.refused {
		t.seen[ref] = true
	}
	return t, nil
}

// savedVotes returns the votes in saved searches and sifts as events, each one's latest first.
func (p *Profile) savedVotes() (events []Event, err error) {
	all, err := p.data.AllSaved()
	if err != nil {
		return nil, err
	}
	for _, saved := range all {
		decisions, err := p.data.Decisions(saved)
		if err != nil {
			return nil, err
		}
		for _, d := range slices.Backward(decisions) {
			events = append(events, Event{d.Time, Action(voteActions[d.Vote]), queryOf(saved.Search), refOf(d.Item), d.Title})
		}
	}
	return events, nil
}

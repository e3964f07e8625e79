package profile

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"winnow/core/internal/store"
)

const (
	savedPrefix = "saved/"
	// decisionsAtOnce keeps a write well inside the store's limit.
	decisionsAtOnce = 500
)

// ErrNotSaved says that no search or sift has the name asked for.
var ErrNotSaved = errors.New("nothing is saved under that name")

// Saved is a named search or sift.
type Saved struct {
	ID      int64     `json:"id"`
	Name    string    `json:"name"`
	Sift    bool      `json:"sift,omitempty"`
	Search  Search    `json:"search"`
	Created time.Time `json:"created"`
}

// Decision is a vote: 1 is up, -1 is down, and 0 withdraws an earlier one.
type Decision struct {
	Item
	Vote int8      `json:"vote"`
	Time time.Time `json:"time,omitzero"`
}

func decisionsOf(id int64) string { return numbered("decided/", id) + "/" }

// AllSaved lists the saved searches and sifts, oldest first.
func (p *Profile) AllSaved() ([]Saved, error) { return list[Saved](p, savedPrefix) }

// Find returns what is saved under a name, in any letter case, or ErrNotSaved.
func (p *Profile) Find(name string) (Saved, error) {
	all, err := p.AllSaved()
	if err != nil {
		return Saved{}, err
	}
	for _, saved := range all {
		if nameKey(saved.Name) == nameKey(name) {
			return saved, nil
		}
	}
	return Saved{}, fmt.Errorf("%q: %w", name, ErrNotSaved)
}

// Save stores a search with its first decisions and returns it with its ID. Given
// one that has an ID, it changes only the name and the search.
func (p *Profile) Save(saved Saved, decisions []Decision) (Saved, error) {
	if err := checkName(saved.Name); err != nil {
		return saved, err
	}
	saved.Name = tidy(saved.Name)
	if err := p.checkFree(saved); err != nil {
		return saved, err
	}
	isNew := saved.ID == 0
	if isNew {
		// The decisions go first, so that a name never stands for only some of them.
		for some := range slices.Chunk(decisions, decisionsAtOnce) {
			if err := p.change(func(e *edit) error { return e.decide(e.identify(&saved), some) }); err != nil {
				return saved, err
			}
		}
	}
	err := p.change(func(e *edit) error {
		if err := p.checkFree(saved); err != nil {
			return err
		}
		if !isNew {
			if err := p.checkKept(saved); err != nil {
				return err
			}
		}
		key := numbered(savedPrefix, e.identify(&saved))
		return put(e, key, saved)
	})
	return saved, err
}

func (e *edit) identify(saved *Saved) int64 {
	if saved.ID == 0 {
		saved.ID, saved.Created = e.next(), time.Now()
	}
	return saved.ID
}

func (p *Profile) checkFree(saved Saved) error {
	other, err := p.Find(saved.Name)
	if errors.Is(err, ErrNotSaved) {
		return nil
	}
	if err == nil && other.ID != saved.ID {
		return fmt.Errorf("the name %q is taken; choose another, or delete the old one first", other.Name)
	}
	return err
}

func (p *Profile) checkKept(saved Saved) error {
	_, err := p.registry.store.Get(p.keyOf(numbered(savedPrefix, saved.ID)))
	if errors.Is(err, store.ErrNotFound) {
		return fmt.Errorf("%q has been deleted: %w", saved.Name, ErrNotSaved)
	}
	return err
}

// Decide adds a decision, and returns when it is on disk.
func (p *Profile) Decide(saved Saved, decision Decision) error {
	return p.change(func(e *edit) error {
		if err := p.checkKept(saved); err != nil {
			return err
		}
		return e.decide(saved.ID, []Decision{decision})
	})
}

func (e *edit) decide(id int64, decisions []Decision) error {
	for _, decision := range decisions {
		if err := put(e, numbered(decisionsOf(id), e.next()), decision); err != nil {
			return err
		}
	}
	return nil
}

// Decisions returns the votes that stand, in the order they were given.
func (p *Profile) Decisions(saved Saved) ([]Decision, error) {
	all, err := list[Decision](p, decisionsOf(saved.ID))
	if err != nil {
		return nil, err
	}
	var standing []Decision
	seen := map[[2]string]bool{}
	for _, decision := range slices.Backward(all) {
		document := [2]string{decision.Collection, decision.ID}
		if !seen[document] && decision.Vote != 0 {
			standing = append(standing, decision)
		}
		seen[document] = true
	}
	slices.Reverse(standing)
	return standing, nil
}

// Forget erases a saved search and its decisions.
func (p *Profile) Forget(saved Saved) error {
	return p.change(func(*edit) error {
		if err := p.registry.store.Erase(p.keyOf(numbered(savedPrefix, saved.ID))); err != nil {
			return err
		}
		return p.registry.store.Erase(p.keyOf(decisionsOf(saved.ID)))
	})
}

package profile

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"winnow/core/internal/store"
)

func (p *Profile) keyOf(name string) string { return dataPrefix + p.ID + "/" + name }

// numbered pads n so that keys sort in the order they were written.
func numbered(prefix string, n int64) string { return fmt.Sprintf("%s%012d", prefix, n) }

// edit gathers the changes of one atomic write.
type edit struct {
	*Profile
	clock   int64
	changes []store.Change
}

// change runs gather and stores all of its changes or none, durably.
func (p *Profile) change(gather func(*edit) error) error {
	p.registry.writing.Lock()
	defer p.registry.writing.Unlock()
	account, err := p.registry.find(p.Name)
	if errors.Is(err, noProfileError(p.Name)) || err == nil && account.ID != p.ID {
		return fmt.Errorf("the profile %q has been deleted", p.Name)
	} else if err != nil {
		return err
	}
	e := &edit{Profile: p}
	clock, err := p.registry.store.Get(p.keyOf("clock"))
	if err == nil {
		e.clock, err = strconv.ParseInt(string(clock), 10, 64)
	}
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return err
	}
	if err := gather(e); err != nil || len(e.changes) == 0 {
		return err
	}
	tick := store.Change{Key: p.keyOf("clock"), Value: strconv.AppendInt(nil, e.clock, 10)}
	return p.registry.store.Apply(append(e.changes, tick)...)
}

// next returns a number that the profile has not used.
func (e *edit) next() int64 {
	e.clock++
	return e.clock
}

func (e *edit) remove(name string) {
	e.changes = append(e.changes, store.Change{Key: e.keyOf(name)})
}

type entry interface{ Event | Saved | Decision }

func put[T entry](e *edit, name string, entry T) error {
	value, err := json.Marshal(entry)
	if err != nil {
		return err
	}
	key := e.keyOf(name)
	if e.key != nil {
		value = e.key.Seal(value, key)
	}
	e.changes = append(e.changes, store.Change{Key: key, Value: value})
	return nil
}

func decode[T entry](p *Profile, key string, value []byte) (entry T, err error) {
	if p.key != nil {
		if value, err = p.key.Open(value, key); err != nil {
			return entry, err
		}
	}
	err = json.Unmarshal(value, &entry)
	return entry, err
}

// list returns the entries under a prefix, oldest first.
func list[T entry](p *Profile, prefix string) (entries []T, err error) {
	err = p.registry.store.Scan(p.keyOf(prefix), func(key string, value []byte) error {
		entry, err := decode[T](p, key, value)
		entries = append(entries, entry)
		return err
	})
	return entries, err
}

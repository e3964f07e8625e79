package core

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"winnow/core/internal/index"
	"winnow/core/internal/latent"
	"winnow/core/internal/store"
)

// Maintain finishes what an interrupted import left undone: it merges segments, builds latent spaces
// and frees disk space. Searches go on meanwhile. A program that stays open should call it once, in the background.
func (l *Library) Maintain(ctx context.Context) error {
	for _, c := range l.catalog.All() {
		if err := l.tidy(ctx, c.Name); err != nil {
			return err
		}
	}
	return l.freeSpace()
}

// freeSpace deletes the files that no collection names, and the values attached to collections that are gone.
// With too little room even for that, it waits for another time.
func (l *Library) freeSpace() error {
	err := l.catalog.Sweep(false)
	keys, listErr := l.store.Keys(attachments)
	orphans := make(map[string]bool)
	for _, key := range keys {
		if name, _, _ := strings.Cut(key[len(attachments):], "\x00"); l.catalog.Get(name) == nil {
			orphans[name] = true
		}
	}
	for name := range orphans {
		err = cmp.Or(err, l.store.Erase(attachmentPrefix(name)))
	}
	if errors.Is(err, store.ErrDiskFull) {
		err = nil
	}
	return errors.Join(err, listErr)
}

func (l *Library) tidy(ctx context.Context, name string) error {
	l.tidying.Lock()
	defer l.tidying.Unlock()
	for merged := false; ; {
		c := l.catalog.Get(name)
		if c == nil {
			return nil
		}
		var err error
		switch parts := c.Untidy(); {
		case len(parts) > 0 && !merged: // once only: text with hardly any words comes out as small as it went in
			err = l.catalog.Rewrite(ctx, c, parts, false)
			merged = err == nil
		case !latent.IsCurrent(c):
			err = latent.Update(ctx, l.catalog, c)
		default:
			return l.freeSpace()
		}
		if err != nil && !errors.Is(err, index.ErrChanged) {
			return err
		}
		l.announce()
	}
}

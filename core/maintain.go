package core

import (
	"context"
	"errors"

	"winnow/core/internal/index"
	"winnow/core/internal/latent"
)

// Maintain finishes what an interrupted import left undone: it merges segments, builds latent spaces
// and frees disk space. Searches go on meanwhile. A program that stays open should call it once, in the background.
func (l *Library) Maintain(ctx context.Context) error {
	for _, c := range l.catalog.All() {
		if err := l.tidy(ctx, c.Name); err != nil {
			return err
		}
	}
	return l.catalog.Sweep(false)
}

func (l *Library) tidy(ctx context.Context, name string) error {
	l.tidying.Lock()
	defer l.tidying.Unlock()
	for {
		c := l.catalog.Get(name)
		if c == nil {
			return nil
		}
		var err error
		switch parts := c.Untidy(); {
		case len(parts) > 0:
			err = l.catalog.Rewrite(ctx, c, parts, nil)
		case !latent.IsCurrent(c):
			err = latent.Update(ctx, l.catalog, c)
		default:
			return l.catalog.Sweep(false)
		}
		if err != nil && !errors.Is(err, index.ErrChanged) {
			return err
		}
		l.announce()
	}
}

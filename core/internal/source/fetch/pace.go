package fetch

import (
	"context"
	"sync"
	"time"
)

// MaxWait is the longest pause that is sat out. A server that asks for more is not asked again until it is over.
const MaxWait = 2 * time.Minute

// pacer spaces the requests to each server, whichever goroutine makes them.
type pacer struct {
	mu    sync.Mutex
	turns map[string]turn
}

type turn struct {
	at      time.Time
	refusal *StatusError // the reply that asked for a pause, if one did
}

func (p *pacer) wait(ctx context.Context, server string, gap time.Duration) error {
	for {
		p.mu.Lock()
		next := p.turns[server]
		wait := time.Until(next.at)
		if wait <= 0 && gap > 0 {
			p.set(server, turn{at: time.Now().Add(gap)})
		}
		p.mu.Unlock()
		if wait <= 0 {
			return ctx.Err()
		}
		if next.refusal != nil && next.refusal.RetryAfter > MaxWait {
			return next.refusal
		}
		if err := sleep(ctx, wait); err != nil {
			return err
		}
	}
}

func (p *pacer) pause(server string, refusal *StatusError) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if until := time.Now().Add(refusal.RetryAfter); until.After(p.turns[server].at) {
		p.set(server, turn{until, refusal})
	}
}

func (p *pacer) set(server string, next turn) {
	if p.turns == nil {
		p.turns = map[string]turn{}
	}
	p.turns[server] = next
}

func sleep(ctx context.Context, wait time.Duration) error {
	select {
	case <-time.After(wait):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

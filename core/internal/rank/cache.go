package rank

import "sync"

// A ranker keeps lists up to this much for each document, within these bounds.
const (
	listBytesPerDocument = 400
	minListBytes         = 256 << 20
	maxListBytes         = 1 << 30
)

type listKey struct {
	term    string
	formula formula
}

// listCache keeps hot lists. When it is full it drops lists at random, sparing once each that has been asked for again.
type listCache struct {
	mutex        sync.Mutex
	entries      map[listKey]*cached
	bytes, limit int
}

type cached struct {
	*list
	bytes int
	asked bool
}

func newListCache(documents int) *listCache {
	return &listCache{entries: make(map[listKey]*cached), limit: min(max(documents*listBytesPerDocument, minListBytes), maxListBytes)}
}

func (c *listCache) get(key listKey) *list {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	entry := c.entries[key]
	if entry == nil {
		return nil
	}
	entry.asked = true
	return entry.list
}

func (c *listCache) put(key listKey, l *list) {
	const overhead = 300
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.entries[key] != nil {
		return
	}
	entry := &cached{list: l, bytes: overhead + len(key.term) + 8*(len(l.docs)+len(l.windows)) + 4*len(l.titled)}
	for other, old := range c.entries { // Go starts each walk of a map at a random place
		if c.bytes+entry.bytes <= c.limit {
			break
		}
		if !old.asked {
			delete(c.entries, other)
			c.bytes -= old.bytes
		}
		old.asked = false
	}
	c.entries[key], c.bytes = entry, c.bytes+entry.bytes
}

package rank

import "sync"

// maxListBytes bounds the lists that one ranker keeps.
const maxListBytes = 384 << 20

type listKey struct {
	term    string
	formula formula
}

// listCache keeps hot lists in two generations: when the young one is full the old is
// dropped, and what is asked for again moves across first.
type listCache struct {
	mutex      sync.Mutex
	young, old map[listKey]*list
	youngBytes int
}

func (c *listCache) get(key listKey) *list {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	l := c.young[key]
	if l == nil {
		if l = c.old[key]; l != nil {
			c.add(key, l)
		}
	}
	return l
}

func (c *listCache) put(key listKey, l *list) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.add(key, l)
}

func (c *listCache) add(key listKey, l *list) {
	const overhead = 300
	if c.young == nil || c.youngBytes > maxListBytes/2 {
		c.old, c.young, c.youngBytes = c.young, make(map[listKey]*list), 0
	}
	c.young[key] = l
	c.youngBytes += overhead + len(key.term) + 8*(len(l.docs)+len(l.windows)) + 4*len(l.titled)
}

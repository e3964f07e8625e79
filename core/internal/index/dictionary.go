package index

import (
	"bytes"
	"iter"
	"sort"
)

// The dictionary is sorted, and cut into blocks whose first terms make a guide that stays in memory:
//
//	guide = (term blockOffset postingsOffset positionsOffset)...
//	block = (sharedBytes suffix documents occurrences postingsSize positionsSize)...
const termsPerBlock = 16

// Stats says how common a term is. Deleted documents count until their segment is merged.
type Stats struct{ Documents, Occurrences int }

// Entry is a term's place in one segment. The zero value is a term that is not there.
type Entry struct {
	Stats
	postings, positions span
}

type dictionaryWriter struct {
	blocks, guide       []byte
	previous            []byte
	count               int
	postings, positions int
}

func (w *dictionaryWriter) add(term []byte, stats Stats, postingsSize, positionsSize int) {
	if w.count%termsPerBlock == 0 {
		w.guide = appendInt(appendInt(appendInt(appendString(w.guide, term), len(w.blocks)), w.postings), w.positions)
		w.previous = nil
	}
	shared := 0
	for shared < min(len(term), len(w.previous)) && term[shared] == w.previous[shared] {
		shared++
	}
	w.blocks = appendString(appendInt(w.blocks, shared), term[shared:])
	for _, n := range [...]int{stats.Documents, stats.Occurrences, postingsSize, positionsSize} {
		w.blocks = appendInt(w.blocks, n)
	}
	w.previous, w.count = term, w.count+1
	w.postings, w.positions = w.postings+postingsSize, w.positions+positionsSize
}

// guidepost holds offsets: of a block's first term in the guide, and of the rest in the index file.
type guidepost struct{ term, block, postings, positions uint32 }

type guide struct {
	data  []byte
	posts []guidepost // with one more, for the end of the last block
	heads []uint64    // of the posts' terms, side by side so that a search stays in the cache
}

func (g *guide) term(block int) []byte { return (&decoder{g.data[g.posts[block].term:]}).bytes() }

func (s *Segment) readGuide() *guide {
	l := s.layout()
	g := &guide{data: l.guide.read(s.index)}
	for d := (decoder{g.data}); len(d.data) > 0; {
		at := len(g.data) - len(d.data)
		g.heads = append(g.heads, headOf(d.bytes()))
		g.posts = append(g.posts, guidepost{
			uint32(at), uint32(l.dictionary.offset) + uint32(d.uint()), uint32(d.uint()), uint32(l.positions.offset) + uint32(d.uint()),
		})
	}
	g.posts = append(g.posts, guidepost{block: uint32(l.dictionary.offset) + uint32(l.dictionary.size)})
	return g
}

// termReader steps through a segment's dictionary in order.
type termReader struct {
	segment *Segment
	posts   []guidepost // of the blocks still to be read
	block   decoder
	term    []byte
	entry   Entry
}

// seek moves to the first term at or after from, and reports whether there is one.
func (r *termReader) seek(s *Segment, from string) bool {
	g, head := s.guide(), headOf(from)
	after := sort.Search(len(g.heads), func(i int) bool {
		return g.heads[i] > head || g.heads[i] == head && string(g.term(i)) > from
	})
	*r = termReader{segment: s, posts: g.posts[max(after-1, 0):], term: r.term}
	for r.next() {
		if string(r.term) >= from {
			return true
		}
	}
	return false
}

func (r *termReader) next() bool {
	e := &r.entry
	if len(r.block.data) == 0 {
		if len(r.posts) < 2 {
			return false
		}
		post := r.posts[0]
		r.posts = r.posts[1:]
		r.block.data = r.segment.index.Read(int64(post.block), int(r.posts[0].block-post.block))
		e.postings, e.positions = span{offset: int64(post.postings)}, span{offset: int64(post.positions)}
	}
	r.term = append(r.term[:r.block.int()], r.block.bytes()...)
	e.Stats = Stats{r.block.int(), r.block.int()}
	e.postings = span{e.postings.offset + int64(e.postings.size), r.block.int()}
	e.positions = span{e.positions.offset + int64(e.positions.size), r.block.int()}
	return true
}

// Lookup finds a term.
func (s *Segment) Lookup(term string) Entry {
	r := termReader{term: make([]byte, 0, 32)}
	if r.seek(s, term) && string(r.term) == term {
		return r.entry
	}
	return Entry{}
}

// Terms yields the terms that begin with prefix, in order; an empty prefix yields every word.
// A term's bytes last until the next.
func (s *Segment) Terms(prefix string) iter.Seq2[[]byte, Entry] {
	return func(yield func([]byte, Entry) bool) {
		var r termReader
		wanted := []byte(prefix)
		for ok := r.seek(s, scanStart(prefix)); ok && bytes.HasPrefix(r.term, wanted) && yield(r.term, r.entry); {
			ok = r.next()
		}
	}
}

func scanStart(prefix string) string {
	if prefix == "" {
		return firstWord
	}
	return prefix
}

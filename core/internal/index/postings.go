package index

import (
	"math"
	"slices"
	"sort"
)

// A term's postings are delta-coded, with a skip entry before every block but the first:
//
//	postings  = skip... posting...
//	skip      = previousDocument postingsOffset positionsOffset   (32 bits each)
//	posting   = (gap<<2 | shape) [count...]
//	positions = for each posting, the gaps between its positions
//
// Blocks are short, because nearness jumps to a few documents in a long list.
const (
	postingsPerBlock = 32
	skipBytes        = 12
)

// The shapes of a posting. The commonest need no count.
const (
	onceInText = iota
	onlyInText
	onceInDetails
	inAnyZones
)

type postingsEncoder struct {
	skips, postings, positions []byte
}

// encode returns one term's postings, valid until the next call, and adds to e.positions.
func (e *postingsEncoder) encode(places []occurrence) ([]byte, Stats) {
	e.skips, e.postings = e.skips[:0], e.postings[:0]
	stats, positionsStart := Stats{Occurrences: len(places)}, len(e.positions)
	var previous uint32
	for len(places) > 0 {
		if stats.Documents > 0 && stats.Documents%postingsPerBlock == 0 {
			for _, n := range [...]int{int(previous), len(e.postings), len(e.positions) - positionsStart} {
				e.skips = littleEndian.AppendUint32(e.skips, uint32(n))
			}
		}
		doc := places[0].of
		var counts Counts
		var position uint32
		for ; len(places) > 0 && places[0].of == doc; places = places[1:] {
			counts[places[0].place&3]++
			// A joined term comes after its words, so it can trail the same term found as a part.
			gap := max(places[0].place>>2, position) - position
			e.positions, position = appendInt(e.positions, int(gap)), position+gap
		}
		e.appendPosting(int(doc-previous)<<2, counts)
		previous = doc
		stats.Documents++
	}
	e.skips = append(e.skips, e.postings...)
	return e.skips, stats
}

func (e *postingsEncoder) appendPosting(gap int, counts Counts) {
	switch counts {
	case Counts{Text: 1}:
		e.postings = appendInt(e.postings, gap+onceInText)
	case Counts{Details: 1}:
		e.postings = appendInt(e.postings, gap+onceInDetails)
	case Counts{Text: counts[Text]}:
		e.postings = appendInt(appendInt(e.postings, gap+onlyInText), int(counts[Text]))
	default:
		e.postings = appendInt(e.postings, gap+inAnyZones)
		for _, count := range counts {
			e.postings = appendInt(e.postings, int(count))
		}
	}
}

// Cursor walks the postings of one term in one segment, deleted documents included.
type Cursor struct {
	// Doc and Counts describe the current posting.
	Doc    uint32
	Counts Counts

	segment *Segment
	entry   Entry
	blocks  int
	rest    decoder // of the current block
	read    int     // how many postings have been read
	passed  int     // how many positions of the block stand before the current posting's
}

// Open points the cursor before the first posting of an entry.
func (c *Cursor) Open(s *Segment, entry Entry) {
	*c = Cursor{segment: s, entry: entry, blocks: (entry.Documents + postingsPerBlock - 1) / postingsPerBlock}
}

// Next moves to the next posting, and reports whether there is one.
func (c *Cursor) Next() bool {
	if c.read >= c.entry.Documents {
		c.Doc = math.MaxUint32
		return false
	}
	c.passed += int(c.Counts.Total())
	if c.read%postingsPerBlock == 0 {
		skips := (c.blocks - 1) * skipBytes
		postings := span{c.entry.postings.offset + int64(skips), c.entry.postings.size - skips}
		c.passed, c.rest.data = 0, c.blockOf(postings, c.read/postingsPerBlock, skipPostings)
	}
	c.read++
	code := uint32(c.rest.uint())
	c.Doc += code >> 2
	switch code & 3 {
	case onceInText:
		c.Counts = Counts{Text: 1}
	case onlyInText:
		c.Counts = Counts{Text: uint32(c.rest.uint())}
	case onceInDetails:
		c.Counts = Counts{Details: 1}
	default:
		c.Counts = Counts{uint32(c.rest.uint()), uint32(c.rest.uint()), uint32(c.rest.uint())}
	}
	return true
}

// The numbers of a skip entry.
const (
	skipDocument = iota
	skipPostings
	skipPositions
)

func (c *Cursor) skip(block, number int) uint32 {
	return littleEndian.Uint32(c.segment.index.Read(c.entry.postings.offset+int64((block-1)*skipBytes+4*number), 4))
}

// blockOf reads one block's part of the postings or the positions.
func (c *Cursor) blockOf(all span, block, number int) []byte {
	start, end := 0, all.size
	if block > 0 {
		start = int(c.skip(block, number))
	}
	if block+1 < c.blocks {
		end = int(c.skip(block+1, number))
	}
	return c.segment.index.Read(all.offset+int64(start), end-start)
}

// Seek moves to the first posting at or after doc, never backwards, and reports whether there is one.
func (c *Cursor) Seek(doc uint32) bool {
	if c.read > 0 && c.Doc >= doc {
		return c.Doc != math.MaxUint32
	}
	if next := c.read/postingsPerBlock + 1; next < c.blocks && c.skip(next, skipDocument) < doc {
		block := next + sort.Search(c.blocks-next, func(i int) bool { return c.skip(next+i, skipDocument) >= doc }) - 1
		c.Doc, c.read = c.skip(block, skipDocument), block*postingsPerBlock
	}
	for c.Next() {
		if c.Doc >= doc {
			return true
		}
	}
	return false
}

// Positions appends the current posting's positions to dst, in order.
func (c *Cursor) Positions(dst []uint32) []uint32 {
	d := decoder{c.blockOf(c.entry.positions, (c.read-1)/postingsPerBlock, skipPositions)}
	at := 0
	for left := c.passed; left > 0; at++ {
		left -= int(^d.data[at] >> 7)
	}
	d.data = d.data[at:]
	dst = slices.Grow(dst, int(c.Counts.Total()))
	var position uint32
	for range c.Counts.Total() {
		position += uint32(d.uint())
		dst = append(dst, position)
	}
	return dst
}

// ZoneOf returns the zone of the current posting's i-th position.
func (c *Cursor) ZoneOf(i int) Zone {
	switch {
	case i < int(c.Counts[Title]):
		return Title
	case i < int(c.Counts[Title]+c.Counts[Text]):
		return Text
	}
	return Details
}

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
		e.postings = appendInt(e.postings, gap|onceInText)
	case Counts{Details: 1}:
		e.postings = appendInt(e.postings, gap|onceInDetails)
	case Counts{Text: counts[Text]}:
		e.postings = appendInt(appendInt(e.postings, gap|onlyInText), int(counts[Text]))
	default:
		e.postings = appendInt(e.postings, gap|inAnyZones)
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
	skips   []byte
	all     []byte
	rest    decoder
	read    int // how many postings have been read
	passed  int // how many positions of the block stand before the current posting's
}

// Open points the cursor before the first posting of an entry.
func (c *Cursor) Open(s *Segment, entry Entry) {
	data := entry.postings.read(s.index)
	skips := max(entry.Documents-1, 0) / postingsPerBlock * skipBytes
	*c = Cursor{segment: s, entry: entry, skips: data[:skips], all: data[skips:], rest: decoder{data[skips:]}}
}

// Next moves to the next posting, and reports whether there is one.
func (c *Cursor) Next() bool {
	if c.read >= c.entry.Documents {
		c.Doc = math.MaxUint32
		return false
	}
	c.passed += int(c.Counts.Total())
	if c.read%postingsPerBlock == 0 {
		c.passed = 0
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

// skip returns one of the three numbers that stand before a block.
func (c *Cursor) skip(block, number int) uint32 {
	return littleEndian.Uint32(c.skips[(block-1)*skipBytes+4*number:])
}

// Seek moves to the first posting at or after doc, never backwards, and reports whether there is one.
func (c *Cursor) Seek(doc uint32) bool {
	if c.read > 0 && c.Doc >= doc {
		return c.Doc != math.MaxUint32
	}
	blocks, next := len(c.skips)/skipBytes+1, c.read/postingsPerBlock+1
	if next < blocks && c.skip(next, 0) < doc {
		block := next + sort.Search(blocks-next, func(i int) bool { return c.skip(next+i, 0) >= doc }) - 1
		c.Doc, c.read, c.rest.data = c.skip(block, 0), block*postingsPerBlock, c.all[c.skip(block, 1):]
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
	block := (c.read - 1) / postingsPerBlock
	start, end := 0, c.entry.positions.size
	if block > 0 {
		start = int(c.skip(block, 2))
	}
	if block < len(c.skips)/skipBytes {
		end = int(c.skip(block+1, 2))
	}
	d := decoder{c.segment.index.Read(c.entry.positions.offset+int64(start), end-start)}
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

package index

import (
	"slices"
	"sort"
	"strings"
)

// appendStrings writes a table that is read one string at a time: 32-bit offsets, then the bytes.
func appendStrings(dst []byte, table []string) []byte {
	offset := 4 * (len(table) + 1)
	for _, s := range table {
		dst = littleEndian.AppendUint32(dst, uint32(offset))
		offset += len(s)
	}
	dst = littleEndian.AppendUint32(dst, uint32(offset))
	for _, s := range table {
		dst = append(dst, s...)
	}
	return dst
}

func (s *Segment) stringAt(table span, i uint32) []byte {
	offsets := s.index.Read(table.offset+4*int64(i), 8)
	start, end := littleEndian.Uint32(offsets), littleEndian.Uint32(offsets[4:])
	return s.index.Read(table.offset+int64(start), int(end-start))
}

// appendOrder writes the documents' numbers sorted by id; of two with one id, the later comes first.
func appendOrder(dst []byte, ids []string) []byte {
	order := make([]uint32, len(ids))
	for i := range order {
		order[i] = uint32(i)
	}
	slices.SortFunc(order, func(a, b uint32) int {
		if c := strings.Compare(ids[a], ids[b]); c != 0 {
			return c
		}
		return int(b) - int(a)
	})
	for _, doc := range order {
		dst = littleEndian.AppendUint32(dst, doc)
	}
	return dst
}

// ID returns a document's id without reading the document.
func (s *Segment) ID(doc uint32) string { return string(s.stringAt(s.layout().ids, doc)) }

// Stamp returns a document's stamp without reading the document.
func (s *Segment) Stamp(doc uint32) string { return string(s.stringAt(s.layout().stamps, doc)) }

// byID returns the document that is rank-th in the order of ids, and its id.
func (s *Segment) byID(rank int) (doc uint32, id []byte) {
	l := s.layout()
	doc = littleEndian.Uint32(s.index.Read(l.idOrder.offset+4*int64(rank), 4))
	return doc, s.stringAt(l.ids, doc)
}

// find returns the last document of the segment that has the id.
func (s *Segment) find(id string) (doc uint32, found bool) {
	rank := sort.Search(int(s.Count), func(rank int) bool {
		_, other := s.byID(rank)
		return string(other) >= id
	})
	if rank == int(s.Count) {
		return 0, false
	}
	doc, other := s.byID(rank)
	return doc, string(other) == id
}

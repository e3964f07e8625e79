package index

import (
	"sync"

	"winnow/core/internal/store"
)

// Documents cross to the analysing goroutine in chunks of at most this many, or this much text.
const (
	chunkDocuments = 256
	chunkBytes     = 256 << 10
)

// segmentWriter turns a stream of documents into segments. Reading, analysing and
// writing each have a goroutine, so both cores work while the order is kept.
type segmentWriter struct {
	chunk  []Stored
	bytes  int
	chunks chan []Stored
	stages sync.WaitGroup

	failed   chan struct{} // closed after err is set
	err      error
	segments []*Segment
}

func newSegmentWriter(s *store.Store) *segmentWriter {
	w := &segmentWriter{chunks: make(chan []Stored, 8), failed: make(chan struct{})}
	built := make(chan *builder)
	w.stages.Go(func() { w.analyse(built) })
	w.stages.Go(func() { w.write(s, built) })
	return w
}

func (w *segmentWriter) analyse(built chan<- *builder) {
	defer close(built)
	b := newBuilder()
	for chunk := range w.chunks {
		for i := range chunk {
			if b.add(&chunk[i]); b.full() {
				built <- b
				b = newBuilder()
			}
		}
	}
	if b.documents.count > 0 {
		built <- b
	}
}

func (w *segmentWriter) write(s *store.Store, built <-chan *builder) {
	for b := range built {
		if w.err != nil {
			continue
		}
		segment, err := b.write(s)
		if w.err = err; err != nil {
			close(w.failed)
		}
		w.segments = append(w.segments, segment)
	}
}

func (w *segmentWriter) add(doc Stored) error {
	w.chunk, w.bytes = append(w.chunk, doc), w.bytes+len(doc.Text)
	if len(w.chunk) < chunkDocuments && w.bytes < chunkBytes {
		return nil
	}
	w.chunks <- w.chunk
	w.chunk, w.bytes = make([]Stored, 0, chunkDocuments), 0
	select {
	case <-w.failed:
		return w.err
	default:
		return nil
	}
}

// finish waits for the last segment. It must be called once, also after an error.
func (w *segmentWriter) finish() ([]*Segment, error) {
	w.chunks <- w.chunk
	close(w.chunks)
	w.stages.Wait()
	return w.segments, w.err
}

package latent

import (
	"cmp"
	"slices"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"

	"winnow/core/internal/index"
)

// Meaning answers for the latent spaces of a view, of which each collection has its own.
type Meaning struct {
	view    *index.View
	spaces  func() []*space // by collection; nil where there is none yet
	spaceOf []int           // by shard
	// Topics returns the clusters that have documents, the largest first.
	Topics func() []Topic
}

// Topic is a labelled cluster.
type Topic struct {
	Label  string
	Docs   *roaring.Bitmap
	space  int
	centre Vector
}

// Point is one place in each of a view's spaces.
type Point []Vector

// Open prepares to answer for a view. It reads nothing.
func Open(view *index.View) *Meaning {
	m := &Meaning{view: view}
	for _, shard := range view.Shards {
		m.spaceOf = append(m.spaceOf, slices.Index(view.Collections, shard.Collection))
	}
	m.spaces = sync.OnceValue(func() []*space {
		spaces := make([]*space, len(view.Collections))
		for i, collection := range view.Collections {
			if collection.Space != nil {
				spaces[i] = readSpace(collection.Space)
			}
		}
		return spaces
	})
	m.Topics = sync.OnceValue(m.gatherTopics)
	return m
}

// Origin returns a point that is nowhere yet.
func (m *Meaning) Origin() Point {
	point := make(Point, len(m.spaces()))
	for i, s := range m.spaces() {
		if s != nil {
			point[i] = make(Vector, s.Dimensions)
		}
	}
	return point
}

// AddStem moves a point towards a stem, in each space that knows it.
func (m *Meaning) AddStem(point Point, stem string, weight float32) {
	for i, s := range m.spaces() {
		if s == nil {
			continue
		}
		if column, known := s.columns[stem]; known {
			s.stemVector(column).addTo(point[i], weight*s.IDF[column])
		}
	}
}

// AddDocument moves a point towards a document, in the document's own space.
func (m *Meaning) AddDocument(point Point, doc uint32, weight float32) {
	if vector, in := m.vector(doc); vector != nil {
		vector.addTo(point[in], weight)
	}
}

// Normalise scales a point to length one, and reports false if it is nowhere in any space.
func (p Point) Normalise() (somewhere bool) {
	for _, v := range p {
		somewhere = v.Normalise() || somewhere
	}
	return somewhere
}

// Cosine compares a document with a normalised point. It reports false for a document not placed yet.
func (m *Meaning) Cosine(point Point, doc uint32) (float32, bool) {
	vector, in := m.vector(doc)
	if vector == nil {
		return 0, false
	}
	return vector.dot(point[in]), true
}

// EachPair visits each pair of docs that lie in one space, by their places in docs, with their cosine.
func (m *Meaning) EachPair(docs []uint32, visit func(i, j int, cosine float32)) {
	vectors, spaces := make([]Vector, len(docs)), make([]int, len(docs))
	var room Vector
	for i, doc := range docs {
		stored, in := m.vector(doc)
		if stored == nil {
			continue
		}
		size := len(stored) - scaleBytes
		if len(room) < size {
			room = make(Vector, size*(len(docs)-i))
		}
		vectors[i], spaces[i], room = room[:size], in, room[size:]
		stored.addTo(vectors[i], 1)
		for j := range i {
			if vectors[j] != nil && spaces[j] == in {
				visit(i, j, vectors[i].Dot(vectors[j]))
			}
		}
	}
}

func (m *Meaning) vector(doc uint32) (vector packed, space int) {
	i := m.view.ShardOf(doc)
	shard, space := &m.view.Shards[i], m.spaceOf[i]
	if shard.Vectors == nil {
		return nil, 0
	}
	return m.spaces()[space].documentVector(shard.Vectors, shard.Count, doc-shard.Base), space
}

func (m *Meaning) gatherTopics() (topics []Topic) {
	firsts := make([]int, len(m.spaces()))
	for i, s := range m.spaces() {
		if firsts[i] = len(topics); s != nil {
			for _, t := range s.Topics {
				topics = append(topics, Topic{t.Label, roaring.New(), i, t.Centre})
			}
		}
	}
	for i, shard := range m.view.Shards {
		if shard.Vectors == nil {
			continue
		}
		for doc, number := range shard.Vectors.Read(0, int(shard.Count)) {
			if number != noTopic {
				topics[firsts[m.spaceOf[i]]+int(number)].Docs.Add(shard.Base + uint32(doc))
			}
		}
	}
	for _, t := range topics {
		t.Docs.And(m.view.Live)
	}
	topics = slices.DeleteFunc(topics, func(t Topic) bool { return t.Docs.IsEmpty() })
	slices.SortStableFunc(topics, func(a, b Topic) int { return cmp.Compare(b.Docs.GetCardinality(), a.Docs.GetCardinality()) })
	return topics
}

// Neighbourhood returns the documents of the topics nearest a point, as many topics as hold the given number.
func (m *Meaning) Neighbourhood(point Point, documents int) *roaring.Bitmap {
	topics, docs := slices.Clone(m.Topics()), roaring.New()
	slices.SortStableFunc(topics, func(a, b Topic) int {
		return cmp.Compare(b.centre.Dot(point[b.space]), a.centre.Dot(point[a.space]))
	})
	for i := 0; i < len(topics) && int(docs.GetCardinality()) < documents; i++ {
		docs.Or(topics[i].Docs)
	}
	return docs
}

package index

import (
	"encoding/json"
	"fmt"
	"time"

	"winnow/core/internal/store"
)

// manifest is a collection as it is stored: one value that names all of its files.
// Its JSON belongs to the library's format.
type manifest struct {
	Name         string            `json:"name"`
	Starter      bool              `json:"starter,omitempty"`
	Updated      time.Time         `json:"updated"`
	Sources      []manifestSource  `json:"sources"`
	Synonyms     string            `json:"synonyms,omitempty"`
	Segments     []manifestSegment `json:"segments"`
	IndexVersion int               `json:"indexVersion"`
	Space        store.FileRef     `json:"space,omitzero"`
	Lost         int               `json:"lost,omitempty"`
	Drift        int               `json:"drift,omitempty"`
}

type manifestSegment struct {
	Count     uint32        `json:"count"`
	Documents store.FileRef `json:"documents"`
	Deleted   []byte        `json:"deleted,omitempty"`
	Index     store.FileRef `json:"index"`
	Vectors   store.FileRef `json:"vectors,omitzero"`
}

type manifestSource struct {
	Origin     int             `json:"origin"`
	Kind       string          `json:"kind"`
	Location   string          `json:"location"`
	Settings   json.RawMessage `json:"settings,omitempty"`
	TitleField string          `json:"titleField,omitempty"`
	TextField  string          `json:"textField,omitempty"`
	Updated    time.Time       `json:"updated"`
	State      store.FileRef   `json:"state,omitzero"`
}

func encodeManifest(c *Collection) ([]byte, error) {
	m := manifest{
		Name: c.Name, Starter: c.Starter, Updated: c.Updated, Synonyms: c.Synonyms,
		IndexVersion: c.version, Space: c.Space.Ref(), Drift: c.Drift, Lost: c.lost,
	}
	for _, s := range c.Sources {
		m.Sources = append(m.Sources,
			manifestSource{s.Origin, s.Kind, s.Location, s.Settings, s.TitleField, s.TextField, s.Updated, s.State.Ref()})
	}
	for _, p := range c.Parts {
		m.Segments = append(m.Segments,
			manifestSegment{p.Count, p.documents.Ref(), encodeBitmap(p.Deleted), p.index.Ref(), p.Vectors.Ref()})
	}
	return json.Marshal(m)
}

func decodeManifest(data []byte, open func(store.FileRef) *store.File) (c *Collection, err error) {
	defer store.Catch(&err)
	var m manifest
	if err := json.Unmarshal(data, &m); err != nil {
		return nil, fmt.Errorf("%w (%w)", store.ErrDamaged, err)
	}
	c = &Collection{
		Name: m.Name, Starter: m.Starter, Updated: m.Updated, Synonyms: m.Synonyms,
		version: m.IndexVersion, Space: open(m.Space), Drift: m.Drift, lost: m.Lost,
	}
	for _, o := range m.Sources {
		c.Sources = append(c.Sources,
			Source{o.Origin, o.Kind, o.Location, o.Settings, o.TitleField, o.TextField, o.Updated, open(o.State)})
	}
	for _, g := range m.Segments {
		segment := newSegment(open(g.Documents), open(g.Index), g.Count)
		c.Parts = append(c.Parts, Part{segment, decodeBitmap(g.Deleted), open(g.Vectors)})
	}
	return c, nil
}

package files

import (
	"encoding/binary"
	"hash/fnv"
	"maps"
	"slices"
)

const maxRejects = 100_000

// Rejects remembers the files that were opened in vain, such as scans, for as long as they stay unchanged.
type Rejects map[uint64]bool

// ParseRejects reads what [Rejects.Bytes] wrote.
func ParseRejects(data []byte) Rejects {
	rejects := Rejects{}
	for ; len(data) >= 8; data = data[8:] {
		rejects[binary.BigEndian.Uint64(data)] = true
	}
	return rejects
}

// Bytes returns the same bytes for the same set, under a megabyte of them, or nil if it is empty.
func (r Rejects) Bytes() (data []byte) {
	for _, key := range slices.Sorted(maps.Keys(r))[:min(len(r), maxRejects)] {
		data = binary.BigEndian.AppendUint64(data, key)
	}
	return data
}

// fingerprint stands for one version of one file.
func (e entry) fingerprint() uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(e.id + "\x00" + e.stamp()))
	return hash.Sum64()
}

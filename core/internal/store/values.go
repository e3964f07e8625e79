package store

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/dgraph-io/badger/v4"
)

// Change sets a key, or deletes it when Value is nil.
type Change struct {
	Key   string
	Value []byte
}

// Value keys sort after every file, so that compacting a new file never rewrites the old ones.
const valuePrefix = "v/"

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func checksum(key, value []byte) uint32 {
	return crc32.Update(crc32.Checksum(key, castagnoli), castagnoli, value)
}

func seal(key, value []byte) []byte {
	sealed := append(make([]byte, 0, len(value)+crc32.Size), value...)
	return binary.LittleEndian.AppendUint32(sealed, checksum(key, value))
}

func unseal(item *badger.Item) ([]byte, error) {
	sealed, err := item.ValueCopy(nil)
	if err != nil {
		return nil, err
	}
	end := len(sealed) - crc32.Size
	if end < 0 || binary.LittleEndian.Uint32(sealed[end:]) != checksum(item.Key(), sealed[:end]) {
		return nil, fmt.Errorf("%w (the checksum of %q is wrong)", ErrDamaged, item.Key())
	}
	return sealed[:end:end], nil
}

// Get returns the value of key, or ErrNotFound.
func (s *Store) Get(key string) ([]byte, error) { return s.get([]byte(valuePrefix + key)) }

func (s *Store) get(key []byte) (value []byte, err error) {
	err = s.view(func(txn *badger.Txn) error {
		item, err := txn.Get(key)
		if errors.Is(err, badger.ErrKeyNotFound) {
			return ErrNotFound
		}
		if err == nil {
			value, err = unseal(item)
		}
		return err
	})
	s.touched.Add(int64(len(value)))
	return value, err
}

// Keys returns the keys that begin with prefix, in order.
func (s *Store) Keys(prefix string) (keys []string, err error) {
	err = s.view(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{Prefix: []byte(valuePrefix + prefix)})
		defer it.Close()
		for it.Rewind(); it.Valid(); it.Next() {
			keys = append(keys, string(it.Item().Key()[len(valuePrefix):]))
		}
		return nil
	})
	return keys, err
}

// Scan visits the values whose keys begin with prefix, in order. visit may use the store.
func (s *Store) Scan(prefix string, visit func(key string, value []byte) error) error {
	keys, err := s.Keys(prefix)
	if err != nil {
		return err
	}
	for _, key := range keys {
		value, err := s.Get(key)
		if errors.Is(err, ErrNotFound) {
			continue
		}
		if err == nil {
			err = visit(key, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Apply makes all of the changes or none, and returns when they are on disk.
// Values under 1 MiB may add up to about 2 MiB.
func (s *Store) Apply(changes ...Change) error {
	entries := make([]*badger.Entry, len(changes))
	for i, change := range changes {
		entries[i] = &badger.Entry{Key: []byte(valuePrefix + change.Key)}
		if change.Value != nil {
			entries[i].Value = seal(entries[i].Key, change.Value)
		}
	}
	return s.write(entries)
}

// smallWriteBytes is the most that is let through on a nearly full disk: enough for
// a vote, or for the removal that will make room.
const smallWriteBytes = 64 << 10

func (s *Store) write(entries []*badger.Entry) error {
	var bytes int64
	for _, entry := range entries {
		bytes += int64(len(entry.Key) + len(entry.Value))
	}
	return s.change(func(db *badger.DB) error {
		// Each byte goes to the log, then to a table, and may be compacted from there.
		room := s.size - tableBytes(db) + 2*bytes
		if bytes > smallWriteBytes {
			room += compactionRoom(s.size + bytes)
		}
		if err := s.needSpace(room); err != nil {
			return err
		}
		s.size += bytes
		s.touched.Add(bytes)
		return db.Update(func(txn *badger.Txn) error { return setAll(txn, entries) })
	})
}

func setAll(txn *badger.Txn, entries []*badger.Entry) (err error) {
	for _, entry := range entries {
		if entry.Value == nil {
			err = txn.Delete(entry.Key)
		} else {
			err = txn.SetEntry(entry)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Erase deletes every value whose key begins with prefix, and takes its earlier
// versions off the disk too. It is slow, and a kill may leave it half done.
func (s *Store) Erase(prefix string) error { return s.drop([][]byte{[]byte(valuePrefix + prefix)}) }

func (s *Store) drop(prefixes [][]byte) error {
	return s.change(func(db *badger.DB) error {
		kept := s.size
		for _, prefix := range prefixes {
			dropped, _ := db.EstimateSize(prefix)
			kept -= int64(dropped)
		}
		// Only the newest tables are rewritten, and those at the edges of what is dropped.
		rewritten := s.size - tableBytes(db) + db.Levels()[0].Size + 2*tableTargetBytes
		if err := s.needSpace(compactionRoom(min(kept, rewritten))); err != nil {
			return err
		}
		err := db.DropPrefix(prefixes...)
		s.size = tableBytes(db)
		return err
	})
}

func (s *Store) change(do func(*badger.DB) error) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	if s.db == nil {
		return ErrClosed
	}
	if s.BeforeWrite != nil {
		if err := s.BeforeWrite(); err != nil {
			return err
		}
	}
	if err := s.shedMappings(); err != nil {
		return err
	}
	return do(s.db)
}

// ApplyInParts is Apply for more changes than fit a transaction. A kill may leave it part done.
func (s *Store) ApplyInParts(changes []Change) error {
	const partBytes, overhead = 1 << 20, 256
	for len(changes) > 0 {
		n, bytes := 0, 0
		for ; n < len(changes) && bytes < partBytes; n++ {
			bytes += len(changes[n].Key) + len(changes[n].Value) + overhead
		}
		if err := s.Apply(changes[:n]...); err != nil {
			return err
		}
		changes = changes[n:]
	}
	return nil
}

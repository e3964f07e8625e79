// Package store keeps a library in one folder. It is the only package that knows Badger.
//
// It offers two things: small values, changed atomically and durably, and large
// write-once files, cut into pages. Every stored value carries a checksum.
// docs/storage.md gives the key layout.
package store

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
	"github.com/gofrs/flock"
)

// The errors that callers tell apart.
var (
	ErrInUse    = errors.New("the library is in use by another Winnow; close that one and try again")
	ErrNewer    = errors.New("the library was made by a newer version of Winnow; update Winnow to open it")
	ErrReadOnly = errors.New("the library's folder is read-only; make it writable, or copy it to a place that is")
	ErrDiskFull = errors.New("the disk is nearly full; free some space and try again")
	ErrDamaged  = errors.New("the library is damaged; verify it to repair it")
	ErrNotFound = errors.New("not stored")
	ErrClosed   = errors.New("the library is closed")
)

// Store is an open library folder. It is safe for concurrent use.
type Store struct {
	dir  string
	lock *flock.Flock

	// writing puts writes, drops and reopening in one order: Badger refuses a write during a drop.
	writing sync.Mutex
	// open guards db, which is replaced on reopening and nil once closed.
	open sync.RWMutex
	db   *badger.DB

	size    int64        // an upper bound on the bytes in Badger's tables and logs; under writing
	touched atomic.Int64 // bytes read or written since Badger was opened
	files   fileSet
	cache   pageCache

	// BeforeWrite, if set, can fail a write before it happens. It lets tests break a commit at any step.
	BeforeWrite func() error
	freeSpace   func(dir string) (int64, error)
}

// Open opens the library in dir, making it if there is none.
func Open(dir string) (*Store, error) {
	lock, err := claimFolder(dir)
	if err != nil {
		return nil, err
	}
	s := &Store{dir: dir, lock: lock, freeSpace: freeSpace}
	if err = s.needSpace(0); err == nil {
		err = s.openBadger()
	}
	if err == nil {
		err = s.findNextFile()
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Dir returns the library's folder.
func (s *Store) Dir() string { return s.dir }

const tableTargetBytes = 8 << 20

func badgerOptions(dir string) badger.Options {
	return badger.DefaultOptions(filepath.Join(dir, badgerFolder)).
		WithLogger(nil).
		WithMetricsEnabled(false).
		WithDetectConflicts(false).
		WithBypassLockGuard(true). // our own lock also covers the moment of reopening
		WithSyncWrites(true).      // DB.Sync misses the log of a memtable that waits to be flushed
		WithMemTableSize(16 << 20).
		WithNumMemtables(2).
		WithNumCompactors(2).
		WithValueLogFileSize(64 << 20).
		WithBlockSize(pageBytes + 512). // a page fits a block without being copied again
		WithBaseTableSize(tableTargetBytes).
		WithBaseLevelSize(1 << 40). // files are written in key order, so one level under L0 is enough
		WithCompression(options.None).
		WithBlockCacheSize(0)
}

func (s *Store) openBadger() error {
	db, err := badger.Open(badgerOptions(s.dir))
	// A kill can leave empty logs, and each fails one Open while being mended.
	for tries := 0; err != nil && strings.Contains(err.Error(), "Create a new file") && tries < 16; tries++ {
		db, err = badger.Open(badgerOptions(s.dir))
	}
	if err != nil {
		return fmt.Errorf("the library in %s cannot be opened; if it is damaged, restore a backup into a new folder: %w", s.dir, err)
	}
	s.db, s.size = db, tableBytes(db)
	s.touched.Store(0)
	return nil
}

func tableBytes(db *badger.DB) (size int64) {
	for _, level := range db.Levels() {
		size += level.Size
	}
	return size
}

// Badger maps its tables, so every byte that a long import passes through stays
// resident. Reopening after this many lets go of them.
const reopenAfterBytes = 96 << 20

// shedMappings must be called with s.writing held.
func (s *Store) shedMappings() error {
	if s.touched.Load() < reopenAfterBytes {
		return nil
	}
	s.open.Lock()
	defer s.open.Unlock()
	if err := s.closeBadger(); err != nil {
		return err
	}
	return s.openBadger()
}

func (s *Store) closeBadger() error {
	db := s.db
	if db == nil {
		return nil
	}
	s.db = nil
	return db.Close()
}

// Close writes what is pending and frees the folder for another process.
func (s *Store) Close() error {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.open.Lock()
	defer s.open.Unlock()
	return errors.Join(s.closeBadger(), s.lock.Unlock())
}

// view runs read in a transaction. Badger panics on some damaged tables; that becomes an error.
func (s *Store) view(read func(*badger.Txn) error) (err error) {
	s.open.RLock()
	defer s.open.RUnlock()
	if s.db == nil {
		return ErrClosed
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w (%v)", ErrDamaged, cause)
		}
	}()
	return s.db.View(read)
}

package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/gofrs/flock"
)

// Format is the version of what a library stores as truth: documents, manifests and users' data.
// It stands in a plain file, so that a newer library is refused without Badger touching it.
const Format = 1

const (
	formatFile   = "format"
	lockFile     = "lock"
	badgerFolder = "badger"
)

// claimFolder makes sure that dir can hold this version's library, and locks it.
func claimFolder(dir string) (*flock.Flock, error) {
	isNew, err := checkFormat(dir)
	if err != nil {
		return nil, err
	}
	if err := checkWritable(dir); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(dir, lockFile))
	held, err := lock.TryLock()
	if err != nil {
		return nil, explainFolder(dir, err)
	}
	if !held {
		return nil, ErrInUse
	}
	if isNew {
		if err := os.WriteFile(filepath.Join(dir, formatFile), fmt.Appendln(nil, Format), 0o600); err != nil {
			return nil, errors.Join(explainFolder(dir, err), lock.Unlock())
		}
	}
	return lock, nil
}

func checkFormat(dir string) (isNew bool, err error) {
	path := filepath.Join(dir, formatFile)
	content, err := os.ReadFile(path)
	// A kill during the first launch can leave the file empty.
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(content) == 0 {
		return true, nil
	}
	if err != nil {
		return false, fmt.Errorf("the library in %s cannot be read: %w", dir, err)
	}
	format, err := strconv.Atoi(strings.TrimSpace(string(content)))
	if err != nil {
		return false, fmt.Errorf("%s is not a Winnow library: %s does not hold a format number", dir, path)
	}
	if format > Format {
		return false, fmt.Errorf("%w (it has format %d, and this version reads up to %d)", ErrNewer, format, Format)
	}
	return false, nil
}

func checkWritable(dir string) error {
	for _, folder := range []string{dir, filepath.Join(dir, badgerFolder)} {
		if err := os.MkdirAll(folder, 0o700); err != nil {
			return explainFolder(dir, err)
		}
		if err := canWrite(folder); err != nil {
			return explainFolder(dir, err)
		}
	}
	return nil
}

func explainFolder(dir string, err error) error {
	switch {
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return fmt.Errorf("%s: %w", dir, ErrReadOnly)
	case errors.Is(err, syscall.ENOSPC):
		return ErrDiskFull
	}
	return fmt.Errorf("%s cannot hold a library: %w", dir, err)
}

const (
	minFreeBytes       = 2 << 20
	maxCompactionBytes = 256 << 20
)

// needSpace refuses a job that might fill the disk. Badger writes through mapped
// files, where a full disk is a fatal signal and not an error.
func (s *Store) needSpace(bytes int64) error {
	free, err := s.freeSpace(s.dir)
	if err != nil {
		return fmt.Errorf("cannot tell how much space is free in %s: %w", s.dir, err)
	}
	if bytes += minFreeBytes; free < bytes {
		return fmt.Errorf("%w (%d MB free, %d MB needed)", ErrDiskFull, free>>20, bytes>>20+1)
	}
	return nil
}

// compactionRoom is the space that Badger may take to rewrite tables holding size bytes.
func compactionRoom(size int64) int64 { return min(max(size, 0), maxCompactionBytes) }

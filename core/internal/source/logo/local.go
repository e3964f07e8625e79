package logo

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

const maxRemembered = 1024

// IsLocal reports whether a record's logo is a file on this computer, or is written out in the record.
func IsLocal(ref string) bool {
	if isInline(ref) {
		return true
	}
	// On Windows, even looking at \\host\share would contact that host.
	if !filepath.IsAbs(ref) || strings.HasPrefix(filepath.ToSlash(ref), "//") {
		return false
	}
	info, err := os.Stat(ref)
	return err == nil && info.Mode().IsRegular()
}

func isInline(ref string) bool {
	return strings.HasPrefix(ref, "<") || strings.HasPrefix(ref, "data:")
}

// Locals shrinks the logos that need no network, and remembers the latest, since a list of
// results asks for them again at each keystroke. The zero value is ready for concurrent use.
type Locals struct {
	mu     sync.Mutex
	shrunk map[fileVersion][]byte
}

type fileVersion struct {
	path          string
	size, changed int64
}

// Get returns nil for a logo that is not local.
func (l *Locals) Get(ctx context.Context, ref string) ([]byte, error) {
	if !IsLocal(ref) {
		return nil, nil
	}
	if isInline(ref) {
		return fetchOwn(ctx, nil, ref)
	}
	info, err := os.Stat(ref)
	if err != nil {
		return nil, err
	}
	version := fileVersion{ref, info.Size(), info.ModTime().UnixNano()}
	l.mu.Lock()
	defer l.mu.Unlock()
	if logo, ok := l.shrunk[version]; ok {
		return logo, nil
	}
	logo, err := shrinkFile(ctx, ref)
	if err != nil {
		return nil, err
	}
	if l.shrunk == nil || len(l.shrunk) >= maxRemembered {
		l.shrunk = map[fileVersion][]byte{}
	}
	l.shrunk[version] = logo
	return logo, nil
}

func shrinkFile(ctx context.Context, path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, MaxBytes+1))
	if err != nil {
		return nil, err
	}
	return Shrink(ctx, data)
}

package logo

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
)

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

// Local shrinks a logo that needs no network. For any other it returns nil.
func Local(ctx context.Context, ref string) ([]byte, error) {
	if !IsLocal(ref) {
		return nil, nil
	}
	if isInline(ref) {
		return fetchOwn(ctx, nil, ref)
	}
	file, err := os.Open(ref)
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

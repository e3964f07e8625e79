package core

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"winnow/core/internal/index"
)

func byteProgress(stage string, progress func(Progress)) func(done, total int64) {
	return func(done, total int64) {
		if progress != nil {
			progress(Progress{Stage: stage, Done: done, Total: total})
		}
	}
}

// Backup saves the whole library in one file, which appears only when it is complete.
// A profile with a password stays encrypted in it.
func (l *Library) Backup(ctx context.Context, path string, progress func(Progress)) error {
	file, err := os.CreateTemp(filepath.Dir(path), ".winnow-backup-")
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer os.Remove(file.Name())
	if err := errors.Join(l.catalog.Backup(ctx, file, byteProgress("Saving", progress)), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// Restore brings back all that a backup holds, and returns the names of its collections. They and its profiles
// replace those of the same names; others stay. Nothing changes until the whole file has been checked.
func (l *Library) Restore(ctx context.Context, path string, progress func(Progress)) (names []string, err error) {
	restoration, err := l.readBackup(ctx, path, progress)
	if err != nil {
		return nil, fmt.Errorf("cannot restore %s: %w", path, err)
	}
	defer l.announce()
	for _, c := range restoration.Collections {
		if err := l.catalog.Adopt(ctx, c); err != nil {
			return names, err
		}
		names = append(names, c.Name)
	}
	if starter := l.catalog.Get(starterName); starter != nil && starter.Starter && !slices.Contains(names, starter.Name) {
		if err := l.catalog.Remove(starterName); err != nil {
			return names, err
		}
	}
	return names, errors.Join(l.profiles.Restore(restoration.Values), l.Maintain(ctx))
}

func (l *Library) readBackup(ctx context.Context, path string, progress func(Progress)) (*index.Restoration, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	return l.catalog.ReadBackup(ctx, file, info.Size(), byteProgress("Restoring", progress))
}

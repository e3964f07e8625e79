package core

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"winnow/core/internal/source/files"
)

// followedFolder is a folder in a library that Follow is working on.
type followedFolder struct {
	*testing.T
	library *Library
	path    string
	reports chan Report
	errs    chan error
}

func newFollowedFolder(t *testing.T) followedFolder {
	f := followedFolder{t, open(t), t.TempDir(), make(chan Report, 100), make(chan error, 100)}
	f.save("dogs.txt", "kennel")
	f.save("blank.txt", " ")
	return f
}

func (f followedFolder) save(name, text string) { writeFile(f, f.path, name, text) }

func (f followedFolder) add() {
	must(f.library.Import(f.Context(), Import{Path: f.path, Collection: "notes"}))
}

func (f followedFolder) follow() {
	ctx, cancel := context.WithCancel(f.Context())
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		f.library.Follow(ctx, func(report Report, err error) {
			if err != nil {
				f.errs <- err
			} else {
				f.reports <- report
			}
		})
	}()
	f.Cleanup(func() { cancel(); <-ended })
}

func (f followedFolder) found(word string) []string {
	return ids(find(f, f.library, Query{Text: word}))
}

// await returns the report of the refresh after which word finds just the given files.
func (f followedFolder) await(word string, want ...string) Report {
	f.Helper()
	for {
		select {
		case report := <-f.reports:
			if slices.Equal(f.found(word), want) {
				return report
			}
		case err := <-f.errs:
			f.Fatal(err)
		case <-time.After(30 * time.Second):
			f.Fatalf("%q finds %v, want %v", word, f.found(word), want)
		}
	}
}

func TestFollowCatchesUpAtLaunch(t *testing.T) {
	t.Parallel()
	f := newFollowedFolder(t)
	f.add()
	f.save("cats.txt", "cattery")
	f.follow()
	if report := f.await("cattery", "cats.txt"); report.Stored != 1 || report.SkippedCount != 0 {
		t.Errorf("the other files were read again: %+v", report)
	}
}

func TestFollowTakesUpANewSourceAndItsChanges(t *testing.T) {
	t.Parallel()
	f := newFollowedFolder(t)
	f.follow()
	f.add()
	f.save("dogs.txt", "a larger paddock")
	f.await("paddock", "dogs.txt")
	check(t, os.Remove(filepath.Join(f.path, "dogs.txt")))
	f.await("paddock")
	f.save("cats.txt", "cattery")
	f.await("cattery", "cats.txt")
}

func TestFollowKeepsTheDocumentsOfAnUnpluggedDrive(t *testing.T) {
	t.Parallel()
	f := newFollowedFolder(t)
	f.add()
	check(t, os.RemoveAll(f.path))
	check(t, os.Mkdir(f.path, 0o755))
	f.follow()
	select {
	case err := <-f.errs:
		if !errors.Is(err, files.ErrUnavailable) {
			t.Error(err)
		}
	case <-time.After(30 * time.Second):
		t.Fatal("the empty mount point was not reported")
	}
	if got := f.found("kennel"); len(got) != 1 {
		t.Errorf("found %v", got)
	}
}

func TestRefreshDoesNotBringBackARemovedCollection(t *testing.T) {
	t.Parallel()
	f := newFollowedFolder(t)
	f.add()
	f.save("cats.txt", "cattery")
	_, err := f.library.Refresh(t.Context(), "notes", func(Progress) { _ = f.library.Remove("notes") })
	if left := f.library.Collections(); err == nil || len(left) > 0 {
		t.Errorf("collections %v, error %v", left, err)
	}
}

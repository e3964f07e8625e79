package files

import (
	"context"
	"path/filepath"
	"runtime"
	"time"

	"github.com/fsnotify/fsnotify"
)

// Watch calls changed once it is watching, and again whenever the files at or below path
// have changed, until ctx ends. A burst of changes gives one call. While path is out of
// reach it stays silent, and it carries on when path is back. Calls never overlap.
func Watch(ctx context.Context, path string, changed func()) {
	pace{quiet: 500 * time.Millisecond, longest: 10 * time.Second, poll: 30 * time.Second}.watch(ctx, path, changed)
}

// maxWatches leaves most of the system's allowance of watches, or of open files, to others.
const maxWatches = 4000

type pace struct {
	quiet   time.Duration // how long a burst of events must pause before the files are looked at
	longest time.Duration // how long a burst that never pauses can put that off
	poll    time.Duration // how often to look with no event, for the drives that send none
}

// watch treats events only as hints to look: a listing that differs from the last one is what counts.
func (p pace) watch(ctx context.Context, path string, changed func()) {
	var (
		events   <-chan fsnotify.Event
		failures <-chan error
		seen     uint64
		burst    time.Time
	)
	// Without a notifier, as when the system's allowance is used up, polling does the work.
	notifier, err := fsnotify.NewWatcher()
	if err == nil {
		defer notifier.Close()
		events, failures = notifier.Events, notifier.Errors
	}
	look := time.NewTimer(0)
	defer look.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-failures: //nolint:errcheck // whatever the failure, events may be lost, so look
			look.Reset(p.quiet)
		case event := <-events:
			if ignored(filepath.Base(event.Name)) {
				continue
			}
			if burst.IsZero() {
				burst = time.Now()
			}
			look.Reset(min(p.quiet, p.longest-time.Since(burst)))
		case <-look.C:
			burst = time.Time{}
			began := time.Now()
			now, subscribed := survey(ctx, path, notifier)
			// A huge or slow folder is polled less often, so that looking stays a small share of the time.
			wait := max(p.poll, 100*time.Since(began))
			if subscribed {
				wait = p.quiet // a file may have arrived in a new folder before its events did
			}
			if now != seen && now != 0 {
				changed()
			}
			seen = now
			look.Reset(wait)
		}
	}
}

// survey returns a fingerprint of the files at path, or 0 if it is out of reach,
// and reports whether it asked notifier for the events of any further folder.
func survey(ctx context.Context, path string, notifier *fsnotify.Watcher) (fingerprint uint64, subscribed bool) {
	found, err := list(ctx, path)
	if err != nil {
		return 0, false
	}
	fingerprint = 1 // an empty folder is not out of reach
	for _, file := range found.files {
		fingerprint = 31*fingerprint + file.fingerprint()
	}
	if notifier == nil {
		return fingerprint, false
	}
	folders := found.folders
	if len(folders) == 0 {
		// Editors save by replacing the file, which would end a watch on the file itself.
		folders = []string{filepath.Dir(path)}
	}
	before := len(notifier.WatchList())
	if watchCost(found) <= maxWatches {
		for _, folder := range folders {
			_ = notifier.Add(folder) // polling covers a folder that cannot be watched
		}
	}
	return fingerprint, len(notifier.WatchList()) > before
}

func watchCost(found *listing) int {
	if runtime.GOOS == "linux" || runtime.GOOS == "windows" {
		return len(found.folders)
	}
	return len(found.folders) + len(found.files) // kqueue holds every file open
}

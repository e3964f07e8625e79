// Package crashlog keeps what Go prints when it crashes, since a window has no terminal to show it in.
package crashlog

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"time"
)

// pendingFile holds one line about the running process. A crash adds to it.
const pendingFile = "crash.pending"

// Path returns where the log of the last crash lies, if there has been one, for the library in dir.
func Path(dir string) string { return filepath.Join(dir, "crash.txt") }

// Start records a crash of this process until stop is called, and reports whether the run before
// it crashed. Only the process that has the library in dir open may call it.
func Start(dir, version string) (crashed bool, stop func()) {
	pending := filepath.Join(dir, pendingFile)
	before, _ := os.ReadFile(pending)
	if _, trace, _ := bytes.Cut(before, []byte("\n")); len(trace) > 0 {
		crashed = os.Rename(pending, Path(dir)) == nil
	}
	file, err := os.OpenFile(pending, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return crashed, func() {} // Winnow is of use without a log
	}
	defer file.Close()
	fmt.Fprintf(file, "Winnow %s on %s/%s, started %s\n", version, runtime.GOOS, runtime.GOARCH, time.Now().Format(time.RFC3339))
	_ = debug.SetCrashOutput(file, debug.CrashOptions{})
	return crashed, func() {
		_ = debug.SetCrashOutput(nil, debug.CrashOptions{})
		_ = os.Remove(pending)
	}
}

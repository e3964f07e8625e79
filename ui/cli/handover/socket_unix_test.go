//go:build unix

package handover

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSocketIsPrivateAndItsPathShort(t *testing.T) {
	deep := filepath.Join(t.TempDir(), strings.Repeat("deep", 40))
	if err := os.Mkdir(deep, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("XDG_RUNTIME_DIR", deep)
	dir, stop := offer(t, func(context.Context, Command) int { return 0 })
	if _, err := run(t.Context(), dir, Command{}); err != nil {
		t.Fatal(err)
	}
	address, _ := os.ReadFile(filepath.Join(dir, addressFile))
	folder := filepath.Dir(string(address))
	for _, path := range []string{string(address), folder} {
		if info, err := os.Stat(path); err != nil || info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s is open to others, or missing: %v", path, err)
		}
	}

	_ = os.Chmod(folder, 0o777)
	if _, err := Dial(t.Context(), dir); err == nil {
		t.Error("a socket that anyone could have put there was trusted")
	}
	_ = os.Chmod(folder, 0o700)

	stop()
	left, _ := os.ReadDir(deep)
	if _, err := os.Stat(folder); err == nil || len(left) > 0 {
		t.Error("a socket's folder was left behind")
	}
}

func TestForgetRemovesOnlySockets(t *testing.T) {
	dir := t.TempDir()
	precious := filepath.Join(dir, socketName)
	for _, path := range []string{precious, filepath.Join(dir, addressFile)} {
		if err := os.WriteFile(path, []byte(precious), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	Forget(dir)
	if _, err := os.Stat(precious); err != nil {
		t.Error(err)
	}
}

//go:build unix

package handover

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

const (
	folderPrefix = "winnow-host-"
	socketName   = "socket"
)

// listen puts the socket in a new private folder. The library's own will not do: a socket's
// path may be only about 100 bytes long, and some drives cannot hold one.
func listen() (net.Listener, error) {
	var failures []error
	for _, parent := range []string{os.Getenv("XDG_RUNTIME_DIR"), os.TempDir(), "/tmp"} {
		if !filepath.IsAbs(parent) {
			continue
		}
		folder, err := os.MkdirTemp(parent, folderPrefix)
		if err != nil {
			failures = append(failures, err)
			continue
		}
		path := filepath.Join(folder, socketName)
		listener, err := net.Listen("unix", path)
		if err == nil {
			_ = os.Chmod(path, 0o600) // the folder already keeps others out
			return listener, nil
		}
		failures = append(failures, err, os.Remove(folder))
	}
	return nil, errors.Join(failures...)
}

func dial(ctx context.Context, address string) (net.Conn, error) {
	if !isOurs(address) {
		return nil, fmt.Errorf("%s is not this user's socket", address)
	}
	return new(net.Dialer).DialContext(ctx, "unix", address)
}

// isOurs guards against a leftover address whose folder someone else has since made.
func isOurs(address string) bool {
	folder := filepath.Dir(address)
	info, err := os.Lstat(folder)
	return err == nil && info.IsDir() && info.Mode().Perm() == 0o700 && int(info.Sys().(*syscall.Stat_t).Uid) == os.Geteuid() &&
		strings.HasPrefix(filepath.Base(folder), folderPrefix) && filepath.Base(address) == socketName
}

func release(address string) {
	if isOurs(address) {
		_ = os.Remove(address)
		_ = os.Remove(filepath.Dir(address))
	}
}

func yieldForeground() {}

// Package fetchtest is an internet in memory, for tests. It opens no socket, so it
// also works under testing/synctest, where a minute's wait takes no time.
package fetchtest

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"sync"
	"testing"

	"winnow/core/internal/source/fetch"
)

// Public is where every name resolves, unless Internet.Names says otherwise.
var Public = netip.MustParseAddr("203.0.113.7")

// Internet serves plain HTTP for every host from one handler.
type Internet struct {
	Names map[string][]netip.Addr

	conns chan net.Conn
	done  chan struct{}

	mu        sync.Mutex
	dialled   []netip.AddrPort
	requested []string
}

// New starts an internet that lasts as long as the test.
func New(t *testing.T, handler http.HandlerFunc) *Internet {
	internet := &Internet{conns: make(chan net.Conn), done: make(chan struct{})}
	server := &http.Server{Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		internet.mu.Lock()
		internet.requested = append(internet.requested, r.Host+r.URL.RequestURI())
		internet.mu.Unlock()
		handler(w, r)
	})}
	go server.Serve(listener{internet}) //nolint:errcheck // it always ends in ErrServerClosed
	t.Cleanup(func() { server.Close() })
	return internet
}

// Network returns the resolver and dialer that lead here. Port 443 is closed.
func (i *Internet) Network() *fetch.Network {
	return &fetch.Network{Resolve: i.resolve, Dial: i.dial}
}

func (i *Internet) resolve(_ context.Context, host string) ([]netip.Addr, error) {
	if addresses, ok := i.Names[host]; ok {
		return addresses, nil
	}
	return []netip.Addr{Public}, nil
}

func (i *Internet) dial(_ context.Context, address netip.AddrPort) (net.Conn, error) {
	i.mu.Lock()
	i.dialled = append(i.dialled, address)
	i.mu.Unlock()
	if address.Port() == 443 {
		return nil, errors.New("connection refused")
	}
	client, server := net.Pipe()
	select {
	case i.conns <- server:
		return client, nil
	case <-i.done:
		return nil, net.ErrClosed
	}
}

// Dialled lists every address that a client tried to connect to.
func (i *Internet) Dialled() []netip.AddrPort {
	i.mu.Lock()
	defer i.mu.Unlock()
	return slices.Clone(i.dialled)
}

// Requested lists the host, path and query of every request, in order.
func (i *Internet) Requested() []string {
	i.mu.Lock()
	defer i.mu.Unlock()
	return slices.Clone(i.requested)
}

type listener struct{ *Internet }

func (l listener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.conns:
		return conn, nil
	case <-l.done:
		return nil, net.ErrClosed
	}
}

func (l listener) Close() error {
	close(l.done)
	return nil
}

func (listener) Addr() net.Addr { return &net.TCPAddr{} }

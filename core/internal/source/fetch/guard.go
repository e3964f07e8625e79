package fetch

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
)

// ErrLocal refuses an address on this computer or its network that the user did not name.
var ErrLocal = errors.New("the address is on this computer or a private network")

// Network is all that a client needs of the outside world.
type Network struct {
	Resolve func(ctx context.Context, host string) ([]netip.Addr, error)
	Dial    func(ctx context.Context, address netip.AddrPort) (net.Conn, error)
	// Proxy may be nil.
	Proxy func(*http.Request) (*url.URL, error)
}

func systemNetwork() *Network {
	return &Network{
		Resolve: func(ctx context.Context, host string) ([]netip.Addr, error) {
			return net.DefaultResolver.LookupNetIP(ctx, "ip", host)
		},
		Dial: func(ctx context.Context, address netip.AddrPort) (net.Conn, error) {
			return new(net.Dialer).DialContext(ctx, "tcp", address.String())
		},
		Proxy: http.ProxyFromEnvironment,
	}
}

// guard is a transport that checks the very addresses it dials, so that neither a
// redirect nor a name that resolves differently the second time gets past it.
type guard struct {
	network         *Network
	allowLocal      bool
	typed           []string
	direct, proxied *http.Transport
}

func newGuard(options Options) *guard {
	g := &guard{network: options.Network, allowLocal: options.AllowLocal}
	if options.Typed != nil {
		g.typed = servers(options.Typed)
	}
	g.direct = &http.Transport{
		DialContext: func(ctx context.Context, _, server string) (net.Conn, error) {
			return g.dial(ctx, server, g.trusts(server))
		},
		ForceAttemptHTTP2:      true,
		TLSHandshakeTimeout:    10 * time.Second,
		IdleConnTimeout:        30 * time.Second,
		MaxIdleConns:           32,
		MaxIdleConnsPerHost:    8,
		MaxResponseHeaderBytes: 1 << 20,
	}
	g.proxied = g.direct.Clone()
	g.proxied.Proxy = g.network.Proxy
	g.proxied.DialContext = func(ctx context.Context, _, proxy string) (net.Conn, error) {
		return g.dial(ctx, proxy, true)
	}
	return g
}

// servers lists the host and port pairs that an address stands for.
func servers(address *url.URL) []string {
	host := strings.ToLower(address.Hostname())
	if port := address.Port(); port != "" && port != "80" && port != "443" {
		return []string{net.JoinHostPort(host, port)}
	}
	return []string{net.JoinHostPort(host, "80"), net.JoinHostPort(host, "443")}
}

func (g *guard) trusts(server string) bool {
	return g.allowLocal || slices.Contains(g.typed, strings.ToLower(server))
}

func (g *guard) RoundTrip(request *http.Request) (*http.Response, error) {
	if g.network.Proxy == nil {
		return g.direct.RoundTrip(request)
	}
	if proxy, err := g.network.Proxy(request); err == nil && proxy == nil {
		return g.direct.RoundTrip(request)
	}
	// The proxy dials for us, so the name is all we can check. Behind one it may not resolve at all.
	_, err := g.resolve(request.Context(), request.URL.Hostname(), g.trusts(servers(request.URL)[0]))
	if errors.Is(err, ErrLocal) {
		return nil, err
	}
	return g.proxied.RoundTrip(request)
}

func (g *guard) resolve(ctx context.Context, host string, trusted bool) ([]netip.Addr, error) {
	literal, err := netip.ParseAddr(host)
	addresses := []netip.Addr{literal}
	if err != nil {
		if addresses, err = g.network.Resolve(ctx, host); err != nil {
			return nil, err
		}
	}
	if !trusted {
		addresses = slices.DeleteFunc(slices.Clone(addresses), isLocal)
	}
	if len(addresses) == 0 {
		return nil, ErrLocal
	}
	return addresses, nil
}

// dial tries the addresses of a server a moment apart and keeps the first that answers.
func (g *guard) dial(ctx context.Context, server string, trusted bool) (net.Conn, error) {
	const headStart = 250 * time.Millisecond
	host, portText, err := net.SplitHostPort(server)
	if err != nil {
		return nil, err
	}
	port, err := strconv.ParseUint(portText, 10, 16)
	if err != nil {
		return nil, fmt.Errorf("%s is not a port number", portText)
	}
	addresses, err := g.resolve(ctx, host, trusted)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, ConnectLimit)
	defer cancel()
	connected, failed := make(chan net.Conn), make(chan error, len(addresses))
	attempt := func(address netip.Addr) {
		conn, err := g.network.Dial(ctx, netip.AddrPortFrom(address.Unmap(), uint16(port)))
		if err != nil {
			failed <- err
			return
		}
		select {
		case connected <- conn:
		case <-ctx.Done():
			conn.Close()
		}
	}
	for started, failures := 0, 0; failures < len(addresses); {
		if started < len(addresses) {
			go attempt(addresses[started])
			started++
		}
		select {
		case conn := <-connected:
			return conn, nil
		case err = <-failed:
			failures++
		case <-time.After(headStart):
		case <-ctx.Done():
			return nil, errNoConnection
		}
	}
	return nil, fmt.Errorf("%w: %w", errNoConnection, err)
}

var (
	// Ranges that are not on the public internet, besides those that netip knows.
	reserved = []netip.Prefix{
		netip.MustParsePrefix("0.0.0.0/8"),
		netip.MustParsePrefix("100.64.0.0/10"),
		netip.MustParsePrefix("192.0.0.0/24"),
		netip.MustParsePrefix("198.18.0.0/15"),
		netip.MustParsePrefix("240.0.0.0/4"),
		netip.MustParsePrefix("::/96"),
		netip.MustParsePrefix("64:ff9b:1::/48"),
		netip.MustParsePrefix("fec0::/10"),
	}
	nat64     = netip.MustParsePrefix("64:ff9b::/96")
	sixToFour = netip.MustParsePrefix("2002::/16")
)

func isLocal(address netip.Addr) bool {
	address = address.Unmap().WithZone("")
	switch raw := address.As16(); { // IPv6 forms that carry an IPv4 address
	case nat64.Contains(address):
		address = netip.AddrFrom4([4]byte(raw[12:]))
	case sixToFour.Contains(address):
		address = netip.AddrFrom4([4]byte(raw[2:6]))
	}
	return !address.IsGlobalUnicast() || address.IsPrivate() ||
		slices.ContainsFunc(reserved, func(prefix netip.Prefix) bool { return prefix.Contains(address) })
}

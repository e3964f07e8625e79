package fetch_test

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"testing"
	"testing/synctest"

	"winnow/core/internal/source/fetch"
	"winnow/core/internal/source/fetch/fetchtest"
)

func TestLocalAddressesAreNeverDialled(t *testing.T) {
	for _, text := range []string{
		"127.0.0.1", "127.9.9.9", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1",
		"224.0.0.1", "255.255.255.255", "::1", "::", "fe80::1", "fd00::1", "::ffff:10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::",
	} {
		address := netip.MustParseAddr(text)
		literal := "http://" + netip.AddrPortFrom(address, 80).String()
		internet := fetchtest.New(t, func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, literal, http.StatusFound)
		})
		internet.Names = map[string][]netip.Addr{"inside.test": {address}, "both.test": {address, fetchtest.Public}}
		for _, start := range []string{literal, "http://inside.test", "http://redirects.test", "http://both.test"} {
			if _, err := get(t, fetch.Options{Network: internet.Network(), Retries: 3}, start); !errors.Is(err, fetch.ErrLocal) {
				t.Errorf("%s by way of %s: %v", text, start, err)
			}
		}
		for _, dialled := range internet.Dialled() {
			if dialled.Addr() != fetchtest.Public {
				t.Errorf("dialled %s", dialled)
			}
		}
	}
}

func TestTheUserMayNameALocalServer(t *testing.T) {
	internet := fetchtest.New(t, func(http.ResponseWriter, *http.Request) {})
	internet.Names = map[string][]netip.Addr{"inside.test": {netip.MustParseAddr("10.0.0.1")}}
	typed := &url.URL{Scheme: "http", Host: "inside.test:8888"}
	for _, c := range []struct {
		options fetch.Options
		address string
		want    error
	}{
		{fetch.Options{Typed: typed}, "http://INSIDE.test:8888/page", nil},
		{fetch.Options{Typed: typed}, "http://inside.test:9999", fetch.ErrLocal},
		{fetch.Options{Typed: typed}, "http://10.0.0.2:8888", fetch.ErrLocal},
		{fetch.Options{AllowLocal: true}, "http://10.0.0.2", nil},
	} {
		c.options.Network = internet.Network()
		if _, err := get(t, c.options, c.address); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.address, err, c.want)
		}
	}
}

func TestAProxyIsNoWayAroundTheGuard(t *testing.T) {
	internet := fetchtest.New(t, func(http.ResponseWriter, *http.Request) {})
	network := internet.Network()
	network.Proxy = http.ProxyURL(&url.URL{Scheme: "http", Host: "10.0.0.1:3128"})
	if _, err := get(t, fetch.Options{Network: network}, "http://example.org"); err != nil {
		t.Error(err)
	}
	if _, err := get(t, fetch.Options{Network: network}, "http://10.0.0.2"); !errors.Is(err, fetch.ErrLocal) {
		t.Error(err)
	}
	if dialled := internet.Dialled(); len(dialled) != 1 || dialled[0].Port() != 3128 {
		t.Errorf("dialled %v", dialled)
	}
}

func TestADeadAddressGivesWayToTheNext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		internet := fetchtest.New(t, func(http.ResponseWriter, *http.Request) {})
		dead := netip.MustParseAddr("2001:db8::1")
		internet.Names = map[string][]netip.Addr{"two.test": {dead, fetchtest.Public}, "dead.test": {dead}}
		network := internet.Network()
		dial := network.Dial
		network.Dial = func(ctx context.Context, address netip.AddrPort) (net.Conn, error) {
			if address.Addr() == dead {
				<-ctx.Done()
				return nil, ctx.Err()
			}
			return dial(ctx, address)
		}
		if _, err := get(t, fetch.Options{Network: network}, "http://two.test"); err != nil {
			t.Error(err)
		}
		took, err := get(t, fetch.Options{Network: network}, "http://dead.test")
		if took != fetch.ConnectLimit || !says(err, "could not be reached") {
			t.Errorf("after %s: %v", took, err)
		}
	})
}

package seal

import (
	"bytes"
	"errors"
	"slices"
	"testing"
)

func TestOnlyThePasswordUnlocks(t *testing.T) {
	lock, key := New("caf\u00e9 au lait")
	sealed := key.Seal([]byte("dog shelter"), "history")
	if _, err := lock.Unlock("cafe au lait"); !errors.Is(err, ErrWrongPassword) {
		t.Errorf("another password: %v", err)
	}
	again, err := lock.Unlock("cafe\u0301 au lait")
	if err != nil {
		t.Fatalf("the same password with its accent typed apart: %v", err)
	}
	if value, err := again.Open(sealed, "history"); err != nil || string(value) != "dog shelter" {
		t.Errorf("Open = %q, %v", value, err)
	}
}

func TestSealedValuesResistChange(t *testing.T) {
	key, value := newKey(randomBytes(32)), []byte("dog shelter")
	sealed := key.Seal(value, "here")
	if bytes.Contains(sealed, value) || bytes.Equal(sealed, key.Seal(value, "here")) {
		t.Error("sealing shows the value, or that two values are equal")
	}
	if _, err := key.Open(sealed, "there"); !errors.Is(err, ErrDamaged) {
		t.Errorf("moved: %v", err)
	}
	for i := range sealed {
		flipped := slices.Clone(sealed)
		flipped[i] ^= 1
		for _, damaged := range [][]byte{flipped, sealed[:i]} {
			if _, err := key.Open(damaged, "here"); !errors.Is(err, ErrDamaged) {
				t.Errorf("damaged at byte %d: %v", i, err)
			}
		}
	}
}

func TestAbsurdCostsAreRefused(t *testing.T) {
	for _, lock := range []Lock{{}, {Passes: 1, Lanes: 1, MemoryKiB: 1 << 30}, {Passes: 1 << 30, Lanes: 1}} {
		if _, err := lock.Unlock("x"); !errors.Is(err, ErrDamaged) {
			t.Errorf("%+v: %v", lock, err)
		}
	}
}

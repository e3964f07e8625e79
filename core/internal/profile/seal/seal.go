// Package seal encrypts values under a password: Argon2id derives a key that unlocks
// a random data key, and XChaCha20-Poly1305 seals each value with that.
package seal

import (
	"crypto/cipher"
	"crypto/rand"
	"errors"

	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/chacha20poly1305"
	"golang.org/x/text/unicode/norm"
)

// Errors of Unlock and Open.
var (
	ErrWrongPassword = errors.New("the password is wrong")
	ErrDamaged       = errors.New("the encrypted data is damaged")
)

// The second recommended setting of RFC 9106, and the most that a stored lock may ask for.
const (
	passes    = 3
	memoryKiB = 64 << 10
	lanes     = 4

	maxPasses    = 32
	maxMemoryKiB = 1 << 20
)

// Lock is stored in the clear, and gives the Key to whoever knows the password. It
// carries its own costs, so that they can be raised without locking anyone out.
type Lock struct {
	Salt      []byte `json:"salt"`
	Passes    uint32 `json:"passes"`
	MemoryKiB uint32 `json:"memoryKiB"`
	Lanes     uint8  `json:"lanes"`
	SealedKey []byte `json:"sealedKey"`
}

// Key seals and opens values. It is safe for concurrent use.
type Key struct{ aead cipher.AEAD }

func newKey(secret []byte) *Key {
	aead, err := chacha20poly1305.NewX(secret)
	if err != nil {
		panic(err) // only a secret of the wrong size fails
	}
	return &Key{aead}
}

func randomBytes(n int) []byte {
	b := make([]byte, n)
	rand.Read(b)
	return b
}

// New makes a random key and locks it with the password.
func New(password string) (*Lock, *Key) {
	secret := randomBytes(chacha20poly1305.KeySize)
	lock := &Lock{Salt: randomBytes(16), Passes: passes, MemoryKiB: memoryKiB, Lanes: lanes}
	lock.SealedKey = lock.derive(password).Seal(secret, "")
	return lock, newKey(secret)
}

// derive normalises the password, because systems differ in how they type an accent.
func (l *Lock) derive(password string) *Key {
	typed := []byte(norm.NFC.String(password))
	return newKey(argon2.IDKey(typed, l.Salt, l.Passes, l.MemoryKiB, l.Lanes, chacha20poly1305.KeySize))
}

// Unlock returns the key, or ErrWrongPassword.
func (l *Lock) Unlock(password string) (*Key, error) {
	if l.Passes < 1 || l.Passes > maxPasses || l.MemoryKiB > maxMemoryKiB || l.Lanes < 1 {
		return nil, ErrDamaged
	}
	secret, err := l.derive(password).Open(l.SealedKey, "")
	if err != nil {
		return nil, ErrWrongPassword
	}
	if len(secret) != chacha20poly1305.KeySize {
		return nil, ErrDamaged
	}
	return newKey(secret), nil
}

// Seal encrypts a value for one place, such as the name it is stored under.
// It will not open anywhere else.
func (k *Key) Seal(value []byte, place string) []byte {
	nonce := randomBytes(k.aead.NonceSize())
	return k.aead.Seal(nonce, nonce, value, []byte(place))
}

// Open undoes Seal, or returns ErrDamaged.
func (k *Key) Open(sealed []byte, place string) ([]byte, error) {
	n := k.aead.NonceSize()
	if len(sealed) < n {
		return nil, ErrDamaged
	}
	value, err := k.aead.Open(nil, sealed[:n], sealed[n:], []byte(place))
	if err != nil {
		return nil, ErrDamaged
	}
	return value, nil
}

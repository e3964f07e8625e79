package decode

import (
	"bufio"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// mostlyUTF8 tells UTF-8 with a few stray bytes from a legacy encoding, in which
// well-formed sequences are accidents.
func mostlyUTF8(window []byte) bool {
	if len(window) == windowSize {
		window = wholeRunes(window)
	}
	var sound, stray int
	for len(window) > 0 {
		r, size := utf8.DecodeRune(window)
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			stray++
		}
		window = window[size:]
	}
	return sound >= 2*stray
}

// wholeRunes drops a last character that the end of b cuts short.
func wholeRunes(b []byte) []byte {
	for i := len(b) - 1; i >= max(0, len(b)-utf8.UTFMax); i-- {
		if utf8.RuneStart(b[i]) && !utf8.FullRune(b[i:]) {
			return b[:i]
		}
	}
	return b
}

// mender passes UTF-8 through and reads stray bytes as windows-1252, which is
// what they are when rows from two programs were pasted into one file.
type mender struct {
	in     *bufio.Reader
	ready  []byte
	mended []byte
}

func (m *mender) Read(p []byte) (int, error) {
	if len(m.ready) == 0 {
		if err := m.fill(); err != nil {
			return 0, err
		}
	}
	n := copy(p, m.ready)
	m.ready = m.ready[n:]
	return n, nil
}

func (m *mender) fill() error {
	window, err := peek(m.in, windowSize)
	if err != nil {
		return err
	}
	if len(window) == 0 {
		return io.EOF
	}
	if len(window) == windowSize {
		window = wholeRunes(window)
	}
	m.ready = window
	if !utf8.Valid(window) {
		m.mended = appendMended(m.mended[:0], window)
		m.ready = m.mended
	}
	// The window stays intact until the next Peek.
	_, err = m.in.Discard(len(window))
	return err
}

func appendMended(out, b []byte) []byte {
	for len(b) > 0 {
		r, size := utf8.DecodeRune(b)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(b[0])
		}
		out = utf8.AppendRune(out, r)
		b = b[size:]
	}
	return out
}

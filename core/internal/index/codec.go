package index

import (
	"encoding/binary"
	"errors"
	"math"

	"winnow/core/internal/store"
)

// decoder reads the varints and counted strings that all our formats are made of.
type decoder struct{ data []byte }

var errCutShort = errors.New("a record is cut short")

func (d *decoder) uint() uint64 {
	if len(d.data) > 0 && d.data[0] < 0x80 {
		value := d.data[0]
		d.data = d.data[1:]
		return uint64(value)
	}
	value, n := binary.Uvarint(d.data)
	if n <= 0 {
		store.Damaged(errCutShort)
	}
	d.data = d.data[n:]
	return value
}

func (d *decoder) int() int { return int(d.uint()) }

func (d *decoder) take(n int) []byte {
	if n < 0 || n > len(d.data) {
		store.Damaged(errCutShort)
	}
	taken := d.data[:n:n]
	d.data = d.data[n:]
	return taken
}

func (d *decoder) bytes() []byte { return d.take(d.int()) }

func (d *decoder) string() string { return string(d.bytes()) }

func (d *decoder) float() float32 { return math.Float32frombits(uint32(d.uint())) }

func appendInt(dst []byte, n int) []byte { return binary.AppendUvarint(dst, uint64(n)) }

func appendString[S string | []byte](dst []byte, s S) []byte {
	return append(appendInt(dst, len(s)), s...)
}

func appendFloat(dst []byte, f float32) []byte {
	return binary.AppendUvarint(dst, uint64(math.Float32bits(f)))
}

var littleEndian = binary.LittleEndian

// appendFooter ends a file with the one part that can be found without knowing where anything is.
func appendFooter(w *store.Writer, footer []byte) {
	w.Append(littleEndian.AppendUint32(footer, uint32(len(footer))))
}

func readFooter(file *store.File) *decoder {
	size := int64(littleEndian.Uint32(file.Read(file.Size-4, 4)))
	return &decoder{file.Read(file.Size-4-size, int(size))}
}

// span is a part of a file.
type span struct {
	offset int64
	size   int
}

func writeSpan(w *store.Writer, data []byte) span {
	s := span{w.Size(), len(data)}
	w.Append(data)
	return s
}

func (s span) append(dst []byte) []byte { return appendInt(appendInt(dst, int(s.offset)), s.size) }

func (d *decoder) span() span { return span{int64(d.uint()), d.int()} }

func (s span) read(file *store.File) []byte { return file.Read(s.offset, s.size) }

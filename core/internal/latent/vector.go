package latent

import (
	"encoding/binary"
	"math"

	"gonum.org/v1/gonum/blas/gonum"
)

var blas32 gonum.Implementation

// Vector is a place in a latent space.
type Vector []float32

// Add adds weight times other.
func (v Vector) Add(weight float32, other Vector) { blas32.Saxpy(len(v), weight, other, 1, v, 1) }

// Dot is the cosine of two normalised vectors.
func (v Vector) Dot(other Vector) float32 { return blas32.Sdot(len(v), v, 1, other, 1) }

// Normalise scales v to length one, and reports false if it has no direction.
func (v Vector) Normalise() bool {
	length := float32(math.Sqrt(float64(v.Dot(v))))
	if length > 0 {
		blas32.Sscal(len(v), 1/length, v, 1)
	}
	return length > 0
}

// packed is a stored vector: a 32-bit scale, then one signed byte for each dimension.
type packed []byte

const scaleBytes = 4

func appendPacked(dst []byte, v Vector) []byte {
	var largest float32
	for _, x := range v {
		largest = max(largest, x, -x)
	}
	dst = binary.LittleEndian.AppendUint32(dst, math.Float32bits(largest/127))
	factor := 127 / max(largest, math.SmallestNonzeroFloat32*1e10)
	for _, x := range v {
		dst = append(dst, byte(int32(x*factor+128.5)-128)) // shifted, because conversion rounds towards zero
	}
	return dst
}

func (p packed) scale() float32 { return math.Float32frombits(binary.LittleEndian.Uint32(p)) }

func (p packed) dot(v Vector) float32 {
	values := p[scaleBytes:][:len(v)]
	var a, b, c, d float32
	for ; len(v) >= 4 && len(values) >= 4; v, values = v[4:], values[4:] {
		a += v[0] * float32(int8(values[0]))
		b += v[1] * float32(int8(values[1]))
		c += v[2] * float32(int8(values[2]))
		d += v[3] * float32(int8(values[3]))
	}
	for i, x := range v {
		a += x * float32(int8(values[i]))
	}
	return (a + b + c + d) * p.scale()
}

func (p packed) addTo(v Vector, weight float32) {
	weight *= p.scale()
	for i, value := range p[scaleBytes:] {
		v[i] += weight * float32(int8(value))
	}
}

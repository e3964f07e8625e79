package logo

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"
	"testing"

	"github.com/andybalholm/brotli"
	"golang.org/x/image/bmp"
)

var (
	red   = color.RGBA{0xff, 0, 0, 0xff}
	blue  = color.RGBA{0, 0, 0xff, 0xff}
	white = color.RGBA{0xff, 0xff, 0xff, 0xff}
)

// mark is a block of ink in the middle of a white ground.
func mark(width, height int, ink color.Color) image.Image {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(picture, picture.Rect.Inset(height/4), image.NewUniform(ink), image.Point{}, draw.Src)
	return picture
}

func encoded(encode func(io.Writer, image.Image) error, picture image.Image) string {
	var out strings.Builder
	if err := encode(&out, picture); err != nil {
		panic(err)
	}
	return out.String()
}

func packed[W io.WriteCloser](newWriter func(io.Writer) W, data string) string {
	var out strings.Builder
	w := newWriter(&out)
	fmt.Fprint(w, data)
	w.Close()
	return out.String()
}

// shows reports whether a stored logo has about the wanted colour at a point given in percent.
func shows(t *testing.T, logo []byte, x, y int, want color.RGBA) bool {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(logo))
	if err != nil || picture.Bounds() != image.Rect(0, 0, Size, Size) {
		t.Fatalf("not a square PNG: %v", err)
	}
	got := color.RGBAModel.Convert(picture.At(x*Size/100, y*Size/100)).(color.RGBA)
	alike := func(a, b uint8) bool { return max(a, b)-min(a, b) < 24 }
	return alike(got.R, want.R) && alike(got.G, want.G) && alike(got.B, want.B)
}

// The picture that mark draws, in formats that are slow or impossible to write from Go.
var (
	//go:embed testdata/mark.webp
	markWebP string
	//go:embed testdata/mark.avif
	markAVIF string
)

const redDot = `<svg viewBox="0 0 10 10"><circle cx="5" cy="5" r="4" fill="red"/></svg>`

func TestImagesAreToldByContent(t *testing.T) {
	picture := mark(300, 200, red)
	for name, data := range map[string]string{
		"PNG":           encoded(png.Encode, picture),
		"BMP":           encoded(bmp.Encode, picture),
		"JPEG":          encoded(func(w io.Writer, m image.Image) error { return jpeg.Encode(w, m, nil) }, picture),
		"GIF":           encoded(func(w io.Writer, m image.Image) error { return gif.Encode(w, m, nil) }, picture),
		"WebP":          markWebP,
		"AVIF":          markAVIF,
		"SVG":           `<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY ns "x">]>` + redDot,
		"gzipped PNG":   packed(gzip.NewWriter, encoded(png.Encode, picture)),
		"gzipped SVG":   packed(gzip.NewWriter, redDot),
		"SVG in Brotli": packed(brotli.NewWriter, redDot),
	} {
		if logo, err := Shrink(t.Context(), []byte(data)); err != nil || !shows(t, logo, 50, 50, red) || !shows(t, logo, 1, 1, white) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestBadImagesAreRefused(t *testing.T) {
	whole := encoded(png.Encode, mark(64, 64, red))
	huge := []byte(whole)
	binary.BigEndian.PutUint64(huge[16:], 9000<<32|9000)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for _, c := range []struct{ data, message string }{
		{"", "empty"},
		{"<html><svg></svg>Not found", "not an image"},
		{whole[:80], "damaged"},
		{string(huge), "9000 by 9000"},
		{packed(gzip.NewWriter, strings.Repeat(" ", MaxBytes+9)), "larger than 10 MB"},
		{encoded(png.Encode, mark(64, 64, white)), "blank"},
		{`<svg viewBox="0 0 9 9"><g id="a"><use href="#a"/><use href="#a"/></g></svg>`, "too complex"},
		{`<svg><rect/></svg>`, "no size"},
	} {
		if _, err := Shrink(t.Context(), []byte(c.data)); err == nil || !strings.Contains(err.Error(), c.message) {
			t.Errorf("got %v, want %q", err, c.message)
		}
	}
}

func TestDrawings(t *testing.T) {
	const all = `<rect width="100%" height="100%" `
	embedded := base64.StdEncoding.EncodeToString([]byte(encoded(png.Encode, mark(40, 40, red))))
	// Each is red in the middle and white towards the upper left.
	for name, content := range map[string]string{
		"style sheet":     `<style><![CDATA[.a,.b{fill:red} .off{display:none}]]></style><circle class="x b" cx=50 cy=50 r=20 />` + all + `class="off"/>`,
		"transforms":      `<g transform="translate(40,40) scale(20)"><rect width=1 height=1 style="fill: #f00"/></g>`,
		"scaled stroke":   `<path transform="scale(10)" d="M0 5H10" stroke="currentColor" color="red" stroke-width="2"/>`,
		"minified arcs":   `<path fill=red d="M30 50a20 20 0 1140 0 20 20 0 11-40 0z"/>`,
		"even-odd":        `<path fill=red fill-rule=evenodd d="M0 0H100V100H0zM10 10H90V90H10zM40 40H60V60H40z"/>`,
		"clip":            `<clipPath id=c><circle cx=50 cy=50 r=20 /></clipPath>` + all + `fill=red clip-path="url(#c)"/>`,
		"symbol":          `<symbol id=s viewBox="0 0 2 2"><rect width=2 height=2 /></symbol><use xlink:href="#s" x=40 y=40 width=20 height=20 fill=red />`,
		"late gradient":   `<circle cx=50 cy=50 r=20 fill="url(#g)"/><defs><linearGradient id=g><stop stop-color=red /></linearGradient></defs>`,
		"embedded bitmap": `<image x=20 y=20 width=60 height=60 href="data:image/png;base64,` + embedded + `"/>`,
	} {
		logo, err := Shrink(t.Context(), []byte(`<svg viewBox="0 0 100 100">`+content+`</svg>`))
		if err != nil || !shows(t, logo, 50, 50, red) || !shows(t, logo, 25, 25, white) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWhiteLetteringGetsADarkGround(t *testing.T) {
	logo, err := Shrink(t.Context(), []byte(strings.Replace(redDot, "red", "#fff", 1)))
	if err != nil || !shows(t, logo, 50, 50, white) || shows(t, logo, 1, 1, white) {
		t.Error(err)
	}
}

func FuzzSVG(f *testing.F) {
	f.Add(`<style>.a{fill:url(#g)}</style><g id=g transform="rotate(1 2 3)" mask="#g"><path class=a stroke=red d="M1 1a2 2 0 011 1z"/></g>`)
	f.Fuzz(func(t *testing.T, content string) {
		if logo, err := Shrink(t.Context(), []byte(`<svg viewBox="0 0 9 9">`+content)); err == nil {
			shows(t, logo, 0, 0, white)
		}
	})
}

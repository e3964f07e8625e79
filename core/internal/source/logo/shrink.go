package logo

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/gif"  // for image.Decode
	_ "image/jpeg" // for image.Decode
	"image/png"
	"io"

	"github.com/andybalholm/brotli"
	_ "github.com/gen2brain/avif" // for image.Decode
	_ "golang.org/x/image/bmp"    // for image.Decode
	"golang.org/x/image/draw"
	_ "golang.org/x/image/webp" // for image.Decode
)

const (
	// Size is the side of a stored logo, in pixels.
	Size = 128
	// MaxBytes bounds an image file, before and after decompression.
	MaxBytes = 10 << 20

	maxPixels = 25_000_000
	maxSide   = 16_384
)

var (
	errNotAnImage = errors.New("it is not an image of a known kind")
	errBlank      = errors.New("the image is blank")

	// decoding lets one image at a time take its hundred megabytes.
	decoding = make(chan struct{}, 1)
)

// Shrink turns an image of any common kind, told by its content, into a square PNG of Size pixels.
func Shrink(ctx context.Context, data []byte) ([]byte, error) {
	return render(ctx, func() (image.Image, error) { return decode(ctx, data) })
}

func render(ctx context.Context, load func() (image.Image, error)) (encoded []byte, err error) {
	select {
	case decoding <- struct{}{}:
		defer func() { <-decoding }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	defer func() {
		if recover() != nil { // a decoder's fault costs one logo
			encoded, err = nil, errors.New("the image is damaged")
		}
	}()
	picture, err := load()
	if err != nil {
		return nil, err
	}
	square, err := tile(picture)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = png.Encode(&out, square)
	return out.Bytes(), err
}

func decode(ctx context.Context, data []byte) (image.Image, error) {
	if len(data) == 0 {
		return nil, errors.New("the image file is empty")
	}
	picture, err := decodePlain(ctx, data)
	if !errors.Is(err, errNotAnImage) {
		return picture, err
	}
	// Images often arrive, or were saved, still compressed. Brotli has no signature, so it is just tried.
	var packed io.Reader = brotli.NewReader(bytes.NewReader(data))
	if zipped, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		packed = zipped
	}
	if data, err = io.ReadAll(io.LimitReader(packed, MaxBytes+1)); err != nil {
		return nil, errNotAnImage
	}
	return decodePlain(ctx, data)
}

func decodePlain(ctx context.Context, data []byte) (image.Image, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the image is larger than %d MB", MaxBytes>>20)
	}
	if isSVG(data) {
		return decodeSVG(ctx, data)
	}
	return decodeRaster(data)
}

func decodeRaster(data []byte) (image.Image, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	switch {
	case errors.Is(err, image.ErrFormat):
		return nil, errNotAnImage
	case err != nil:
		return nil, fmt.Errorf("the image is damaged (%w)", err)
	case max(config.Width, config.Height) > maxSide || config.Width*config.Height > maxPixels:
		return nil, fmt.Errorf("the image is too large, at %d by %d pixels", config.Width, config.Height)
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the image is damaged (%w)", err)
	}
	return picture, nil
}

// tile centres a picture on an opaque square, so that it shows in the light and the dark theme alike.
func tile(picture image.Image) (*image.RGBA, error) {
	const inner = Size - Size/16
	bounds := picture.Bounds()
	longest := max(bounds.Dx(), bounds.Dy())
	small := image.NewRGBA(image.Rect(0, 0, max(1, bounds.Dx()*inner/longest), max(1, bounds.Dy()*inner/longest)))
	draw.CatmullRom.Scale(small, small.Rect, picture, bounds, draw.Src, nil)

	square := image.NewRGBA(image.Rect(0, 0, Size, Size))
	ground := backdrop(small)
	draw.Draw(square, square.Rect, image.NewUniform(ground), image.Point{}, draw.Src)
	corner := image.Pt((Size-small.Rect.Dx())/2, (Size-small.Rect.Dy())/2)
	draw.Draw(square, small.Rect.Add(corner), small, image.Point{}, draw.Over)
	if bytes.Count(square.Pix, []byte{ground.R, ground.G, ground.B, ground.A}) == Size*Size {
		return nil, errBlank
	}
	return square, nil
}

// backdrop continues a picture's own background, if it has one. Otherwise it is white,
// or dark for the white lettering that was drawn for a dark page header.
func backdrop(picture *image.RGBA) color.RGBA {
	last := picture.Rect.Max.Sub(image.Pt(1, 1))
	if corner := picture.RGBAAt(0, 0); picture.Opaque() && corner == picture.RGBAAt(last.X, last.Y) && corner == picture.RGBAAt(last.X, 0) {
		return corner
	}
	var outline, pale int
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			// Only ink that borders on the backdrop needs to stand out from it.
			ink := picture.RGBAAt(x, y)
			if ink.A < 0x80 || x == 0 || x == last.X || picture.RGBAAt(x-1, y).A >= 0x80 && picture.RGBAAt(x+1, y).A >= 0x80 {
				continue
			}
			outline++
			if 10*int(min(ink.R, ink.G, ink.B)) > 8*int(ink.A) {
				pale++
			}
		}
	}
	if 5*pale > 2*outline {
		return color.RGBA{0x33, 0x38, 0x40, 0xff}
	}
	return color.RGBA{0xff, 0xff, 0xff, 0xff}
}

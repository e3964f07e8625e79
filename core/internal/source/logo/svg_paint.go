package logo

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"math"
	"strings"

	"winnow/core/internal/source/page"

	"github.com/fyne-io/oksvg"
	"github.com/srwiley/rasterx"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/fixed"
)

func (d *drawing) drawShape(path rasterx.Path, at place) {
	bounds := at.canvas.Rect
	mask := image.NewAlpha(bounds)
	scanner := rasterx.NewScannerGV(bounds.Dx(), bounds.Dy(), mask, bounds)
	scanner.SetColor(color.Opaque)
	apply := func(ink color.NRGBA) {
		draw.DrawMask(at.canvas, bounds, image.NewUniform(ink), image.Point{}, mask, image.Point{}, draw.Over)
		clear(mask.Pix)
	}
	if ink := d.ink(at.style.fill, at.style, at.style.fillOpacity); ink.A > 0 {
		filler := rasterx.NewFiller(bounds.Dx(), bounds.Dy(), scanner)
		if at.style.evenOdd {
			alternate := &evenOdd{Filler: filler, ctx: d.ctx, part: mask, whole: make([]byte, len(mask.Pix))}
			path.AddTo(pen{alternate, at.matrix})
			alternate.flush()
			copy(mask.Pix, alternate.whole)
		} else {
			path.AddTo(pen{filler, at.matrix})
			filler.Draw()
			filler.Clear()
		}
		apply(ink)
	}
	if ink := d.ink(at.style.stroke, at.style, at.style.strokeOpacity); ink.A > 0 {
		scale := math.Sqrt(math.Abs(at.matrix.A*at.matrix.D - at.matrix.B*at.matrix.C))
		stroker := rasterx.NewStroker(bounds.Dx(), bounds.Dy(), scanner)
		stroker.SetStroke(near(at.style.strokeWidth*scale), 4<<6, rasterx.RoundCap, nil, rasterx.RoundGap, rasterx.Round)
		path.AddTo(pen{stroker, at.matrix})
		stroker.Draw()
		apply(ink)
	}
}

// ink returns the colour of a paint. At the size of a logo, a gradient's average does for it.
func (d *drawing) ink(paint string, s style, opacity float64) color.NRGBA {
	paints := []string{paint}
	if strings.HasPrefix(paint, "url(") {
		paints = d.stops(paint)
	}
	var r, g, b, a uint32
	for _, paint := range paints {
		if strings.EqualFold(paint, "currentColor") {
			paint = s.color
		}
		if paint == "none" || paint == "transparent" {
			continue
		}
		parsed, err := oksvg.ParseSVGColor(paint)
		if err != nil || parsed == nil {
			parsed = color.Black
		}
		dr, dg, db, da := parsed.RGBA()
		r, g, b, a = r+dr>>8, g+dg>>8, b+db>>8, a+da>>8
	}
	n := uint32(max(1, len(paints)))
	return color.NRGBA{uint8(r / n), uint8(g / n), uint8(b / n), uint8(float64(a/n) * opacity * s.opacity)}
}

func (d *drawing) stops(ref string) (colours []string) {
	gradient := d.target(ref)
	for hops := 0; gradient != nil && len(colours) == 0 && hops < maxNesting; hops++ {
		for stop := range gradient.ChildNodes() {
			if stop.Data == "stop" {
				colours = append(colours, cmp.Or(d.sheet.properties(stop)["stop-color"], "black"))
			}
		}
		gradient = d.target(page.Attr(gradient, "href"))
	}
	return colours
}

// near keeps a coordinate close to the canvas, since the rasteriser's time grows with distance.
func near(value float64) fixed.Int26_6 {
	const reach = 16 * canvasSide
	if math.IsNaN(value) {
		return 0
	}
	return fixed.Int26_6(64 * min(max(value, -reach), reach))
}

// pen moves each point of a path onto the canvas.
type pen struct {
	rasterx.Adder
	matrix rasterx.Matrix2D
}

func (p pen) at(point fixed.Point26_6) fixed.Point26_6 {
	x, y := p.matrix.Transform(float64(point.X)/64, float64(point.Y)/64)
	return fixed.Point26_6{X: near(x), Y: near(y)}
}

func (p pen) Start(a fixed.Point26_6)            { p.Adder.Start(p.at(a)) }
func (p pen) Line(b fixed.Point26_6)             { p.Adder.Line(p.at(b)) }
func (p pen) QuadBezier(b, c fixed.Point26_6)    { p.Adder.QuadBezier(p.at(b), p.at(c)) }
func (p pen) CubeBezier(b, c, d fixed.Point26_6) { p.Adder.CubeBezier(p.at(b), p.at(c), p.at(d)) }

// evenOdd gives the even-odd rule, which the rasteriser lacks: each loop of a path inverts what lies inside it.
type evenOdd struct {
	*rasterx.Filler
	ctx   context.Context
	part  *image.Alpha
	whole []byte
}

func (e *evenOdd) Start(a fixed.Point26_6) {
	if e.ctx.Err() == nil {
		e.flush()
	}
	e.Filler.Start(a)
}

func (e *evenOdd) flush() {
	e.Draw()
	e.Clear()
	for i, cover := range e.part.Pix {
		e.whole[i] = max(cover, e.whole[i]) - min(cover, e.whole[i])
	}
	clear(e.part.Pix)
}

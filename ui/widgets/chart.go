package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
)

// StepChart draws a count that rises by one at a time, such as finds against documents read.
type StepChart struct {
	widget.BaseWidget
	steps   []int
	length  int
	objects []fyne.CanvasObject
}

// NewStepChart returns a chart with only its axes.
func NewStepChart() *StepChart {
	c := &StepChart{}
	c.ExtendBaseWidget(c)
	return c
}

// Set gives the places where the count rises, in order, from 1 to length.
func (c *StepChart) Set(steps []int, length int) {
	c.steps, c.length = steps, length
	c.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (c *StepChart) CreateRenderer() fyne.WidgetRenderer { return render(c) }

// MinSize implements fyne.Widget.
func (c *StepChart) MinSize() fyne.Size { return fyne.NewSize(120, 60) }

func (c *StepChart) parts() []fyne.CanvasObject { return c.objects }

func (c *StepChart) draw(size fyne.Size) {
	// The axes have a least reach, so that a first find does not fill the chart.
	const line, leastLength, leastCount = 2, 10, 4
	c.objects = nil
	box := func(color fyne.ThemeColorName, x, y, width, height float32) {
		r := &canvas.Rectangle{}
		paint(r, color, colorNone, 0, 0)
		place(r, x, y, width, height)
		c.objects = append(c.objects, r)
	}
	floor := size.Height - line
	across := func(at int) float32 {
		return whole((size.Width - line) * float32(at) / float32(max(c.length, leastLength)))
	}
	box(colorOutline, 0, 0, 1, size.Height)
	box(colorOutline, 0, size.Height-1, size.Width, 1)

	x, y := float32(0), floor
	level := func(to float32) {
		box(ColorTint, x, y, to-x+line, floor+1-y)
		box(ColorAccent, x, y, to-x+line, line)
	}
	for i, step := range c.steps {
		nextX := across(step)
		if i+1 < len(c.steps) && across(c.steps[i+1]) == nextX {
			continue // steps that share a pixel are drawn as one
		}
		nextY := floor - whole(floor*float32(i+1)/float32(max(len(c.steps), leastCount)))
		level(nextX)
		box(ColorAccent, nextX, nextY, line, y-nextY+line)
		x, y = nextX+line, nextY
	}
	if c.length > 0 {
		level(across(c.length))
	}
}

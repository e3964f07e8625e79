package ui

import (
	"strconv"

	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

// preferences is what the window remembers between launches.
type preferences struct{ *preferenceFile }

const (
	prefAppearance = "appearance"
	prefView       = "view"
	prefCollection = "collection"
	prefLimit      = "limit"
	prefExpand     = "expand"
	prefModel      = "model"
	prefK1         = "k1"
	prefB          = "b"
	prefDelta      = "delta"
	prefWidth      = "width"
	prefHeight     = "height"

	defaultModel = "auto"
)

func (p preferences) appearance() widgets.Appearance {
	return widgets.Appearance(p.stringOr(prefAppearance, string(widgets.System)))
}

func (p preferences) view() widgets.View {
	return widgets.View(p.stringOr(prefView, string(widgets.CardView)))
}

func (p preferences) limit() int    { return p.intOr(prefLimit, core.MaxResults) }
func (p preferences) expand() bool  { return p.String(prefExpand) != "false" }
func (p preferences) model() string { return p.stringOr(prefModel, defaultModel) }

// parameter returns a ranking parameter, or nil when it is left to the model.
func (p preferences) parameter(key string) *float64 {
	if value, err := strconv.ParseFloat(p.String(key), 64); err == nil {
		return &value
	}
	return nil
}

// query returns a query that holds the settings and nothing else.
func (p preferences) query() core.Query {
	return core.Query{
		Limit: p.limit(), NoExpand: !p.expand(), Model: p.model(),
		K1: p.parameter(prefK1), B: p.parameter(prefB), Delta: p.parameter(prefDelta),
	}
}

func (p preferences) windowSize() fyne.Size {
	return fyne.NewSize(float32(p.intOr(prefWidth, 1100)), float32(p.intOr(prefHeight, 750)))
}

func (p preferences) setWindowSize(size fyne.Size) {
	p.SetInt(prefWidth, int(size.Width))
	p.SetInt(prefHeight, int(size.Height))
}

package ui

import (
	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

// preferences is what the window remembers between launches.
type preferences struct{ fyne.Preferences }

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
	return widgets.Appearance(p.StringWithFallback(prefAppearance, string(widgets.System)))
}

func (p preferences) view() widgets.View {
	return widgets.View(p.StringWithFallback(prefView, string(widgets.CardView)))
}

func (p preferences) limit() int    { return p.IntWithFallback(prefLimit, core.MaxResults) }
func (p preferences) expand() bool  { return p.BoolWithFallback(prefExpand, true) }
func (p preferences) model() string { return p.StringWithFallback(prefModel, defaultModel) }

// parameter returns a ranking parameter, or nil when it is left to the model.
func (p preferences) parameter(key string) *float64 {
	if value := p.FloatWithFallback(key, -1); value >= 0 {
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
	return fyne.NewSize(float32(p.IntWithFallback(prefWidth, 1100)), float32(p.IntWithFallback(prefHeight, 750)))
}

func (p preferences) setWindowSize(size fyne.Size) {
	p.SetInt(prefWidth, int(size.Width))
	p.SetInt(prefHeight, int(size.Height))
}

package ui

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

func (w *Window) showSettings() {
	w.show(w.newPage("Settings",
		w.appearanceSettings(),
		w.searchSettings(),
		w.webSettings(),
		w.routeSettings(),
		w.advancedSettings(),
	))
}

func (w *Window) appearanceSettings() fyne.CanvasObject {
	themes := []string{string(widgets.System), string(widgets.Light), string(widgets.Dark)}
	return widgets.Section("Appearance",
		widgets.Setting("Theme", "", widgets.NewChoice(themes, string(w.prefs.appearance()), func(name string) {
			w.prefs.SetString(prefAppearance, name)
			w.app.Settings().SetTheme(widgets.NewTheme(widgets.Appearance(name)))
		})))
}

func (w *Window) searchSettings() fyne.CanvasObject {
	limits := map[string]int{}
	var options []string
	for _, limit := range []int{10, 50, 100, core.MaxResults} {
		limits[number(limit)] = limit
		options = append(options, number(limit))
	}
	return widgets.Section("Search",
		widgets.Setting("Results to show", "The most that one search lists.",
			widgets.NewChoice(options, number(w.prefs.limit()), func(option string) {
				w.prefs.SetInt(prefLimit, limits[option])
				w.search.model.ask()
			})),
		widgets.Rule(),
		widgets.Setting("Look for related words", "Adds words from the best matches, to find results that put it differently.",
			widgets.NewSwitch(w.prefs.expand(), func(on bool) {
				w.prefs.SetBool(prefExpand, on)
				w.search.model.ask()
			})))
}

// advancedSettings stay folded away until they are asked for or in use.
func (w *Window) advancedSettings() fyne.CanvasObject {
	var models []string
	descriptions := map[string]string{}
	for _, model := range core.Models() {
		models, descriptions[model.Name] = append(models, model.Name), capitalised(model.Description)
	}
	description := widgets.NewText(descriptions[w.prefs.model()], widgets.Caption)
	panel := widgets.Panel(
		widgets.Row(margin, widgets.Fill(widgets.Column(1, widgets.NewText("Ranking model", widgets.Strong), description)),
			widgets.NewSelect(models, w.prefs.model(), func(model string) {
				description.Text = descriptions[model]
				w.prefs.SetString(prefModel, model)
				w.search.model.ask()
			})),
		widgets.Rule(),
		w.parameterSetting(prefK1, "How much a repeated word counts; 1.2 by default.", 100),
		w.parameterSetting(prefB, "How much a long document is held back; 0.75 by default.", 1),
		w.parameterSetting(prefDelta, "The least that a matching word adds, in bm25+; 1 by default.", 100))
	advanced, unfold := w.newAdvanced(panel, nil)
	q := w.prefs.query()
	unfold(q.Model != defaultModel || q.K1 != nil || q.B != nil || q.Delta != nil)
	return advanced
}

func (w *Window) parameterSetting(key, about string, most float64) fyne.CanvasObject {
	entry := widgets.NewEntry("Default")
	if value := w.prefs.parameter(key); value != nil {
		entry.SetText(strconv.FormatFloat(*value, 'f', -1, 64))
	}
	complaint := widgets.NewText(fmt.Sprintf("Type a number from 0 to %g, or leave it empty.", most), widgets.ErrorStyle)
	complaint.Hide()
	entry.OnChanged = func(text string) {
		text = strings.ReplaceAll(strings.TrimSpace(text), ",", ".")
		value, err := strconv.ParseFloat(text, 64)
		valid := err == nil && !math.IsNaN(value) && value >= 0 && value <= most
		widgets.SetVisible(complaint, !valid && text != "")
		if valid {
			w.prefs.SetFloat(key, value)
		} else {
			w.prefs.SetString(key, "")
		}
		w.root.Refresh()
		w.search.model.ask()
	}
	return widgets.Column(4, widgets.Setting(key, about, widgets.Wide(110, entry)), complaint)
}

package ui

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	prefWebServer = "web-server"
	defaultTarget = 0.8
)

// refining is what Refine keeps between its screens.
type refining struct {
	// latest is kept after its screen closes, so that a slip of Escape loses nothing.
	latest *refineScreen
	// server is the address field of the Settings last shown.
	server *formField
}

func (r *refining) forget() {
	if r.latest != nil {
		r.latest.close()
		r.latest = nil
	}
}

func (w *Window) webSettings() fyne.CanvasObject {
	field := w.newFormField("Off", func() {})
	field.SetText(w.prefs.String(prefWebServer))
	field.OnChanged = func(text string) { w.prefs.SetString(prefWebServer, strings.TrimSpace(text)) }
	w.refining.server = field
	return widgets.Section("Refine on the web", field.setting("SearXNG server",
		"Its address, such as http://localhost:8888. A web run sends it your query, and fetches the pages that it finds.", 240))
}

// refineForm asks what to refine, how far and where.
type refineForm struct {
	w            *Window
	page         *screen
	text         *formField
	where, start *widgets.Button

	target float64
	onWeb  bool
	// recording is the path of a run to replay.
	recording string
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

func (w *Window) showRefineStart() { w.show(newRefineForm(w).page) }

func newRefineForm(w *Window) *refineForm {
	f := &refineForm{w: w, target: defaultTarget}
	f.start = widgets.NewButton(widgets.Primary, "Start", f.submit)
	f.text = w.newFormField("", func() { f.start.Tapped(nil) })
	f.text.Replace(get(w.search.model.text))
	f.where = widgets.NewMenuButton(widgets.Secondary, "", f.places)
	f.choose(false, "")

	var options []string
	targets := map[string]float64{}
	for tenths := 10; tenths > 0; tenths-- {
		share := float64(tenths) / 10
		options, targets[percent(share)] = append(options, percent(share)), share
	}
	objects := []fyne.CanvasObject{
		widgets.NewText("Judge ten results, and Winnow adds a word or two to your query. That repeats until enough of the ten are relevant.", widgets.Muted),
		widgets.Panel(f.text.stacked("Query", "", f.start), widgets.Rule(),
			widgets.Setting("Target precision", "The share of the ten that must be relevant.",
				widgets.NewSelect(options, percent(f.target), func(option string) { f.target = targets[option] })),
			widgets.Rule(), widgets.Setting("Search in", "", f.where)),
	}
	if latest := w.refining.latest; latest != nil {
		objects = append(objects, widgets.Panel(widgets.Setting("Your last run", latest.query.Text,
			widgets.NewButton(widgets.Secondary, "Go back to it", latest.show))))
	}
	f.page = w.newPage("Refine", objects...)
	f.page.focus = f.text.Entry
	return f
}

func (f *refineForm) places() []widgets.Item {
	web := widgets.Item{Label: "The web", Checked: f.onWeb, Action: func() { f.choose(true, "") }}
	if f.w.prefs.String(prefWebServer) == "" {
		web = widgets.Item{Label: "Set up the web…", Icon: theme.SettingsIcon(), Action: f.setUpWeb}
	}
	return []widgets.Item{
		{Label: f.w.search.switcher.Text, Checked: !f.onWeb && f.recording == "", Action: func() { f.choose(false, "") }},
		web,
		{Label: "A recorded web run…", Checked: f.recording != "", Action: func() {
			f.w.chooseFile(func(path string) { f.choose(false, path) })
		}},
	}
}

func (f *refineForm) setUpWeb() {
	f.w.showSettings()
	f.w.top().onClose = func() { f.choose(f.w.prefs.String(prefWebServer) != "", "") }
	f.w.window.Canvas().Focus(f.w.refining.server.Entry)
}

func (f *refineForm) choose(onWeb bool, recording string) {
	f.onWeb, f.recording = onWeb, recording
	f.where.Text, f.text.PlaceHolder = f.w.search.switcher.Text, "A word or two"
	if onWeb {
		f.where.Text = "The web"
	} else if recording != "" {
		f.where.Text, f.text.PlaceHolder = filepath.Base(recording), "As recorded"
		f.text.SetText("")
	}
	f.text.complain("")
	f.w.root.Refresh()
}

func (f *refineForm) submit() {
	w, recording := f.w, f.recording
	request := core.Refine{Text: f.text.Text, Target: f.target, Collections: w.search.model.scopeNames()}
	if f.onWeb {
		if request.Web = w.prefs.String(prefWebServer); request.Web == "" {
			f.text.complain("The web is off until Settings has a server’s address.")
			return
		}
	}
	if recording == "" && strings.TrimSpace(request.Text) == "" {
		f.text.complain("Type a query to refine.")
		return
	}
	f.text.complain("")
	f.setBusy(true)
	background(w, func(ctx context.Context) (*core.Refinement, error) {
		if recording != "" {
			file, err := os.Open(recording)
			if err != nil {
				return nil, err
			}
			defer file.Close()
			request.Replay = file
		}
		return w.library.Refine(ctx, request)
	}, func(run *core.Refinement, err error) {
		f.setBusy(false)
		switch left := w.top() != f.page; {
		case err != nil && left:
		case err != nil:
			f.text.complain(sentence(err))
		case left:
			run.Close()
		default:
			w.refining.forget()
			w.refining.latest = newRefineScreen(w, run, request)
			w.refining.latest.show()
		}
	})
}

func (f *refineForm) setBusy(busy bool) {
	if f.start.Text = "Start"; busy {
		f.start.Text = "Searching…"
	}
	f.start.SetEnabled(!busy)
	f.w.root.Refresh()
}

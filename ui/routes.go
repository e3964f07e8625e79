package ui

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"winnow/ui/httpapi"
	"winnow/ui/widgets"
)

const (
	prefRoutes     = "routes"
	prefRoutesPort = "routes-port"
	highestPort    = 65535
)

// routes is the HTTP server that Settings turns on.
type routes struct {
	// url and stop are set while it runs, and failure when it should and does not.
	url     string
	stop    func()
	failure error
}

func (r *routes) close() {
	if r.stop != nil {
		r.stop()
	}
	*r = routes{}
}

func (p preferences) routesPort() int { return p.intOr(prefRoutesPort, httpapi.DefaultPort) }

// applyRoutes starts, moves or stops the server, as the preferences say.
func (w *Window) applyRoutes() {
	if w.routes.close(); !w.prefs.Bool(prefRoutes) {
		return
	}
	server, err := httpapi.Listen(w.library, httpapi.Options{Address: strconv.Itoa(w.prefs.routesPort())})
	if err != nil {
		w.routes.failure = fmt.Errorf("the HTTP routes are not running: %w", err)
		return
	}
	ctx, cancel := context.WithCancel(w.ctx)
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		if err := server.Serve(ctx); err != nil {
			w.later(func() { w.fail(fmt.Errorf("the HTTP routes have stopped: %w", err)) })
		}
	}()
	w.routes = routes{url: server.URL(), stop: func() {
		cancel()
		<-stopped
	}}
}

// resumeRoutes starts the server at launch, if it was left on.
func (w *Window) resumeRoutes() {
	if w.applyRoutes(); w.routes.failure != nil {
		w.fail(w.routes.failure, action{"Settings", w.showSettings})
	}
}

func (w *Window) routeSettings() fyne.CanvasObject {
	port := widgets.NewEntry(strconv.Itoa(httpapi.DefaultPort))
	port.SetText(strconv.Itoa(w.prefs.routesPort()))
	address := widgets.NewText("", widgets.Body)
	running := widgets.Row(margin, widgets.Fill(address), widgets.NewButton(widgets.Secondary, "Copy an example", func() {
		w.copyText(w.routes.url + "/search?query=dog+shelter&session_id=1")
	}))
	complaint := widgets.NewText("", widgets.ErrorStyle)
	details := widgets.Column(12, widgets.Rule(), widgets.Setting("Port", "Press Enter to apply a change.", widgets.Wide(110, port)), running, complaint)

	update := func(failure error) {
		if address.Text = "Answering at " + w.routes.url; failure != nil {
			complaint.Text = sentence(failure)
		}
		widgets.SetVisible(details, w.prefs.Bool(prefRoutes))
		widgets.SetVisible(running, w.routes.url != "")
		widgets.SetVisible(complaint, failure != nil)
		w.root.Refresh()
	}
	port.OnSubmitted = func(text string) {
		chosen, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || chosen < 1 || chosen > highestPort {
			update(errors.New("a port is a whole number from 1 to " + strconv.Itoa(highestPort)))
			return
		}
		if chosen != w.prefs.routesPort() || w.routes.failure != nil {
			w.prefs.SetInt(prefRoutesPort, chosen)
			w.applyRoutes()
		}
		update(w.routes.failure)
	}
	update(w.routes.failure)
	return widgets.Section("Other programs",
		widgets.Setting("HTTP routes", "Lets programs on this computer search your collections. Web pages cannot.",
			widgets.NewSwitch(w.prefs.Bool(prefRoutes), func(on bool) {
				w.prefs.SetBool(prefRoutes, on)
				w.applyRoutes()
				update(w.routes.failure)
			})),
		details)
}

package ui

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

// progressFunc tells the user how a job is going. The share runs from 0 to 1,
// and is 0 when the end is not known. It is cheap, and any goroutine may call it.
type progressFunc func(status string, share float64)

// outcome is what a job has to say when it ends.
type outcome struct {
	summary string
	skipped []core.Skip
	// collection, if set, is one that the job filled. The search moves to it, or
	// offers to if the user is in the middle of something.
	collection string
	// actions are offered with the summary, or with the error.
	actions []action
	// then, if set, runs on the UI goroutine after a job that succeeded.
	then func()
}

// startJob runs long work in the background, with progress and a Cancel button
// at the foot of the window, and reports how it ended. Search stays usable.
func (w *Window) startJob(title string, run func(context.Context, progressFunc) (outcome, error)) {
	ctx, cancel := context.WithCancel(w.ctx)
	status, bar := widgets.NewText("", widgets.Caption.Clamp(1)), widgets.NewBar(0)
	gauge := widgets.Wide(140, bar)
	gauge.Hide()
	var stop *widgets.Button
	stop = widgets.NewButton(widgets.Pill, "Cancel", func() {
		cancel()
		stop.Disable()
	})
	row := widgets.Row(12, widgets.NewText(title, widgets.Strong.Clamp(1)), widgets.Fill(status), gauge, stop)
	entry := trayRow(widgets.ColorSurface, widgets.Pad(2, 0, row))
	w.fill(w.jobs, append(w.jobs.Objects, entry)...)

	progress := w.coalesce(func(text string, share float64) {
		status.Text = text
		bar.Set(share)
		widgets.SetVisible(gauge, share > 0)
		row.Refresh()
	})
	background(w, func(context.Context) (outcome, error) { return run(ctx, progress) }, func(end outcome, err error) {
		cancel()
		w.removeFromTray(w.jobs, entry, row)
		w.report(title, end, err)
	})
}

// coalesce passes on only the newest report each time the UI goroutine is free.
func (w *Window) coalesce(show progressFunc) progressFunc {
	var newest atomic.Pointer[func()]
	return func(status string, share float64) {
		update := func() { show(status, share) }
		if newest.Swap(&update) == nil {
			w.later(func() { (*newest.Swap(nil))() })
		}
	}
}

func (w *Window) report(title string, end outcome, err error) {
	var actions []action
	if len(end.skipped) > 0 {
		actions = append(actions, action{"See what was skipped", func() { w.showSkipped(end.skipped) }})
	}
	actions = append(actions, end.actions...)
	switch {
	case errors.Is(err, context.Canceled):
		w.notify(strings.TrimSpace(title+" was cancelled. "+end.summary), actions...)
	case err != nil:
		w.fail(err, actions...)
	default:
		switch name := end.collection; {
		case name == "" || name == w.search.model.chosen:
		case w.search.atHome:
			w.search.model.choose(name)
		default:
			actions = append(actions, action{"Search it", func() {
				w.backToSearch()
				w.search.model.choose(name)
				w.search.goHome()
			}})
		}
		if end.summary != "" {
			w.notify(end.summary, actions...)
		}
		if end.then != nil {
			end.then()
		}
	}
}

func (w *Window) showSkipped(skipped []core.Skip) {
	const rowHeight = 70
	list := widgets.NewList(func(float32) float32 { return rowHeight }, newSkippedRow, func(i int, row *fyne.Container) {
		row.Objects[0].(*widgets.Text).Text = skipped[i].Where
		row.Objects[1].(*fyne.Container).Objects[0].(*widgets.Text).Text = capitalised(skipped[i].Reason)
		row.Refresh()
	})
	list.SetLength(len(skipped))
	copyAll := widgets.NewButton(widgets.Secondary, "Copy list", func() {
		var lines strings.Builder
		for _, s := range skipped {
			fmt.Fprintf(&lines, "%s: %s\n", s.Where, s.Reason)
		}
		w.copyText(lines.String())
	})
	page := w.newFixedPage(number(len(skipped))+" skipped", widgets.Inset(margin, margin, 0, margin, widgets.Narrow(pageWidth, list)), copyAll)
	page.onKey = list.Navigate
	w.show(page)
}

func newSkippedRow() *fyne.Container {
	return widgets.Column(0, widgets.NewText("", widgets.Strong.Clamp(1)), widgets.Fill(widgets.NewText("", widgets.Caption.Clamp(2))))
}

func (w *Window) copyText(text string) {
	w.app.Clipboard().SetContent(text)
	w.notify("Copied.")
}

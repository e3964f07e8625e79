package ui

import (
	"context"
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

const verifyLabel = "Verify and repair"

// verification keeps the window from running Verify twice at once, and from offering it for every card.
type verification struct{ running, offered bool }

// remedies lists what the window can do about an error.
func (w *Window) remedies(err error) []action {
	if errors.Is(err, core.ErrDamaged) {
		return []action{{verifyLabel, w.verify}}
	}
	return nil
}

// noteDamage offers to verify, once, when a result's card cannot be read. It may be called while drawing.
func (w *Window) noteDamage(err error) {
	if errors.Is(err, core.ErrDamaged) && !w.verification.offered {
		w.verification.offered = true
		w.later(func() { w.fail(err) })
	}
}

// damagedSearch takes the place of results that cannot be read.
func (r *resultsView) damagedSearch() fyne.CanvasObject {
	return widgets.Empty(theme.ErrorIcon(), "Part of the library is damaged",
		"Winnow can rebuild its index from the stored documents.",
		widgets.NewButton(widgets.Primary, verifyLabel, r.vanishing(r.w.verify)))
}

func (w *Window) verify() {
	if w.verification.running {
		return
	}
	w.verification.running = true
	w.startJob("Verifying the library", func(ctx context.Context, progress progressFunc) (outcome, error) {
		defer w.later(func() { w.verification.running = false })
		findings, err := w.library.Verify(ctx, false, progress.fromCore)
		end := outcome{then: func() { w.showFindings(findings) }}
		if err != nil && len(findings) > 0 {
			end.actions = []action{{"See what was found", func() { w.show(w.newPage("Verify", w.findingsPanel(findings))) }}}
		}
		return end, err
	})
}

func (w *Window) showFindings(findings []core.Finding) {
	done := widgets.NewButton(widgets.Primary, "Done", w.back)
	var verdict *fyne.Container
	switch {
	case slices.ContainsFunc(findings, func(f core.Finding) bool { return !f.Whole() }):
		done.Kind = widgets.Secondary
		verdict = widgets.Empty(theme.WarningIcon(), "Some data was lost",
			"The rest can be searched. To get back what was lost, restore a backup or add its source again.",
			widgets.Row(10, done, widgets.NewButton(widgets.Primary, "Restore a backup…", w.askToRestore)))
	case slices.ContainsFunc(findings, func(f core.Finding) bool { return f.Damaged }):
		verdict = widgets.Empty(theme.ConfirmIcon(), "The library is repaired", "There was damage, but nothing was lost.", done)
	default:
		verdict = widgets.Empty(theme.ConfirmIcon(), "The library is sound", "Everything stored was read back and checked.", done)
	}
	page := w.newPage("Verify", widgets.Column(0, verdict, w.findingsPanel(findings)))
	page.focus = done
	w.show(page)
}

func (w *Window) findingsPanel(findings []core.Finding) fyne.CanvasObject {
	var rows []fyne.CanvasObject
	for _, finding := range findings {
		icon := widgets.NewIcon(theme.ConfirmIcon(), widgets.ColorAccent, 20)
		if !finding.Whole() {
			icon = widgets.NewIcon(theme.WarningIcon(), widgets.ColorError, 20)
		}
		if c, ok := w.collectionNamed(finding.Collection); ok {
			finding.Collection = quoted(collectionLabel(c))
		}
		rows = append(rows, widgets.TopRow(10, icon, widgets.Fill(widgets.NewText(finding.String(), widgets.Body))))
	}
	panel := widgets.Panel(rows...)
	widgets.SetVisible(panel, len(rows) > 0)
	return panel
}

package ui

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

// verdictLook gives each verdict a word and a shape as well as a colour.
type verdictLook struct {
	word, about string
	icon        fyne.Resource
	ink, fill   fyne.ThemeColorName
}

func lookOf(verdict core.Verdict) verdictLook {
	switch verdict {
	case core.Supported:
		return verdictLook{"Supported", "The documents say so.", theme.ConfirmIcon(), widgets.ColorAccent, widgets.ColorTint}
	case core.Contradicted:
		return verdictLook{"Contradicted", "The documents say otherwise.", theme.CancelIcon(), widgets.ColorError, widgets.ColorErrorTint}
	default:
		return verdictLook{
			"Unknown", "No sentence was found for it or against it. Other words may find one.",
			theme.QuestionIcon(), widgets.ColorText, widgets.ColorSurface,
		}
	}
}

func (w *Window) showCheck() {
	collections, result := w.search.model.scopeNames(), widgets.Column(12)
	var field *formField
	asked := 0
	check := func() {
		asked++
		request, text := asked, field.Text
		if strings.TrimSpace(text) == "" {
			field.complain("Type a statement to check.")
			return
		}
		background(w, func(ctx context.Context) (core.Judgement, error) { return w.library.Check(ctx, text, collections...) },
			func(judgement core.Judgement, err error) {
				switch {
				case request != asked:
				case err == nil:
					w.fill(result, w.judgementPanels(text, judgement)...)
				case errors.Is(err, core.ErrInvalid):
					result.Objects = nil
					field.complain(sentence(err))
				default:
					w.fail(err)
				}
			})
	}
	field = w.newFormField("A short statement, such as: Penguins eat fish", check)
	page := w.newPage("Check a statement",
		widgets.Panel(field.stacked("Statement",
			"This tells you what the documents in "+quoted(w.search.switcher.Text)+" say, not what is true. English only.",
			widgets.NewButton(widgets.Primary, "Check", check))),
		result)
	page.focus = field.Entry
	w.show(page)
}

func (w *Window) judgementPanels(statement string, judgement core.Judgement) []fyne.CanvasObject {
	look := lookOf(judgement.Verdict)
	panels := []fyne.CanvasObject{widgets.Tinted(look.fill, widgets.Pad(12, 18, widgets.Row(14,
		widgets.NewIcon(look.icon, look.ink, 30),
		widgets.Fill(widgets.Column(0,
			widgets.NewText(look.word+": "+quoted(statement), widgets.Heading.In(look.ink)),
			widgets.NewText(look.about, widgets.Body))))))}
	for _, e := range judgement.Evidence {
		title := oneLine(cmp.Or(e.Title, e.ID))
		open := widgets.NewButton(widgets.Link, title, func() { w.showDocument(e.Ref, title, e.Mark) }).WithIcon(theme.DocumentIcon())
		open.Hint = "Read this sentence in its document"
		panels = append(panels, widgets.Outlined(widgets.Inset(14, 18, 10, 12, widgets.Column(6,
			widgets.Inset(0, 0, 0, 6, widgets.NewText(e.Sentence, widgets.Body)), widgets.Row(0, open)))))
	}
	return panels
}

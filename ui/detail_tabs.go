package ui

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

func readSimilar(ctx context.Context, library *core.Library, ref core.Ref) ([]*hit, error) {
	const mostSimilar = 8
	similar, err := library.Similar(ctx, ref, mostSimilar)
	if err != nil {
		return nil, err
	}
	hits := make([]*hit, similar.Len())
	for i := range hits {
		hits[i] = readHit(ctx, library, similar, i)
		hits[i].titleMarks, hits[i].factMarks = nil, nil
	}
	return hits, nil
}

func (d *detailPane) similarCards(hits []*hit) []fyne.CanvasObject {
	if len(hits) == 0 {
		return []fyne.CanvasObject{widgets.NewText("Nothing else in this collection is much like it.", widgets.Muted)}
	}
	cards := widgets.Column(0)
	for _, h := range hits {
		result := cardFor(h, nil)
		result.Badge = ""
		card := widgets.NewCardButton(result, func() {
			about := d.tabs.Objects[0].(*widgets.Button)
			d.open(h.Ref)
			about.OnTapped()
			d.r.w.window.Canvas().Focus(about)
		})
		card.View, card.OnOpen = widgets.ListView, func() { d.r.w.openLink(h.Ref, h.URL) }
		cards.Objects = append(cards.Objects, card)
	}
	return []fyne.CanvasObject{cards}
}

func shareBars(shares []core.Share) []fyne.CanvasObject {
	if len(shares) == 0 {
		return []fyne.CanvasObject{widgets.NewText("It was not ranked by this search’s words.", widgets.Muted)}
	}
	bars := widgets.Column(8, widgets.NewText("What its score is made of.", widgets.Muted))
	const mostBars = 8
	var rest float64
	add := func(name string, share float64) {
		percent := "<1%"
		if share >= 0.005 {
			percent = fmt.Sprintf("%.0f%%", 100*share)
		}
		bars.Objects = append(bars.Objects, widgets.Row(12,
			widgets.Wide(170, widgets.NewText(name, widgets.Body.Clamp(2))),
			widgets.Fill(widgets.NewBar(share)),
			widgets.Wide(40, widgets.NewText(percent, widgets.Caption.Clamp(1)))))
	}
	for i, share := range shares {
		if i < mostBars {
			add(shareLabel(share), share.Share)
		} else {
			rest += share.Share
		}
	}
	if rest > 0 {
		add("Everything else", rest)
	}
	return []fyne.CanvasObject{bars}
}

func shareLabel(share core.Share) string {
	switch share.Cause {
	case core.AddedWord:
		return quoted(share.Word) + ", added"
	case core.Nearness:
		return "Words close together"
	case core.Meaning:
		return "On the same topic"
	case core.ExactTitle:
		return "Exact title"
	}
	return quoted(share.Word)
}

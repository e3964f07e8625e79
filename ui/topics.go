package ui

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

// topicPreview is a topic with the titles of a few of its documents.
type topicPreview struct {
	core.Topic
	titles []string
}

func (w *Window) showTopics() {
	body := widgets.Column(0)
	w.show(w.newPage("Topics", body))
	collections := w.search.model.scopeNames()
	background(w, func(ctx context.Context) ([]topicPreview, error) { return previewTopics(ctx, w.library, collections) },
		func(topics []topicPreview, err error) {
			switch {
			case err != nil:
				w.fail(err)
			case len(topics) == 0:
				w.fill(body, widgets.Empty(theme.GridIcon(), "No topics here",
					"A very small collection has none. In a larger one they appear shortly after it is added."))
			default:
				w.fill(body, w.topicCards(topics)...)
			}
		})
}

func previewTopics(ctx context.Context, library *core.Library, collections []string) ([]topicPreview, error) {
	const titlesShown = 4
	topics, err := library.Topics(collections...)
	if err != nil {
		return nil, err
	}
	previews := make([]topicPreview, len(topics))
	for i, topic := range topics {
		results, err := library.Search(ctx, core.Query{
			Text: topic.Label, Plain: true, RankOnly: true, NoExpand: true, Limit: titlesShown,
			Collections: collections, Filters: map[string][]string{topic.Filter: {topic.Label}},
		})
		if err != nil {
			return nil, err
		}
		previews[i].Topic = topic
		for j := range results.Len() {
			if h, err := results.Hit(j); err == nil {
				previews[i].titles = append(previews[i].titles, h.Title)
			}
		}
	}
	return previews, nil
}

func (w *Window) topicCards(topics []topicPreview) []fyne.CanvasObject {
	cards := []fyne.CanvasObject{
		widgets.Inset(0, 0, 14, 2, widgets.NewText("Groups of documents that are alike in meaning. Choose one to browse it or search within it.", widgets.Muted)),
	}
	for _, topic := range topics {
		about := counted(topic.Documents, "document")
		if len(topic.titles) > 0 {
			about += " · " + strings.Join(topic.titles, ", ")
		}
		card := widgets.NewCardButton(widgets.Result{Title: topic.Label, Facts: oneLine(about)}, func() {
			w.search.model.dropFilters()
			w.search.model.toggleFilter(topic.Filter, topic.Label)
			w.search.searchFor("")
		})
		card.View = widgets.ListView
		cards = append(cards, card)
	}
	return cards
}

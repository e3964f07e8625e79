package ui

import (
	"context"
	"os"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

// mostSourcesShown keeps a collection of many dropped files from filling the screen.
const mostSourcesShown = 4

// collectionsScreen lists what the library holds, and follows it as it changes.
type collectionsScreen struct {
	w    *Window
	page *screen
	list *fyne.Container
	add  *widgets.Button
	// cards are kept from one drawing to the next, so that the keyboard keeps its place.
	cards map[string]*collectionCard
	// missing holds the files and folders that were not there when last looked for.
	missing map[string]bool
}

type collectionCard struct {
	collection            core.Collection
	content, sources      *fyne.Container
	title, facts          *widgets.Text
	search, refresh, more *widgets.Button
}

func (w *Window) showCollections() {
	s := &collectionsScreen{w: w, list: widgets.Column(12), cards: map[string]*collectionCard{}}
	s.add = widgets.NewButton(widgets.Secondary, "Add…", func() { widgets.ShowMenu(s.add, w.addMenu()) }).WithIcon(theme.ContentAddIcon())
	s.page = w.newFormPage("Collections", s.add, s.list)
	s.page.focus = s.add
	w.show(s.page)

	stop := w.library.Watch(func() { w.later(s.update) })
	w.reading.changed = s.update
	s.page.onClose = func() {
		stop()
		w.reading.changed = nil
	}
	s.update()
}

func (s *collectionsScreen) update() {
	collections := s.draw()
	background(s.w, func(context.Context) (map[string]bool, error) { return missingSources(collections), nil },
		func(missing map[string]bool, _ error) {
			if len(missing)+len(s.missing) > 0 {
				s.missing = missing
				s.draw()
			}
		})
}

func missingSources(collections []core.Collection) map[string]bool {
	missing := map[string]bool{}
	for _, c := range collections {
		for _, source := range c.Sources {
			if source.Kind != core.RecordFile && source.Kind != core.Files {
				continue
			}
			if _, err := os.Stat(source.Location); err != nil {
				missing[source.Location] = true
			}
		}
	}
	return missing
}

func (s *collectionsScreen) draw() []core.Collection {
	collections := s.w.library.Collections()
	var objects []fyne.CanvasObject
	cards := map[string]*collectionCard{}
	for _, c := range collections {
		card := s.cards[c.Name]
		if card == nil {
			card = s.newCard()
		}
		s.present(card, c)
		cards[c.Name], objects = card, append(objects, card.content)
	}
	for name, gone := range s.cards {
		if cards[name] == nil {
			s.passFocus(s.add, gone.search, gone.refresh, gone.more)
		}
	}
	if s.cards = cards; len(objects) == 0 {
		objects = append(objects, widgets.Empty(theme.StorageIcon(), "No collections yet",
			"Add a file of records, a folder of documents, a web site or a charity directory."))
	}
	s.w.fill(s.list, objects...)
	return collections
}

// passFocus moves the keyboard on, if it is at a button that can no longer be used.
func (s *collectionsScreen) passFocus(to *widgets.Button, from ...*widgets.Button) {
	if focused, ok := s.w.window.Canvas().Focused().(*widgets.Button); ok && slices.Contains(from, focused) {
		s.w.window.Canvas().Focus(to)
	}
}

func (s *collectionsScreen) newCard() *collectionCard {
	w := s.w
	card := &collectionCard{
		title: widgets.NewText("", widgets.Heading.Clamp(1)), facts: widgets.NewText("", widgets.Caption.Clamp(2)), sources: widgets.Column(8),
	}
	card.search = widgets.NewButton(widgets.Pill, "Search", func() {
		w.backToSearch()
		w.search.model.choose(card.collection.Name)
		w.search.goHome()
	})
	card.refresh = widgets.NewButton(widgets.Pill, "", func() { w.refresh(card.collection.Name) })
	card.more = widgets.NewMenuButton(widgets.Pill, "More", func() []widgets.Item { return w.collectionActions(card.collection) })
	card.content = widgets.Panel(
		widgets.Row(6, widgets.Fill(widgets.Column(1, card.title, card.facts)), card.search, card.refresh, card.more),
		widgets.Rule(), card.sources)
	return card
}

func (s *collectionsScreen) present(card *collectionCard, c core.Collection) {
	busy := s.w.reading.includes(c)
	card.collection, card.title.Text, card.refresh.Text = c, collectionLabel(c), refreshVerb(c)
	card.facts.Text = counted(c.Documents, "document") + " · updated " + ago(c.Updated, time.Now())
	if busy {
		card.refresh.Text = "Reading…"
		s.passFocus(card.more, card.refresh)
	}
	card.refresh.SetEnabled(!busy)

	sources := slices.DeleteFunc(slices.Clone(c.Sources), func(source core.Source) bool { return source.Location == "" })
	widgets.SetVisible(card.refresh, len(sources) > 0)
	card.sources.Objects = nil
	add := func(icon fyne.Resource, text, trouble string) {
		lines := widgets.Column(1, widgets.NewText(text, widgets.Caption.Clamp(2)))
		if trouble != "" {
			lines.Add(widgets.NewText(trouble, widgets.Caption.In(widgets.ColorError)))
		}
		card.sources.Objects = append(card.sources.Objects, widgets.TopRow(10, widgets.NewIcon(icon, widgets.ColorMuted, 18), widgets.Fill(lines)))
	}
	if c.Starter {
		add(theme.InfoIcon(), "Built in. The summaries are model-written and unverified.", "")
	} else if len(sources) == 0 {
		add(theme.InfoIcon(), "Stored by another program, so there is no source to read again.", "")
	}
	var sound int
	for _, source := range sources {
		trouble := s.troubleWith(source, busy)
		if trouble == "" {
			sound++
		}
		if trouble != "" || sound <= mostSourcesShown {
			add(sourceIcon(source.Kind), sourceLine(source, len(sources) > 1), trouble)
		}
	}
	if sound > mostSourcesShown {
		add(theme.MoreHorizontalIcon(), "and "+counted(sound-mostSourcesShown, "more source"), "")
	}
}

func (s *collectionsScreen) troubleWith(source core.Source, busy bool) string {
	switch {
	case s.missing[source.Location]:
		return "It has moved, or its drive is not plugged in. Its documents can still be searched."
	case source.Unfinished && !busy:
		return "Stopped before the end. Resume carries on from there."
	}
	return ""
}

func sourceLine(source core.Source, dated bool) string {
	parts := []string{source.Location}
	if source.Endpoint != "" {
		parts[0] += ", from " + siteName(source.Endpoint)
	}
	if source.Kind == core.Files {
		parts = append(parts, "kept up to date")
	} else if dated {
		parts = append(parts, "read "+ago(source.Updated, time.Now()))
	}
	return strings.Join(parts, " · ")
}

func sourceIcon(kind core.SourceKind) fyne.Resource {
	return map[core.SourceKind]fyne.Resource{
		core.RecordFile: theme.FileIcon(), core.Files: theme.FolderIcon(),
		core.WebSite: widgets.IconGlobe, core.CharityDirectory: theme.ListIcon(),
	}[kind]
}

// collectionActions lists what can be done with a collection, besides searching and refreshing it.
func (w *Window) collectionActions(c core.Collection) []widgets.Item {
	items := w.logoItems(c)
	busy := w.reading.includes(c)
	for _, source := range c.Sources {
		if source.Kind == core.WebSite && !busy {
			items = append(items, widgets.Item{
				Label: "Change limit or pace…", Detail: siteName(source.Location), Icon: widgets.IconGlobe,
				Action: func() { w.showSiteAgain(c, source) },
			})
		}
	}
	items = append(items, widgets.Item{Label: "Export…", Icon: theme.DownloadIcon(), Action: func() { w.exportCollection(c) }})
	if busy || w.reading.logos[c.Name] {
		return items
	}
	return grouped(items, []widgets.Item{{Label: "Remove…", Icon: theme.DeleteIcon(), Action: func() { w.askToRemove(c) }}})
}

func (w *Window) exportCollection(c core.Collection) {
	// The suffix keeps the suggestion from being the very file that was added.
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, c.Name)
	w.chooseDestination(name+"-export.csv", func(path string) { w.exportCollectionTo(path, c) })
}

func (w *Window) exportCollectionTo(path string, c core.Collection) {
	w.saveExport(path, core.Export{Collections: []string{c.Name}}, counted(c.Documents, "document"))
}

// ago says how long before now something happened, or its date if that was over a week ago.
func ago(then, now time.Time) string {
	const day = 24 * time.Hour
	switch since := now.Sub(then); {
	case since < time.Minute:
		return "just now"
	case since < time.Hour:
		return counted(int(since/time.Minute), "minute") + " ago"
	case since < day:
		return counted(int(since/time.Hour), "hour") + " ago"
	case since < 7*day:
		return counted(int(since/day), "day") + " ago"
	}
	return "on " + then.Local().Format("2 January 2006")
}

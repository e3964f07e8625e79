package ui

import (
	"fyne.io/fyne/v2/theme"

	"winnow/ui/widgets"
)

// Every menu is listed here. Each is built as it opens, so an item that cannot
// be used just now is left out.

func (w *Window) mainMenu() []widgets.Item {
	return grouped(w.toolsMenu(), []widgets.Item{
		{Label: "Saved", Icon: theme.DocumentSaveIcon(), Action: w.showSaved},
		{Label: "History", Icon: theme.HistoryIcon(), Action: w.showHistory},
		{Label: "Profiles", Icon: theme.AccountIcon(), Action: w.showProfiles},
	}, []widgets.Item{
		{Label: "Add", Icon: theme.ContentAddIcon(), Children: w.addMenu()},
		{Label: "File", Icon: theme.DocumentIcon(), Children: w.fileMenu()},
		{Label: "Collection", Icon: theme.StorageIcon(), Children: w.collectionMenu()},
	}, []widgets.Item{
		{Label: "Settings", Icon: theme.SettingsIcon(), Detail: withModifier(","), Action: w.showSettings},
		{Label: "Help", Icon: theme.HelpIcon(), Children: w.helpMenu()},
	})
}

// toolsMenu lists the other ways to explore the current collection.
func (w *Window) toolsMenu() []widgets.Item {
	if len(w.search.model.collections) == 0 {
		return nil
	}
	return []widgets.Item{
		{Label: "Topics", Icon: theme.GridIcon(), Action: w.showTopics},
		{Label: "Sift", Icon: theme.ListIcon(), Action: w.showSiftStart},
		{Label: "Refine", Icon: theme.ZoomInIcon(), Action: w.showRefineStart},
		{Label: "Check a statement", Icon: theme.ConfirmIcon(), Action: w.showCheck},
	}
}

func (w *Window) addMenu() []widgets.Item {
	return []widgets.Item{
		{Label: "File…", Icon: theme.FileIcon(), Detail: withModifier("O"), Action: w.chooseFileToAdd},
		{Label: "Folder…", Icon: theme.FolderIcon(), Action: w.chooseFolderToAdd},
		{Label: "Web site…", Icon: widgets.IconGlobe, Action: w.showAddSite},
		{Label: "Charity directory…", Icon: theme.ListIcon(), Action: w.showAddDirectory},
	}
}

func (w *Window) fileMenu() []widgets.Item {
	var items []widgets.Item
	if shown := w.search.shownRefs(); len(shown) > 0 {
		items = append(items, widgets.Item{
			Label: "Export these results…", Icon: theme.DownloadIcon(), Detail: number(len(shown)),
			Action: func() { w.export("results", shown) },
		})
	}
	if liked := w.search.model.current().liked(); len(liked) > 0 {
		items = append(items, widgets.Item{
			Label: "Export the thumbed-up…", Icon: widgets.IconThumbUp, Detail: number(len(liked)),
			Action: func() { w.export("relevant", liked) },
		})
	}
	return grouped(items, []widgets.Item{
		{Label: "Back up…", Icon: theme.DocumentSaveIcon(), Action: w.askToBackUp},
		{Label: "Restore…", Icon: theme.HistoryIcon(), Action: w.askToRestore},
		{Label: "Verify", Icon: theme.ConfirmIcon(), Action: w.verify},
	})
}

func (w *Window) collectionMenu() []widgets.Item {
	all := []widgets.Item{{Label: "Manage collections", Icon: theme.StorageIcon(), Action: w.showCollections}}
	current, ok := w.search.model.onlyCollection()
	if !ok {
		return all
	}
	return grouped(all, append(w.logoItems(current), []widgets.Item{
		{Label: "Synonyms", Icon: theme.DocumentCreateIcon(), Action: func() { w.showSynonyms(current) }},
		{Label: "Remove " + quoted(collectionLabel(current)) + "…", Icon: theme.DeleteIcon(), Action: func() { w.askToRemove(current) }},
	}...))
}

func (w *Window) helpMenu() []widgets.Item {
	return grouped([]widgets.Item{
		{Label: "Search tips", Icon: theme.SearchIcon(), Action: w.showSyntaxHelp},
		{Label: "Keys", Icon: theme.ComputerIcon(), Detail: "F1", Action: w.showKeysHelp},
		w.crashLogItem(),
		{Label: "About Winnow", Icon: theme.InfoIcon(), Action: w.showAbout},
	})
}

// grouped joins groups of items with a line between them, leaving out empty submenus.
func grouped(groups ...[]widgets.Item) []widgets.Item {
	var items []widgets.Item
	for _, group := range groups {
		first := len(items)
		for _, item := range group {
			if item.Action != nil || len(item.Children) > 0 {
				item.Divided = first > 0 && len(items) == first
				items = append(items, item)
			}
		}
	}
	return items
}

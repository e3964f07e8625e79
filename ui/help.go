package ui

import (
	"fyne.io/fyne/v2"

	"winnow/ui/widgets"
)

const starterNotice = "The starter charities’ summaries are model-written and unverified. Check a charity’s own website before you give."

// helpTable lays out pairs of something to type and what it does.
func helpTable(heading string, rows [][2]string) fyne.CanvasObject {
	lines := make([]fyne.CanvasObject, len(rows))
	for i, row := range rows {
		typed := widgets.Tinted(widgets.ColorTint, widgets.Pad(3, 9, widgets.NewText(row[0], widgets.Body.In(widgets.ColorAccent))))
		lines[i] = widgets.Row(16, widgets.Wide(190, widgets.Row(0, typed)), widgets.Fill(widgets.NewText(row[1], widgets.Body)))
	}
	return widgets.Section(heading, lines...)
}

func (w *Window) showSyntaxHelp() {
	w.show(w.newPage("Search tips",
		widgets.NewText("Plain words are usually enough. Winnow finds their other forms, forgives typing slips, and learns from your thumbs.", widgets.Muted),
		helpTable("When you need to be exact", [][2]string{
			{"dog shelter", "Either word; results with both come first"},
			{`"guide dogs"`, "These words, in this order"},
			{"+dog shelter", "Must have dog"},
			{"shelter -cat", "Must not have cat"},
			{"dog AND shelter", "Both words"},
			{"(dog OR cat) NOT horse", "Brackets group; write AND, OR and NOT in capitals"},
			{"veterin*", "Any word that starts this way"},
			{"country:kenya", "A word in one field"},
		})))
}

func (w *Window) showKeysHelp() {
	w.show(w.newPage("Keys",
		helpTable("Searching", [][2]string{
			{withModifier("K") + " or " + withModifier("F"), "Go to the search field"},
			{"Tab", "Go to the completions under the field, then on through the controls"},
			{"Down, Up", "Move through the results"},
			{"Enter", "Open the result’s website or file"},
			{"Space", "Show or hide its details"},
			{"+ and −", "Vote it up or down; again to take the vote back"},
			{withModifier("Z"), "Undo the last vote"},
			{"F3, F2", "Next and previous match in the details"},
			{withModifier("C"), "Copy the selected text, or the result"},
			{withModifier("S"), "Save the search with its votes"},
			{"Down, on Home", "Go to “For you”, where + and − vote"},
		}),
		helpTable("Sift and Refine", [][2]string{
			{"Y or +", "Relevant"},
			{"N or −", "Not relevant"},
			{"U or " + withModifier("Z"), "In a sift, undo the last vote"},
			{"Space, Down, Up", "In a sift, scroll the document"},
			{"Down, Up, Enter", "In Refine, move through the results and read one"},
		}),
		helpTable("Anywhere", [][2]string{
			{"Escape", "Step back"},
			{withModifier("O"), "Add a file"},
			{withModifier(","), "Settings"},
			{"F10", "The menu, from the search"},
			{"F1", "This list"},
		})))
}

func (w *Window) showAbout() {
	w.show(w.newPage("About",
		widgets.Row(16, widgets.NewIcon(w.app.Icon(), "", 64), widgets.Fill(widgets.Column(0,
			widgets.NewText(appName+" "+w.app.Metadata().Version, widgets.Title),
			widgets.NewText("Search that works offline and learns from your thumbs.", widgets.Muted)))),
		widgets.Section("Your data",
			widgets.NewText("Everything is kept on this computer. Searching never uses the network, and nothing is reported to anyone.", widgets.Body)),
		widgets.Section("The starter collection",
			widgets.NewText(starterNotice, widgets.Body),
			widgets.NewText("To search a real register, download it from your country’s charity regulator and drop the file on this window.", widgets.Body))))
}

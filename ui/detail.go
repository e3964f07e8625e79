package ui

import (
	"cmp"
	"context"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	tabAbout   = "About"
	tabSimilar = "More like this"
	tabWhy     = "Why this result"
)

// detailPane shows one document beside the list, or over it in a narrow window.
type detailPane struct {
	r       *resultsView
	content *fyne.Container
	scroll  *container.Scroll
	reader  *reader

	tile     *widgets.Tile
	title    *widgets.Text
	link     *widgets.Button
	up, down *widgets.Button
	tabs     *fyne.Container
	body     *fyne.Container

	ref      core.Ref
	tab      string
	document core.Document
	results  *core.Results // that the marks and the explanation come from
	loads    int           // counts requests, so that a late answer is dropped
}

// details is what the pane reads in the background.
type details struct {
	document          core.Document
	logo              image.Image
	marks, titleMarks []core.Mark
	similar           []*hit
	shares            []core.Share
}

func newDetailPane(r *resultsView) *detailPane {
	d := &detailPane{r: r, tab: tabAbout, tile: widgets.NewTile(52), title: widgets.NewText("", widgets.Title.Clamp(6)), body: widgets.Column(14)}
	d.link = widgets.NewButton(widgets.Primary, "", func() { r.w.openLink(d.ref, d.document.URL) })
	d.up = widgets.NewIconButton(widgets.IconThumbUp, "Relevant  (+)", func() { r.model.vote(d.ref, core.Up) })
	d.down = widgets.NewIconButton(widgets.IconThumbDown, "Not relevant  (−)", func() { r.model.vote(d.ref, core.Down) })
	d.tabs = widgets.NewChoice([]string{tabAbout, tabSimilar, tabWhy}, d.tab, func(tab string) {
		d.tab = tab
		d.load()
	})
	d.scroll = widgets.Scroll(widgets.Pad(16, 18, widgets.Column(16,
		widgets.TopRow(14, d.tile, widgets.Fill(widgets.Column(8, d.title, widgets.Row(0, d.link)))), d.tabs, d.body)))
	bar := widgets.Row(2)
	panel := widgets.Outlined(widgets.Column(0, widgets.Pad(6, 8, bar), widgets.Rule(), widgets.Fill(widgets.Inset(0, 2, 6, 0, d.scroll))))
	d.content = widgets.Inset(0, 12, 12, 0, panel)
	d.content.Hide()
	d.reader = newReader(d.scroll, d.content.Refresh)
	bar.Objects = []fyne.CanvasObject{
		d.reader.stepper, widgets.Fill(), d.up, d.down,
		widgets.NewIconButton(theme.ContentCopyIcon(), "Copy the text  ("+withModifier("C")+")", d.copy),
		widgets.NewIconButton(theme.CancelIcon(), "Close  (Escape)", func() {
			d.close()
			r.focusList()
		}),
	}
	return d
}

func (d *detailPane) isOpen() bool { return d.content.Visible() }

// coversList reports whether the window is too narrow to show the list as well.
func (d *detailPane) coversList() bool { return d.isOpen() && d.content.Position().X == 0 }

func (d *detailPane) open(ref core.Ref) {
	d.r.w.noteDetails(d, ref)
	if !d.isOpen() {
		d.document = core.Document{}
		d.present(details{})
	}
	d.ref = ref
	d.content.Show()
	d.scroll.ScrollToTop()
	d.load()
	d.r.body.Refresh()
}

func (d *detailPane) close() {
	d.loads++
	d.content.Hide()
	d.r.body.Refresh()
}

// update follows a vote or a new ranking, without losing the reader's place.
func (d *detailPane) update(a *answer) {
	d.drawThumbs()
	if d.isOpen() && d.tab == tabWhy && a.results != d.results {
		d.load()
	}
}

func (d *detailPane) drawThumbs() {
	vote := d.r.model.current().votes[d.ref]
	d.up.Icon, d.down.Icon = widgets.ThumbIcons(thumbFor(vote))
	d.up.Selected, d.down.Selected = vote == core.Up, vote == core.Down
}

func (d *detailPane) load() {
	d.loads++
	d.results = d.r.model.current().results
	request, library, ref, tab, results := d.loads, d.r.w.library, d.ref, d.tab, d.results
	background(d.r.w, func(ctx context.Context) (details, error) { return readDetails(ctx, library, results, ref, tab) },
		func(found details, err error) {
			switch {
			case request != d.loads:
			case err != nil:
				d.close()
				d.r.w.fail(err)
			default:
				d.present(found)
			}
		})
}

func readDetails(ctx context.Context, library *core.Library, results *core.Results, ref core.Ref, tab string) (details, error) {
	document, err := library.Document(ref)
	found := details{document: document, logo: readLogo(ctx, library, ref)}
	if err != nil || results == nil {
		return found, err
	}
	found.titleMarks = results.Marks(document.Title)
	switch tab {
	case tabAbout:
		found.marks = results.Marks(document.Text)
	case tabWhy:
		found.shares = results.Explain(ref)
	case tabSimilar:
		found.similar, err = readSimilar(ctx, library, ref)
	}
	return found, err
}

func (d *detailPane) present(found details) {
	d.document = found.document
	title := cmp.Or(d.document.Title, d.document.ID)
	d.tile.Set(title, found.logo)
	d.title.Set(oneLine(title), marksFor(found.titleMarks)...)
	if d.link.Text = "Open file"; isWebLink(d.document.URL) {
		d.link.Text = "Open website"
	}
	d.link.Hint = d.document.URL
	widgets.SetVisible(d.link, d.document.URL != "")
	d.drawThumbs()
	d.reader.set(d.document.Text, found.marks)
	widgets.SetVisible(d.reader.stepper, len(found.marks) > 0)
	switch {
	case title == "":
		d.body.Objects = nil
	case d.tab == tabSimilar:
		d.body.Objects = d.similarCards(found.similar)
	case d.tab == tabWhy:
		d.body.Objects = shareBars(found.shares)
	default:
		d.body.Objects = append([]fyne.CanvasObject{d.reader.content}, d.r.w.fieldRows(d.ref, d.document)...)
	}
	d.content.Refresh()
}

func (w *Window) fieldRows(ref core.Ref, document core.Document) []fyne.CanvasObject {
	const nameWidth, mostLines = 110, 40
	rows := widgets.Column(6)
	add := func(name, value string) {
		rows.Objects = append(rows.Objects, widgets.TopRow(12,
			widgets.Wide(nameWidth, widgets.NewText(name, widgets.Muted.Clamp(3))),
			widgets.Fill(widgets.NewText(value, widgets.Body.Clamp(mostLines)))))
	}
	for _, field := range document.Fields {
		add(label(field.Name), strings.Join(field.Values, ", "))
	}
	if document.URL != "" {
		add("Address", document.URL)
	}
	objects := append([]fyne.CanvasObject{widgets.Rule(), rows}, w.creditRows(document)...)
	if c, ok := w.search.model.collection(ref.Collection); ok {
		add("Collection", collectionLabel(c))
		if c.Starter {
			objects = append(objects, widgets.NewText(starterNotice, widgets.Caption))
		}
	}
	return objects
}

// copy copies the selected text, or with none selected the whole document.
func (d *detailPane) copy() {
	lines := []string{d.document.Title, d.document.URL, d.document.Text}
	for _, field := range d.document.Fields {
		lines = append(lines, label(field.Name)+": "+strings.Join(field.Values, ", "))
	}
	d.r.w.copyText(cmp.Or(d.reader.passage.Selected(), joinLines(lines...)))
}

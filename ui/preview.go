package ui

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	previewRows = 3
	noColumn    = "None"
)

// preview shows a record file's first rows as cards, with the role of each column open to change.
type preview struct {
	w       *Window
	path    string
	columns []string
	// asked holds only the roles that the user changed, so that the others are
	// guessed afresh around them. used is what came of that.
	asked, used core.Roles
	requests    int

	pickers   []rolePicker
	cards     *fyne.Container
	complaint *widgets.Text
	add       *widgets.Button
}

type rolePicker struct {
	button *widgets.Button
	shown  func() []string
}

func (w *Window) showPreview(path string) {
	w.startJob("Reading "+quoted(filepath.Base(path)), func(ctx context.Context, _ progressFunc) (outcome, error) {
		sample, err := core.Preview(ctx, path, core.Roles{}, previewRows)
		return outcome{then: func() { w.show(newPreview(w, path, sample)) }}, err
	})
}

func newPreview(w *Window, path string, sample core.Sample) *screen {
	p := &preview{w: w, path: path, columns: sample.Columns, cards: widgets.Column(0), complaint: widgets.NewText("", widgets.ErrorStyle)}
	name := widgets.NewEntry("A new one, named after the file")
	p.add = widgets.NewButton(widgets.Primary, "Add", func() {
		w.back()
		w.startImport(quoted(filepath.Base(path)), core.Import{Path: path, Collection: strings.TrimSpace(name.Text), Roles: p.asked})
	})
	roles := widgets.Flow(12,
		p.single("Title", &p.asked.Title, &p.used.Title),
		p.picker("Text", func() []string { return p.used.Text[:min(len(p.used.Text), 1)] }, func(column string) { p.asked.Text = []string{column} }),
		p.single("Link", &p.asked.URL, &p.used.URL),
		p.single("Logo", &p.asked.Logo, &p.used.Logo),
		p.filterPicker())
	scroll := widgets.Scroll(widgets.Pad(margin, margin, widgets.Narrow(pageWidth, widgets.Column(16,
		widgets.Panel(widgets.NewText("Winnow guessed what each column is for. Every column can be searched, whatever you choose.", widgets.Muted), roles, p.complaint),
		widgets.Column(8, widgets.Pad(0, 2, widgets.NewText("The first records", widgets.Heading)), p.cards),
		widgets.Panel(widgets.Setting("Collection", "Name one to add these records to it.", widgets.Wide(280, name)))))))
	page := w.newFixedPage("Add "+filepath.Base(path), scroll, p.add)
	page.focus = p.add
	page.onKey = func(key fyne.KeyName) bool { return widgets.ScrollByKey(scroll, key) }
	p.present(sample, nil)
	return page
}

func (p *preview) single(role string, asked, used *string) fyne.CanvasObject {
	return p.picker(role, func() []string { return []string{*used} }, func(column string) { *asked = column })
}

func (p *preview) picker(role string, shown func() []string, choose func(column string)) fyne.CanvasObject {
	button := widgets.NewMenuButton(widgets.Secondary, "", func() []widgets.Item {
		item := func(label, column string, checked bool) widgets.Item {
			return widgets.Item{Label: label, Checked: checked, Action: func() {
				choose(column)
				p.reload()
			}}
		}
		items := []widgets.Item{item(noColumn, core.NoColumn, len(realColumns(shown())) == 0)}
		for _, column := range p.columns {
			items = append(items, item(column, column, slices.Contains(shown(), column)))
		}
		return items
	})
	return p.captioned(role, rolePicker{button, shown})
}

func (p *preview) filterPicker() fyne.CanvasObject {
	button := widgets.NewMenuButton(widgets.Secondary, "", nil)
	button.OnTapped = func() {
		ticked := realColumns(p.used.Filters)
		var items []widgets.Item
		for _, column := range p.columns {
			items = append(items, widgets.Item{Label: column, Checked: slices.Contains(ticked, column), Action: func() {
				if ticked = toggled(ticked, column); len(ticked) > 0 {
					p.asked.Filters = ticked
				} else {
					p.asked.Filters = []string{core.NoColumn}
				}
				p.reload()
			}})
		}
		widgets.ShowPicker(button, items)
	}
	return p.captioned("Filters", rolePicker{button, func() []string { return p.used.Filters }})
}

func (p *preview) captioned(role string, picker rolePicker) fyne.CanvasObject {
	p.pickers = append(p.pickers, picker)
	return widgets.Column(4, widgets.NewText(role, widgets.Strong.Clamp(1)), picker.button)
}

func realColumns(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" || name == core.NoColumn })
}

func (p *preview) reload() {
	p.requests++
	request, roles := p.requests, p.asked
	background(p.w, func(ctx context.Context) (core.Sample, error) { return core.Preview(ctx, p.path, roles, previewRows) },
		func(sample core.Sample, err error) {
			if request == p.requests {
				p.present(sample, err)
				p.w.root.Refresh()
			}
		})
}

func (p *preview) present(sample core.Sample, err error) {
	p.add.SetEnabled(err == nil)
	if widgets.SetVisible(p.complaint, err != nil); err != nil {
		p.complaint.Text = sentence(err)
		return
	}
	p.used = sample.Roles
	for _, picker := range p.pickers {
		if picker.button.Text = strings.Join(realColumns(picker.shown()), ", "); picker.button.Text == "" {
			picker.button.Text = noColumn
		}
	}
	p.cards.Objects = nil
	for _, doc := range sample.Documents {
		found := core.Hit{Ref: core.Ref{ID: doc.ID}, Title: doc.Title, URL: doc.URL, Snippet: doc.Text, Fields: doc.Fields}
		p.cards.Objects = append(p.cards.Objects, widgets.NewCard(cardFor(&hit{Hit: found}, nil)))
	}
}

package ui

import (
	"context"
	"errors"
	"os"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

// directoryForm asks for what one provider needs. Each has its own, so that a key never goes to the other.
type directoryForm struct {
	w             *Window
	directory     core.Directory
	content       *fyne.Container
	key, endpoint *formField
	unfold        func(open bool)
}

func (w *Window) showAddDirectory() {
	var page *screen
	var shown *directoryForm
	submit := func() { shown.submit(page) }

	var names []string
	forms := map[string]*directoryForm{}
	for _, d := range core.Directories() {
		names, forms[d.Name] = append(names, d.Name), newDirectoryForm(w, d, submit)
	}
	shown = forms[names[0]]
	body := widgets.Column(0, shown.content)
	choice := widgets.NewChoice(names, names[0], func(name string) {
		shown = forms[name]
		_, wasTyping := w.window.Canvas().Focused().(*widgets.Entry)
		if w.fill(body, shown.content); wasTyping { // or the key would go into a field that is no longer on show
			w.window.Canvas().Focus(shown.key.Entry)
		}
	})
	page = w.newFormPage("Add a charity directory", widgets.NewButton(widgets.Primary, "Download", submit),
		widgets.Panel(widgets.Setting("Provider", "A charity that both list becomes one record.", choice)), body)
	page.focus = shown.key.Entry
	w.show(page)
}

func newDirectoryForm(w *Window, d core.Directory, submit func()) *directoryForm {
	f := &directoryForm{w: w, directory: d, key: w.newKeyField(d, submit), endpoint: w.newFormField("The provider’s own", submit)}
	endpoint := widgets.Panel(f.endpoint.stacked("Endpoint", "An address to download from instead. Your key is sent to it."))
	advanced, unfold := w.newAdvanced(endpoint, func() { w.window.Canvas().Focus(f.endpoint.Entry) })
	f.unfold = unfold
	f.content = widgets.Column(16,
		w.termsNotice(d),
		widgets.Panel(f.key.stacked("Your "+d.Name+" key", "It is never stored, so a refresh asks for it again.", w.webLink("Get a key", d.KeyPage))),
		advanced)
	return f
}

func (f *directoryForm) submit(page *screen) {
	w, name := f.w, f.directory.Name
	request := core.Download{Directory: name, Key: strings.TrimSpace(f.key.Text), Endpoint: strings.TrimSpace(f.endpoint.Text)}
	if request.Key == "" && needsKey(f.directory) {
		f.key.complain(name + " needs a key of your own. Paste it here.")
		return
	}
	if w.reading.sources[name] {
		f.key.complain(name + " is being downloaded already.")
		return
	}
	w.back()
	w.startReading("Downloading "+name, w.reading.sources, name, func(ctx context.Context, progress progressFunc) (outcome, error) {
		request.Progress = progress.counting("record")
		report, err := w.library.Download(ctx, request)
		if errors.Is(err, core.ErrInvalid) {
			return outcome{then: func() {
				f.unfold(true)
				w.show(page)
				f.endpoint.complain(sentence(err))
			}}, nil
		}
		end := w.outcomeOfAdding(report, err, "record", page)
		if c, exists := w.collectionNamed(report.Collection); exists && err == nil {
			end.actions = []action{{"Find logos…", func() { w.askToFindLogos(c) }}}
		}
		return end, err
	})
}

func needsKey(d core.Directory) bool { return strings.TrimSpace(os.Getenv(d.KeyVariable)) == "" }

func (w *Window) newKeyField(d core.Directory, submit func()) *formField {
	placeholder := "Paste your key"
	if !needsKey(d) {
		placeholder = "Leave empty to use " + d.KeyVariable
	}
	field := w.newFormField(placeholder, submit)
	field.Password = true
	return field
}

func (w *Window) termsNotice(d core.Directory) fyne.CanvasObject {
	return widgets.Tinted(widgets.ColorTint, widgets.Pad(12, 16, widgets.Row(12,
		widgets.NewIcon(theme.InfoIcon(), widgets.ColorAccent, 20),
		widgets.Fill(widgets.NewText(d.Warning, widgets.Body)),
		w.webLink("Read the terms", d.Terms))))
}

func (w *Window) webLink(text, address string) *widgets.Button {
	link := widgets.NewButton(widgets.Pill, text, func() { w.openLink(core.Ref{}, address) })
	link.Hint = address
	return link
}

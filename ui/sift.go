package ui

import (
	"cmp"
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

// siftScreen shows one document at a time, above the tally and the two votes.
type siftScreen struct {
	w       *Window
	profile *core.Profile
	sift    *core.Sift // nil until it is prepared
	// wanted is the name that the sift takes at its first vote, if it has none.
	wanted string

	body, footer        *fyne.Container
	view                *documentView
	menu, yes, no, undo *widgets.Button
	found, left         *widgets.Text
	chart               *widgets.StepChart

	state siftState
	// busy is set until the next document is on show, so that no key votes on one unseen.
	busy bool
}

type siftState struct {
	ref      core.Ref
	document core.Document
	// err is why there is no document, such as core.ErrSifted.
	err   error
	tally core.Tally
	name  string
}

type siftOpener func(context.Context, func(core.Progress)) (*core.Sift, error)

func (w *Window) openSift(open siftOpener, name string) {
	s := newSiftScreen(w, name)
	ctx, cancel := context.WithCancel(w.ctx)
	page := w.newFixedPage("Sift", widgets.Column(0, widgets.Fill(s.body), s.footer), s.menu)
	page.onKey, page.onRune, page.onUndo, page.onCopy = s.view.typedKey, s.typedRune, s.takeBack, s.view.copy
	page.onClose = cancel

	bar := widgets.NewBar(0)
	s.body.Objects = []fyne.CanvasObject{widgets.Empty(theme.ListIcon(), "Getting ready", "Winnow is reading the documents.", widgets.Wide(240, bar))}
	w.backToSearch() // a list of what is saved would be out of date on return
	w.show(page)
	progress := w.coalesce(func(_ string, share float64) { bar.Set(share) })
	background(w, func(context.Context) (*core.Sift, error) { return open(ctx, progress.fromCore) }, func(sift *core.Sift, err error) {
		switch {
		case ctx.Err() != nil:
		case err != nil:
			w.fill(s.body, siftTrouble(err))
		default:
			s.sift, s.busy = sift, false
			s.step(func() error { return nil })
		}
	})
}

func newSiftScreen(w *Window, name string) *siftScreen {
	s := &siftScreen{
		w: w, profile: w.profile, wanted: name, busy: true,
		body: widgets.Column(0), view: newDocumentView(w), chart: widgets.NewStepChart(),
		found: widgets.NewText("", widgets.Strong.Clamp(1)), left: widgets.NewText("", widgets.Caption.Clamp(1)),
	}
	s.menu = widgets.NewMenuButton(widgets.Quiet, "", s.menuItems)
	s.menu.Hint = "Rename or export this sift"
	s.yes = widgets.NewButton(widgets.Primary, "Relevant (Y)", func() { s.vote(core.Up) }).WithIcon(widgets.IconThumbUp)
	s.no = widgets.NewButton(widgets.Secondary, "Not relevant (N)", func() { s.vote(core.Down) }).WithIcon(widgets.IconThumbDown)
	s.undo = widgets.NewIconButton(theme.ContentUndoIcon(), "Undo the last vote  (U)", s.takeBack)
	const chartWidth = 190
	s.footer = widgets.Column(0, footer(widgets.Row(16,
		widgets.Fill(widgets.Column(8, widgets.Column(0, s.found, s.left), widgets.Row(8, s.yes, s.no, s.undo))),
		widgets.Wide(chartWidth, widgets.Column(4, s.chart, widgets.NewText("Finds against documents read", widgets.Caption.Centre().Clamp(1)))))))
	s.footer.Hide()
	s.menu.Hide()
	return s
}

func (s *siftScreen) menuItems() []widgets.Item {
	name := widgets.Item{Label: "Rename…", Icon: theme.DocumentCreateIcon(), Action: func() {
		s.w.askForName("Name this sift", "Every vote is saved as you give it.", cmp.Or(s.state.name, s.wanted), s.sift.Save,
			func(string) { s.step(func() error { return nil }) })
	}}
	if s.state.name == "" {
		name.Label = "Name it…"
		return []widgets.Item{name}
	}
	return grouped([]widgets.Item{name}, s.w.decisionExports(s.state.name))
}

func (s *siftScreen) typedRune(r rune) {
	if vote, isVote := verdictKeys[r]; isVote {
		s.vote(vote)
	} else if r == 'u' || r == 'U' {
		s.takeBack()
	}
}

func (s *siftScreen) vote(vote core.Vote) {
	if s.state.err != nil {
		return
	}
	ref, title := s.state.ref, s.view.title.Text
	s.step(func() error {
		if err := saveUnderFreeName(s.profile, s.sift, s.wanted); err != nil {
			return err
		}
		return voteOnRemoved(s.sift.Vote(ref, vote), title)
	})
}

func (s *siftScreen) takeBack() {
	s.step(func() error {
		_, err := s.sift.Undo()
		return err
	})
}

// step changes the sift in the background, then shows what is to be read.
func (s *siftScreen) step(change func() error) {
	if s.busy {
		return
	}
	s.busy = true
	background(s.w, func(context.Context) (state siftState, err error) {
		err = change()
		state.ref, state.document, state.err = s.sift.Next()
		state.tally, state.name = s.sift.Tally(), s.sift.Name()
		return state, err
	}, func(state siftState, err error) {
		if s.busy = false; err != nil {
			s.w.fail(err)
		}
		s.draw(state)
	})
}

func (s *siftScreen) draw(state siftState) {
	tally := state.tally
	switch {
	case errors.Is(state.err, core.ErrSifted):
		s.body.Objects = []fyne.CanvasObject{s.ending(state)}
	case state.err != nil:
		s.body.Objects = []fyne.CanvasObject{siftTrouble(state.err)}
	case state.ref != s.state.ref:
		s.view.set(state.ref, state.document, nil)
		s.body.Objects = []fyne.CanvasObject{widgets.Fill(s.view.scroll)}
	}
	s.state = state
	s.menu.Text = cmp.Or(state.name, "Unnamed")
	s.found.Text = number(len(tally.Finds)) + " found in " + number(tally.Read) + " read"
	if s.left.Text = number(tally.Unread) + " unread"; len(tally.Finds) > 0 && tally.SinceLastFind() > 0 {
		s.left.Text += " · " + number(tally.SinceLastFind()) + " read since the last find"
	}
	s.chart.Set(tally.Finds, tally.Read)
	s.yes.SetEnabled(state.err == nil)
	s.no.SetEnabled(state.err == nil)
	s.undo.SetEnabled(tally.Read > 0)
	s.footer.Show()
	s.menu.Show()
	s.w.root.Refresh()
}

func (s *siftScreen) ending(state siftState) fyne.CanvasObject {
	if state.tally.Read == 0 {
		return widgets.Empty(theme.ListIcon(), "Nothing to sift", "There is no document here, or none that passes the filters.")
	}
	exports := widgets.Row(10)
	for _, item := range s.w.decisionExports(state.name) {
		exports.Add(widgets.NewButton(widgets.Secondary, item.Label, item.Action))
	}
	return widgets.Empty(theme.ConfirmIcon(), "You have read them all", "Your decisions are saved as "+quoted(state.name)+".", exports)
}

func siftTrouble(err error) fyne.CanvasObject {
	why := sentence(err)
	if errors.Is(err, core.ErrNotFound) {
		why = sentence(errCollectionGone) + " Your votes are kept."
	}
	return widgets.Empty(theme.ErrorIcon(), "This sift cannot go on", why)
}

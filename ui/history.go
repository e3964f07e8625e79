package ui

import (
	"cmp"
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

var actionLabels = map[core.Action]string{
	core.Searched: "Searched", core.Opened: "Opened",
	core.VotedUp: "Voted up", core.VotedDown: "Voted down", core.WithdrewVote: "Took a vote back",
}

// historyScreen lists what the profile has recorded, and pauses or clears that.
type historyScreen struct {
	w            *Window
	profile      *core.Profile
	about        *widgets.Text
	pause, erase *widgets.Button
	list         *widgets.List[*widgets.Card]
	nothing      *fyne.Container

	events []core.Event
	paused bool
}

func (w *Window) showHistory() {
	s := &historyScreen{w: w, profile: w.profile, about: widgets.NewText("", widgets.Muted)}
	s.pause = widgets.NewButton(widgets.Secondary, "Pause", func() {
		paused := !s.paused
		s.change(func() error { return s.profile.PauseHistory(paused) })
	})
	s.erase = widgets.NewButton(widgets.Secondary, "Clear…", s.askToClear)
	s.list = widgets.NewList(widgets.ListView.RowHeight, func() *widgets.Card { return widgets.NewCard(widgets.Result{}) }, s.updateRow)
	s.list.OnKey = func(key fyne.KeyName) bool {
		chosen := (widgets.IsEnter(key) || key == fyne.KeySpace) && len(s.events) > 0
		if chosen {
			s.revisit(s.events[s.list.Current()])
		}
		return chosen
	}
	s.nothing = widgets.Empty(theme.HistoryIcon(), "No history", "What you search for, open and vote on will be listed here.")
	s.nothing.Hide()
	body := widgets.Column(12, s.about, s.nothing, widgets.Fill(s.list))
	page := w.newFixedPage("History", widgets.Inset(16, margin, 0, margin, widgets.Narrow(pageWidth, body)), s.pause, s.erase)
	page.focus, page.onKey = s.list, s.list.Navigate
	w.show(page)
	s.change(func() error { return nil })
}

// change applies something to the history, and shows the history as it then is.
func (s *historyScreen) change(apply func() error) {
	var paused bool
	background(s.w, func(context.Context) (_ []core.Event, err error) {
		if err = apply(); err == nil {
			paused, err = s.profile.HistoryPaused()
		}
		if err != nil {
			return nil, err
		}
		return s.profile.History()
	}, func(events []core.Event, err error) {
		if err != nil {
			s.w.fail(err)
			return
		}
		s.events, s.paused = events, paused
		s.draw()
	})
}

func (s *historyScreen) draw() {
	s.list.SetLength(len(s.events))
	s.pause.Text, s.pause.Icon = "Pause", theme.MediaPauseIcon()
	s.about.Text, s.about.Style = "Kept on this computer, for the recent searches and “For you” on Home.", widgets.Muted
	if s.paused {
		s.pause.Text, s.pause.Icon = "Resume", theme.MediaPlayIcon()
		s.about.Text, s.about.Style = "History is paused: nothing new is recorded.", widgets.Strong
	}
	if canvas := s.w.window.Canvas(); len(s.events) == 0 && (canvas.Focused() == s.list || canvas.Focused() == s.erase) {
		canvas.Focus(s.pause)
	}
	s.erase.SetEnabled(len(s.events) > 0)
	widgets.SetVisible(s.nothing, len(s.events) == 0)
	widgets.SetVisible(s.list, len(s.events) > 0)
	s.w.root.Refresh()
}

func (s *historyScreen) updateRow(index int, card *widgets.Card) {
	e := s.events[index]
	title, collections := cmp.Or(e.Title, e.Ref.ID), []string{e.Ref.Collection}
	if e.Action == core.Searched {
		title, collections = quoted(e.Query.Text), e.Query.Collections
	}
	card.Result = widgets.Result{
		Title: oneLine(title), Badge: actionLabels[e.Action],
		Facts: capitalised(ago(e.Time, time.Now())) + " · " + s.w.scopeLabel(collections),
	}
	card.View, card.InList, card.Current = widgets.ListView, true, s.list.HasFocus() && index == s.list.Current()
	card.OnSelect = func() {
		s.list.SetCurrent(index)
		s.revisit(e)
	}
	card.Refresh()
}

func (s *historyScreen) revisit(e core.Event) {
	if e.Action == core.Searched {
		s.w.repeatSearch(s.profile.NewSession(), e.Query)
	} else {
		s.w.showDocument(e.Ref, cmp.Or(e.Title, e.Ref.ID))
	}
}

func (s *historyScreen) askToClear() {
	s.w.confirm("Clear the history?",
		"Your searches, opened documents and votes are erased. Saved searches and sifts are kept, and their votes still count in “For you”.",
		"Clear", func() {
			s.w.recorder.opened = core.Ref{}
			s.change(s.profile.ClearHistory)
		})
}

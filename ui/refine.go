package ui

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

// refineScreen shows the round to be judged, and at the end all the rounds.
type refineScreen struct {
	w       *Window
	page    *screen
	request core.Refine
	// run belongs to the background while busy is set.
	run  *core.Refinement
	busy bool
	// ctx ends, and the run is closed, with close.
	ctx        context.Context
	close      context.CancelFunc
	transcript string

	query, rounds, status *widgets.Text
	heading, footer, list *fyne.Container
	scroll                *container.Scroll
	next                  *widgets.Button
	// cards hold this round's votes.
	cards []*widgets.CardButton
}

func newRefineScreen(w *Window, run *core.Refinement, request core.Refine) *refineScreen {
	s := &refineScreen{
		w: w, run: run, request: request, list: widgets.Column(0), status: widgets.NewText("", widgets.Muted),
		query: widgets.NewText("", widgets.Heading.Clamp(2)), rounds: widgets.NewText("", widgets.Caption.Clamp(2)),
	}
	s.ctx, s.close = context.WithCancel(w.ctx)
	context.AfterFunc(s.ctx, run.Close)
	s.next = widgets.NewButton(widgets.Primary, "Finish the round", s.judge)
	s.scroll = widgets.Scroll(widgets.Pad(12, margin, widgets.Narrow(pageWidth, s.list)))
	s.heading = widgets.Column(0, widgets.Pad(10, margin, widgets.Narrow(pageWidth, widgets.Column(1, s.query, s.rounds))), widgets.Rule())
	s.footer = widgets.Column(0, footer(widgets.Row(16, widgets.Fill(s.status), s.next)))
	s.page = w.newFixedPage("Refine", widgets.Column(0, s.heading, widgets.Fill(s.scroll), s.footer),
		widgets.NewMenuButton(widgets.Quiet, "Save", s.saveItems))
	s.page.onKey, s.page.onRune = s.typedKey, s.typedRune
	s.draw()
	return s
}

func (s *refineScreen) show() { s.w.show(s.page) }

func (s *refineScreen) draw() {
	rounds := s.run.Rounds
	round := rounds[len(rounds)-1]
	s.transcript, s.cards, s.list.Objects = s.run.Transcript(), nil, nil
	s.query.Text, s.query.Marks = round.Query, addedMarks(round)
	widgets.SetVisible(s.heading, s.run.Outcome == "")
	widgets.SetVisible(s.footer, s.run.Outcome == "")
	s.scroll.ScrollToTop()
	if s.run.Outcome != "" {
		s.drawEnd()
		return
	}
	s.rounds.Text = "Round " + number(len(rounds)) + " · target " + percent(s.request.Target)
	if len(rounds) > 1 {
		var precisions []string
		for _, earlier := range rounds[:len(rounds)-1] {
			precisions = append(precisions, percent(earlier.Precision))
		}
		s.rounds.Text += " · precision so far " + strings.Join(precisions, ", ") + " · added " + strings.Join(round.Added, ", ")
	}
	for _, candidate := range round.Candidates {
		card := s.newCard(candidate)
		s.cards, s.list.Objects = append(s.cards, card), append(s.list.Objects, card)
	}
	s.drawStatus()
	s.focus(s.unjudgedAfter(-1))
}

// addedMarks marks the words by which a round's query grew.
func addedMarks(round core.Round) (marks []widgets.Mark) {
	at := 0
	for word := range strings.SplitSeq(round.Query, " ") {
		if slices.Contains(round.Added, word) {
			marks = append(marks, widgets.Mark{at, at + len(word)})
		}
		at += len(word) + 1
	}
	return marks
}

func (s *refineScreen) newCard(c core.Candidate) *widgets.CardButton {
	result := widgets.Result{
		Title: oneLine(cmp.Or(c.Title, c.Ref.ID, c.URL)), Address: shortAddress(c.URL),
		Snippet: oneLine(c.Snippet), Marks: marksFor(c.Marks), Vote: thumbFor(c.Vote),
	}
	if c.Vote != core.NoVote {
		result.Badge = "Judged before"
	}
	open := func() { s.w.openLink(c.Ref, c.URL) }
	card := widgets.NewCardButton(result, open)
	if c.Ref.ID != "" {
		card.OnSelect = func() { s.w.showDocument(c.Ref, result.Title) }
	}
	card.OnOpen, card.OnVote = open, func(thumb widgets.Vote) {
		if thumb == card.Result.Vote {
			thumb = widgets.NoVote
		}
		s.vote(card, thumb)
	}
	s.w.checkFonts(c.Title + c.Snippet)
	return card
}

func (s *refineScreen) vote(card *widgets.CardButton, thumb widgets.Vote) {
	if !s.busy {
		card.Result.Vote = thumb
		s.drawStatus()
	}
}

func (s *refineScreen) drawStatus() {
	votes := map[widgets.Vote]int{}
	for _, card := range s.cards {
		votes[card.Result.Vote]++
	}
	judged := votes[widgets.NoVote] < len(s.cards)
	s.status.Style, s.status.Text = widgets.Muted, "Give each result a thumb, or press Y or N."
	if judged {
		s.status.Text = number(votes[widgets.VoteUp]) + " of " + number(len(s.cards)) + " relevant."
		if votes[widgets.NoVote] > 0 {
			s.status.Text += " Any left without a thumb count as not relevant."
		}
	}
	if s.busy {
		s.status.Text = "Learning from your answers…"
	}
	s.next.SetEnabled(judged && !s.busy)
	s.w.root.Refresh()
}

// unjudgedAfter returns where the keyboard goes after a card: to the next with no vote, else to the button.
func (s *refineScreen) unjudgedAfter(index int) fyne.Focusable {
	for _, card := range s.cards[index+1:] {
		if card.Result.Vote == widgets.NoVote {
			return card
		}
	}
	return s.next
}

func (s *refineScreen) focus(target fyne.Focusable) {
	if s.page.focus = target; s.w.top() == s.page && s.w.window.Canvas().Overlays().Top() == nil {
		s.w.window.Canvas().Focus(target)
	}
}

func (s *refineScreen) focusedCard() int {
	focused := s.w.window.Canvas().Focused()
	return slices.IndexFunc(s.cards, func(card *widgets.CardButton) bool { return focused == card })
}

func (s *refineScreen) typedRune(r rune) {
	vote, isVote := verdictKeys[r]
	switch at := s.focusedCard(); {
	case !isVote || s.busy || len(s.cards) == 0:
	case at >= 0:
		s.vote(s.cards[at], thumbFor(vote))
		s.focus(s.unjudgedAfter(at))
	default:
		s.focus(s.unjudgedAfter(-1))
	}
}

func (s *refineScreen) typedKey(key fyne.KeyName) bool {
	switch at, last := s.focusedCard(), len(s.cards)-1; {
	case last < 0 || key != fyne.KeyDown && key != fyne.KeyUp:
		return widgets.ScrollByKey(s.scroll, key)
	case key == fyne.KeyDown && at == last:
		s.focus(s.next)
	case key == fyne.KeyDown:
		s.focus(s.cards[at+1])
	case at < 0:
		s.focus(s.cards[last])
	default:
		s.focus(s.cards[max(at-1, 0)])
	}
	return true
}

func (s *refineScreen) judge() {
	relevant := make([]bool, len(s.cards))
	for i, card := range s.cards {
		relevant[i] = card.Result.Vote == widgets.VoteUp
	}
	s.busy = true
	s.drawStatus()
	s.w.perform(func() error { return s.run.Judge(s.ctx, relevant) }, func(err error) {
		if s.busy = false; err == nil {
			s.draw()
			return
		}
		s.transcript = s.run.Transcript()
		s.drawStatus()
		s.status.Style, s.status.Text = widgets.ErrorStyle.Clamp(4), sentence(err)+" Your answers are kept."
		s.w.root.Refresh()
	})
}

func (s *refineScreen) drawEnd() {
	rounds := s.run.Rounds
	const barWidth, figureWidth = 110, 44
	var rows []fyne.CanvasObject
	for i, round := range rounds {
		query := widgets.NewText(round.Query, widgets.Body)
		query.Marks = addedMarks(round)
		row := widgets.Row(12, widgets.Wide(64, widgets.NewText("Round "+number(i+1), widgets.Caption.Clamp(1))), widgets.Fill(query))
		if round.Judged {
			row.Add(widgets.Wide(barWidth, widgets.NewBar(round.Precision)))
			row.Add(widgets.Wide(figureWidth, widgets.NewText(percent(round.Precision), widgets.Strong.Clamp(1))))
		}
		rows = append(rows, row)
	}
	icon, heading, why := theme.InfoIcon(), "The target was not met", string(s.run.Outcome)
	if s.run.Outcome == core.TargetMet {
		icon, heading, why = theme.ConfirmIcon(), "The target is met", "You asked for "+percent(s.request.Target)+", and it took "+counted(len(rounds), "round")+"."
	}
	final := rounds[len(rounds)-1].Query
	use := widgets.NewButton(widgets.Primary, "Search with this query", func() {
		s.w.repeatSearch(s.w.profile.NewSession(), core.Query{Text: final, Collections: s.request.Collections})
	})
	if s.request.Web != "" || s.request.Replay != nil {
		use = widgets.NewButton(widgets.Primary, "Copy the query", func() { s.w.copyText(final) })
	}
	again := widgets.NewButton(widgets.Secondary, "Refine another", s.w.showRefineStart)
	if s.run.Outcome == core.NothingFound || s.run.Outcome == core.NoneRelevant {
		use = again
	}
	buttons := widgets.Row(10, again)
	if use != again {
		buttons.Add(use)
	}
	s.w.fill(s.list, widgets.Empty(icon, heading, why, buttons), widgets.Section("Precision in each round", rows...))
	s.focus(use)
}

func (s *refineScreen) saveItems() []widgets.Item {
	transcript := s.transcript
	items := []widgets.Item{{Label: "The transcript…", Icon: theme.DocumentIcon(), Action: func() {
		s.w.chooseDestination("transcript.txt", func(path string) {
			s.w.saveFile(path, "the transcript", func(_ context.Context, file io.Writer) error {
				_, err := io.WriteString(file, transcript)
				return err
			})
		})
	}}}
	if s.request.Web != "" {
		items = append(items, widgets.Item{Label: "A recording, to replay offline…", Icon: theme.MediaReplayIcon(), Action: func() {
			s.w.chooseDestination("web-run.json", func(path string) {
				s.w.saveFile(path, "the recording", func(_ context.Context, file io.Writer) error { return s.run.Record(file) })
			})
		}})
	}
	return items
}

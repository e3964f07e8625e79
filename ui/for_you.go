package ui

import (
	"context"
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	recentShown      = 5
	recommendedShown = 3
)

// forYou is the part of Home that comes from the profile's history. With none it is empty.
type forYou struct {
	w       *Window
	model   *searchModel
	content *fyne.Container
	cards   []*widgets.CardButton

	// profile and scope say whose suggestions are shown, and from where.
	profile *core.Profile
	scope   []string
	shown   suggestions
	// One load runs at a time. stale asks for another after it.
	loading, stale bool
}

type suggestions struct {
	recent      []core.Query
	recommended []core.Recommendation
	logos       []image.Image
}

// outline is equal for suggestions that look the same.
func (s suggestions) outline() (lines []string) {
	for _, q := range s.recent {
		lines = append(lines, q.Text+filtersLabel(q.Filters))
	}
	for i, r := range s.recommended {
		if lines = append(lines, r.Collection, r.ID, r.Title, r.Reason); s.logos[i] != nil {
			lines = append(lines, "logo")
		}
	}
	return lines
}

func newForYou(w *Window, model *searchModel) *forYou {
	f := &forYou{w: w, model: model, content: widgets.Column(16)}
	f.content.Hide()
	return f
}

// update works the suggestions out afresh in the background. Another profile's go at once.
func (f *forYou) update() {
	profile, scope := f.w.profile, f.model.scopeNames()
	if profile != f.profile || !slices.Equal(scope, f.scope) {
		f.profile, f.scope = profile, scope
		f.draw(suggestions{})
	}
	if f.stale = f.loading; f.loading || len(scope) == 0 {
		return
	}
	f.loading = true
	background(f.w, func(ctx context.Context) (suggestions, error) { return f.w.suggest(ctx, profile, scope) },
		func(found suggestions, _ error) { // Home does without what cannot be read; History says why
			if f.loading = false; profile == f.profile && slices.Equal(scope, f.scope) {
				f.draw(found)
			}
			if f.stale {
				f.update()
			}
		})
}

func (w *Window) suggest(ctx context.Context, profile *core.Profile, scope []string) (found suggestions, err error) {
	if found.recent, err = profile.RecentSearches(scope, recentShown); err != nil {
		return found, err
	}
	found.recommended, err = profile.Recommend(ctx, scope, recommendedShown)
	for _, r := range found.recommended {
		found.logos = append(found.logos, readLogo(ctx, w.library, r.Ref))
	}
	return found, err
}

func (f *forYou) draw(found suggestions) {
	if slices.Equal(found.outline(), f.shown.outline()) {
		return // and the keyboard keeps its place
	}
	focused := f.focusedCard()
	if f.w.top() == &f.w.search.screen && f.hasFocus() {
		f.w.search.focusField()
	}
	f.shown, f.cards, f.content.Objects = found, nil, nil
	if len(found.recent) > 0 {
		f.content.Objects = append(f.content.Objects, f.recentSection())
	}
	if len(found.recommended) > 0 {
		f.content.Objects = append(f.content.Objects, f.recommendedSection())
	}
	widgets.SetVisible(f.content, len(f.content.Objects) > 0)
	f.w.root.Refresh()
	if focused >= 0 && len(f.cards) > 0 {
		f.w.window.Canvas().Focus(f.cards[min(focused, len(f.cards)-1)])
	}
}

func (f *forYou) recentSection() fyne.CanvasObject {
	const longestLabel = 28
	searches := widgets.Flow(6)
	for _, q := range f.shown.recent {
		again := widgets.NewButton(widgets.Pill, shortened(q.Text, longestLabel), func() { f.w.repeatSearch(f.w.profile.NewSession(), q) })
		again.Hint = filtersLabel(q.Filters)
		searches.Objects = append(searches.Objects, again.WithIcon(theme.HistoryIcon()))
	}
	heading := widgets.Row(0, widgets.Fill(widgets.NewText("Recent searches", widgets.Strong)), widgets.NewButton(widgets.Link, "History", f.w.showHistory))
	return widgets.Column(4, heading, searches)
}

func (f *forYou) recommendedSection() fyne.CanvasObject {
	section := widgets.Column(0, widgets.Inset(0, 0, 8, 0, widgets.NewText("For you", widgets.Strong)))
	for i, r := range f.shown.recommended {
		result := widgets.Result{Title: cardFor(&hit{Hit: r.Hit}, nil).Title, Facts: oneLine(r.Reason), Logo: f.shown.logos[i]}
		card := widgets.NewCardButton(result, func() { f.w.showDocument(r.Ref, result.Title) })
		card.View, card.OnVote = widgets.ListView, func(thumb widgets.Vote) { f.vote(r.Ref, result.Title, voteFor(thumb)) }
		f.cards, section.Objects = append(f.cards, card), append(section.Objects, card)
	}
	return section
}

// vote judges a suggestion, which then gives way to another.
func (f *forYou) vote(ref core.Ref, title string, vote core.Vote) {
	session := f.w.sessionFor(ref)
	f.w.perform(func() error { return session.Vote(ref, vote) }, func(err error) {
		if f.update(); err != nil {
			f.w.fail(voteOnRemoved(err, title))
		} else if vote == core.Up {
			f.w.notify("You will see more like " + quoted(title) + ".")
		} else {
			f.w.notify(quoted(title) + " will not be suggested again.")
		}
	})
}

func (f *forYou) focusedCard() int {
	focused := f.w.window.Canvas().Focused()
	return slices.IndexFunc(f.cards, func(card *widgets.CardButton) bool { return focused == card })
}

func (f *forYou) hasFocus() bool {
	focused, _ := f.w.window.Canvas().Focused().(fyne.CanvasObject)
	return holds(f.content, focused)
}

func holds(o, target fyne.CanvasObject) bool {
	c, isContainer := o.(*fyne.Container)
	return o == target || isContainer && slices.ContainsFunc(c.Objects, func(child fyne.CanvasObject) bool { return holds(child, target) })
}

// typedKey moves between the field and the suggestions, and reports whether it used the key.
func (f *forYou) typedKey(key fyne.KeyName) bool {
	switch at := f.focusedCard(); {
	case key == fyne.KeyDown && at+1 < len(f.cards):
		f.w.window.Canvas().Focus(f.cards[at+1])
	case key == fyne.KeyUp && at > 0:
		f.w.window.Canvas().Focus(f.cards[at-1])
	case (key == fyne.KeyUp || key == fyne.KeyEscape) && f.hasFocus():
		f.w.search.focusField()
	default:
		return false
	}
	return true
}

// typedRune votes on the focused suggestion with + and −. Letters are left to the search field.
func (f *forYou) typedRune(r rune) bool {
	at := f.focusedCard()
	if at < 0 || !strings.ContainsRune("+=-−", r) {
		return false
	}
	f.cards[at].OnVote(thumbFor(verdictKeys[r]))
	return true
}

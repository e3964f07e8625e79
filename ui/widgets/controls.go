package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// NewMenuButton returns a button that opens the menu that items gives at that moment.
func NewMenuButton(kind Kind, text string, items func() []Item) *Button {
	b := NewButton(kind, text, nil)
	b.Trailing = IconDown
	b.OnTapped = func() { ShowMenu(b, items()) }
	return b
}

// NewSelect returns a button that shows the chosen one of some options and offers the rest.
func NewSelect(options []string, chosen string, changed func(option string)) *Button {
	var b *Button
	b = NewMenuButton(Secondary, chosen, func() []Item {
		items := make([]Item, len(options))
		for i, option := range options {
			items[i] = Item{Label: option, Checked: option == b.Text, Action: func() {
				b.SetText(option)
				changed(option)
				relayout(b)
			}}
		}
		return items
	})
	return b
}

// NewChoice returns a row of a few options, the chosen one ticked.
func NewChoice(options []string, chosen string, changed func(option string)) *fyne.Container {
	choice := Row(6)
	mark := func(chosen string) {
		for _, o := range choice.Objects {
			b := o.(*Button)
			if b.Selected, b.Icon = b.Text == chosen, nil; b.Selected {
				b.Icon = theme.ConfirmIcon()
			}
		}
	}
	for _, option := range options {
		choice.Add(NewButton(Pill, option, func() {
			mark(option)
			changed(option)
			relayout(choice)
		}))
	}
	mark(chosen)
	return choice
}

// NewSwitch returns an On and Off choice.
func NewSwitch(on bool, changed func(on bool)) *fyne.Container {
	chosen := "Off"
	if on {
		chosen = "On"
	}
	return NewChoice([]string{"On", "Off"}, chosen, func(option string) { changed(option == "On") })
}

// relayout lays the window out again after o has changed its own width.
func relayout(o fyne.CanvasObject) {
	if top := canvasOf(o).Overlays().Top(); top != nil {
		if popup, ok := top.(*Popup); ok {
			popup.panel.Refresh()
		}
	} else if f := frameOf(o); f != nil {
		f.content.Refresh()
	}
}

// Setting is a line of a form: a name, a sentence about it, and its control at the right.
func Setting(name, about string, control fyne.CanvasObject) *fyne.Container {
	words := Column(1, NewText(name, Strong))
	if about != "" {
		words.Add(NewText(about, Caption))
	}
	return Row(20, Fill(words), control)
}

// Section is a heading above a Panel.
func Section(heading string, objects ...fyne.CanvasObject) *fyne.Container {
	return Column(8, Pad(0, 2, NewText(heading, Heading)), Panel(objects...))
}

// Empty fills a place that has nothing to show with the reason and what to do next.
func Empty(icon fyne.Resource, heading, why string, actions ...fyne.CanvasObject) *fyne.Container {
	content := Column(8,
		NewIcon(icon, ColorMuted, 36),
		NewText(heading, Title.Centre().Clamp(2)),
		Inset(0, 0, 6, 0, NewText(why, Muted.Centre())))
	for _, action := range actions {
		content.Add(Centre(action))
	}
	return Pad(28, 20, Narrow(460, content))
}

// Bar shows a share of a whole, such as the progress of a job.
type Bar struct {
	widget.BaseWidget
	share       float64
	track, fill canvas.Rectangle
}

// NewBar returns a bar filled to a share between 0 and 1.
func NewBar(share float64) *Bar {
	b := &Bar{share: share}
	b.ExtendBaseWidget(b)
	return b
}

// Set changes the share.
func (b *Bar) Set(share float64) {
	b.share = share
	b.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (b *Bar) CreateRenderer() fyne.WidgetRenderer { return render(b) }

// MinSize implements fyne.Widget.
func (b *Bar) MinSize() fyne.Size { return fyne.NewSize(60, 6) }

func (b *Bar) parts() []fyne.CanvasObject { return []fyne.CanvasObject{&b.track, &b.fill} }

func (b *Bar) draw(size fyne.Size) {
	paint(&b.track, ColorLine, colorNone, 0, size.Height/2)
	paint(&b.fill, ColorAccent, colorNone, 0, size.Height/2)
	b.track.Resize(size)
	b.fill.Resize(fyne.NewSize(max(size.Width*float32(min(b.share, 1)), size.Height), size.Height))
}

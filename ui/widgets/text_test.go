package widgets

import (
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"pgregory.net/rapid"
)

func wrapped(text string, width float32) (lines []string) {
	for _, l := range wrap(text, Body.font(), width) {
		lines = append(lines, text[l.start:l.end])
	}
	return lines
}

func drawnLines(t *Text, width float32) (lines []string, boxes []*canvas.Rectangle) {
	t.Resize(fyne.NewSize(width, t.heightFor(width)))
	for _, part := range t.parts() {
		switch part := part.(type) {
		case *canvas.Text:
			lines = append(lines, part.Text)
		case *canvas.Rectangle:
			boxes = append(boxes, part)
		}
	}
	return lines, boxes
}

func TestWrapBreaksWhereReadersExpect(t *testing.T) {
	for _, c := range []struct {
		name, text, room string
		want             []string
	}{
		{"at spaces", "a shelter for dogs", "a shelter fo", []string{"a shelter", "for dogs"}},
		{"at new lines", "one\r\n\ntwo", "one two three", []string{"one", "", "two"}},
		{"inside a word that is too long", "0000000", "000", []string{"000", "000", "0"}},
		{"between Chinese characters", "流浪狗收容所", "流浪狗收", []string{"流浪狗收", "容所"}},
		{"never before a full stop", "收容所。流浪", "收容所", []string{"收容", "所。流", "浪"}},
		{"between Thai syllables", "สุนัขและแมว", "สุนัขและแม", []string{"สุนัขและ", "แมว"}},
	} {
		if got := wrapped(c.text, Body.font().width(c.room)+0.1); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestWrapLosesNothingAndFits(t *testing.T) {
	letters := rapid.SampledFrom([]rune("aWi  \n\t-。狗แม่é\u0301\u200b"))
	rapid.Check(t, func(t *rapid.T) {
		text, width := rapid.StringOf(letters).Draw(t, "text"), rapid.Float32Range(1, 200).Draw(t, "width")
		lines := wrapped(text, width)
		squeeze := func(s string) string { return strings.Join(strings.Fields(s), "") }
		if got := squeeze(strings.Join(lines, "")); got != squeeze(text) {
			t.Fatalf("lines %q lose text", lines)
		}
		for _, l := range lines {
			inked := strings.TrimRightFunc(l, func(r rune) bool { return unicode.In(r, unicode.Mn, unicode.Cf) })
			if !utf8.ValidString(l) || Body.font().width(l) > width+0.01 && utf8.RuneCountInString(inked) > 1 {
				t.Fatalf("line %q does not fit in %v", l, width)
			}
		}
	})
}

func TestClampedTextEndsInAnEllipsisAndKeepsItsMarkInSight(t *testing.T) {
	filler := strings.Repeat("word ", 14)
	text := NewText(filler+"shelter "+filler, Body.Clamp(2))
	text.Marks = []Mark{{len(filler), len(filler) + len("shelter")}}
	lines, boxes := drawnLines(text, 160)
	if len(lines) != 2 || !strings.HasSuffix(lines[1], ellipsis) || !strings.Contains(lines[1], "shelter") || len(boxes) != 1 {
		t.Errorf("lines %q with %d marks", lines, len(boxes))
	}
}

func TestMarkCoversItsWord(t *testing.T) {
	text := NewText("café\tdog home", Body)
	text.Marks = []Mark{{6, 9}}
	_, boxes := drawnLines(text, 400)
	left, right := Body.font().exactWidth("café "), Body.font().exactWidth("café dog")
	if box := boxes[0]; box.Position().X != left-1 || box.Size().Width != right-left+2 {
		t.Errorf("box at %v of %v, want from %v to %v", box.Position(), box.Size(), left, right)
	}
}

func TestPassageSelection(t *testing.T) {
	p := NewPassage()
	p.Set("A shelter for dogs\nand cats")
	show(t, Column(0, p))
	f := Body.font()
	from, to := fyne.NewPos(f.exactWidth("A shelter "), 5), fyne.NewPos(f.exactWidth("and"), f.lineHeight()+5)
	p.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: fyne.NewDelta(to.X-from.X, to.Y-from.Y)})
	p.DragEnd()
	if got := p.Selected(); got != "for dogs\nand" {
		t.Errorf("dragging selected %q", got)
	}
	p.DoubleTapped(&fyne.PointEvent{Position: fyne.NewPos(f.exactWidth("A shel"), 5)})
	if got := p.Selected(); got != "shelter" {
		t.Errorf("a double click selected %q", got)
	}
}

func TestInitials(t *testing.T) {
	for name, want := range map[string]string{
		"The Donkey Sanctuary": "DS", "oxfam": "O", "Children's Aid": "CA", "The": "T",
		"流浪動物之家": "流", "4 Paws": "4P", "!!!": "", "' '": "",
	} {
		if got := initials(name); got != want {
			t.Errorf("initials(%q) = %q, want %q", name, got, want)
		}
	}
}

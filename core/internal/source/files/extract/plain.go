package extract

import (
	"context"
	"strings"

	"winnow/core/internal/source/decode"
)

func parsePlain(_ context.Context, in input) (Content, error) {
	data, err := in.load(maxTextSize)
	if err != nil {
		return Content{}, err
	}
	text, err := decode.Bytes(data, "")
	return Content{Text: text}, err
}

// narrowed turns a file that an editor saved as UTF-16 into UTF-8, so that its format shows.
func narrowed(in input) (input, error) {
	var mark [2]byte
	if n, _ := in.ReadAt(mark[:], 0); n < 2 || mark != [2]byte{0xff, 0xfe} && mark != [2]byte{0xfe, 0xff} {
		return in, nil
	}
	data, err := in.load(2 * maxTextSize)
	if err != nil {
		return in, err
	}
	text, err := decode.Bytes(data, "")
	in.SectionReader = inMemory([]byte(text))
	return in, err
}

// looksBinary reports whether the start of a file has more control characters than text does in any encoding.
func looksBinary(head []byte) bool {
	text, err := decode.Bytes(head, "")
	if err != nil {
		return true
	}
	controls := 0
	for _, r := range strings.TrimRight(text, "\x00") {
		if r < ' ' && !strings.ContainsRune("\b\t\n\v\f\r\x1a\x1b", r) {
			controls++
		}
	}
	return controls > 1+len(head)/100
}

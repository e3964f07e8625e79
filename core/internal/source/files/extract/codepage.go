package extract

import (
	"strconv"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// charsetCodePages maps the character set of an RTF font to its Windows code page.
// The ANSI and default sets are left out: writers use both to mean the document's own.
var charsetCodePages = map[int]int{
	77: 10000, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258,
	177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850,
}

var codePageLabels = map[int]string{
	866: "ibm866", 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5",
	10000: "macintosh", 10007: "x-mac-cyrillic", 65001: "utf-8",
}

func codePageEncoding(codePage int) encoding.Encoding {
	switch codePage {
	case 437:
		return charmap.CodePage437
	case 850:
		return charmap.CodePage850
	}
	label, named := codePageLabels[codePage]
	if !named {
		label = "windows-" + strconv.Itoa(codePage)
	}
	if known, err := htmlindex.Get(label); err == nil {
		return known
	}
	return charmap.Windows1252
}

func fromCodePage(text []byte, codePage int) string {
	// These decoders put a replacement mark for a bad byte and never fail.
	decoded, _ := codePageEncoding(codePage).NewDecoder().Bytes(text)
	return string(decoded)
}

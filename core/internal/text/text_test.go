package text

import (
	"strings"
	"testing"
	"unicode/utf8"
)

// describe prints a text's terms, those that share a position in brackets.
func describe(s string) string {
	var terms []string
	for _, token := range Tokens(s) {
		if token.Kind.TakesPosition() {
			terms = append(terms, string(token.Term))
		} else {
			terms = append(terms, "("+string(token.Term)+")")
		}
	}
	return strings.Join(terms, " ")
}

func TestTokens(t *testing.T) {
	for input, want := range map[string]string{
		"Dogs, and CATS!":         "dogs and cats",
		"Café Große Łódź ıİ":      "cafe grosse lodz ii",
		"cafe\u0301 oﬃce":         "cafe office",
		"ＨＤＭＩ ٤٢":                 "hdmi 42",
		"ΟΔΟΣ οδός Ёлка мой":      "οδοσ οδοσ елка мой",
		"שָׁלוֹם مُحَمَّـد":       "שלום محمد",
		"हिंदी":                   "हिंदी",
		"co\u00adoper\u200date":   "cooperate",
		"data\u200bbase":          "data base (database)",
		"C++ C# C F♯":             "c++ c# c f#",
		"LGBT+ a+b 5%":            "lgbt+ (lgbt) a b 5% (5)",
		".NET #tag $50":           "net (.net) tag (#tag) 50 ($50)",
		"AT&T node.js":            "at t (att) node js (nodejs)",
		"life-jacket":             "life jacket (lifejacket)",
		"U.S.A. e.g., a b":        "usa eg a b",
		"keeper’s O'Brien don't":  "keeper obrien (brien) dont",
		"v3.10.2 1,000 1,5 end.":  "v3.10.2 (3.10.2) 1000 1 5 end",
		"007 INV0042":             "007 (7) inv0042 (inv) (0042) (42)",
		"maxRetryCount":           "maxretrycount (maxretry) (max) (retry) (count)",
		"HTTPServer URLs":         "httpserver (http) (server) urls",
		"Müller":                  "muller (mueller)",
		"用Docker部署":               "用 docker 部 (部署) 署",
		"ｶﾞス":                     "が (がす) す",
		"\u1112\u1161\u11ab글":     "한 (한글) 글",
		"น้ำ":                     "น้ (น้\u0e4dา) \u0e4dา",
		"go 🚲👍🏽 ❤️ 🇰🇪":            "go 🚲 👍 ❤ 🇰🇪",
		strings.Repeat("x", 1000): strings.Repeat("x", MaxTermBytes),
	} {
		if got := describe(input); got != want {
			t.Errorf("%q\n got %s\nwant %s", input, got, want)
		}
	}
}

func TestTokensCoverTheOriginalText(t *testing.T) {
	const s = "Die Große oﬃce’s maxRetry"
	var covered []string
	for _, token := range Tokens(s) {
		covered = append(covered, s[token.Start:token.End])
	}
	if got, want := strings.Join(covered, "|"), "Die|Große|oﬃce|maxRetry|max|Retry"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestStems(t *testing.T) {
	for _, c := range []struct {
		language        Language
		a, b            string
		same, inflected bool
	}{
		{English, "dog", "dogs", true, true},
		{English, "mice", "mouse", true, true},
		{English, "firemen", "fireman", true, true},
		{English, "charity", "charities", true, true},
		{English, "running", "run", true, true},
		{English, "class", "classes", true, true},
		{English, "adopt", "adoption", true, false},
		{English, "organic", "organization", false, false},
		{English, "university", "universe", false, false},
		{English, "animal", "animation", false, false},
		{French, "maison", "maisons", true, true},
		{Spanish, "fundacion", "fundaciones", true, true},
		{English, "книга", "книги", true, false},
		{Other, "haus", "hau", false, true},
	} {
		if same := Stem(c.language, c.a) == Stem(c.language, c.b); same != c.same {
			t.Errorf("%s and %s share a stem: %v", c.a, c.b, same)
		}
		if inflected := IsInflection(c.a, c.b); c.same && inflected != c.inflected {
			t.Errorf("%s is an inflection of %s: %v", c.a, c.b, inflected)
		}
	}
}

func TestDetector(t *testing.T) {
	for sample, want := range map[string]Language{
		"The shelter cares for dogs and cats":            English,
		"Le refuge est ouvert pour les chiens et chats":  French,
		"El refugio cuida de los perros y de los gatos":  Spanish,
		"Das Heim ist für die Hunde und die Katzen":      Other,
		"Hunden och katten är inte hemma, men jag är":    Swedish,
		"Приют для собак и кошек, которые живут на даче": Russian,
		"Los Angeles Mission":                            English,
	} {
		var detector Detector
		for _, word := range Words(sample) {
			detector.Add(FunctionWordIn(word))
		}
		if got := detector.Language(English); got != want {
			t.Errorf("%q is language %d, want %d", sample, got, want)
		}
	}
}

func FuzzScan(f *testing.F) {
	f.Add("It's 1,000 U.S. ｶﾞ e-mails to #C++ 部署 \xff")
	f.Fuzz(func(t *testing.T, s string) {
		for _, token := range Tokens(s) {
			if token.Start < 0 || token.Start >= token.End || token.End > len(s) || !utf8.Valid(token.Term) {
				t.Fatalf("bad token %+v", token)
			}
			for language := range Language(Languages) {
				Stem(language, string(token.Term))
			}
		}
	})
}

func BenchmarkScan(b *testing.B) {
	s := strings.Repeat("The trust runs a shelter for stray dogs, and finds them well-kept homes (since 1913). ", 100)
	b.SetBytes(int64(len(s)))
	var tokenizer Tokenizer
	for b.Loop() {
		tokenizer.Scan(s, func(*Token) {})
	}
}

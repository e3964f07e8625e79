package core_test

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"winnow/core"
)

func checkLibrary(t testing.TB) *core.Library {
	t.Helper()
	library, err := core.Open(t.TempDir(), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { library.Close() })
	return library
}

func TestCheck(t *testing.T) {
	library := checkLibrary(t)
	// Model-written text. The fillers share the statement's other words, and outnumber what a check reads.
	docs := []core.Document{{ID: "ada", Title: "notes", Text: "Ada Quill was an engineer. She was born in Dayton, Ohio. Quill liked her work."}}
	for i := range 80 {
		docs = append(docs, core.Document{ID: fmt.Sprint(i), Title: "Born in Texas", Text: "Many were born in Texas, or born in Ohio."})
	}
	err := errors.Join(
		library.Put(t.Context(), "people", docs...),
		library.Put(t.Context(), "birds", core.Document{ID: "1", Title: "Penguins", Text: "Penguins eat krill."}),
	)
	if err != nil {
		t.Fatal(err)
	}
	birth := []core.Evidence{{Ref: core.Ref{Collection: "people", ID: "ada"}, Title: "notes", Sentence: "She was born in Dayton, Ohio."}}
	for _, c := range []struct {
		statement   string
		collections []string
		want        core.Judgement
	}{
		{"Quill was born in Ohio", nil, core.Judgement{Verdict: core.Supported, Evidence: birth}},
		{"Quill was born in Texas", []string{"people"}, core.Judgement{Verdict: core.Contradicted, Evidence: birth}},
		{"Quill was born in Ohio", []string{"birds"}, core.Judgement{Verdict: core.Unknown}},
		{`Zebras "AND" lions eat -grass`, nil, core.Judgement{Verdict: core.Unknown}},
	} {
		if got, err := library.Check(t.Context(), c.statement, c.collections...); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%q in %v: got %v, %v; want %v", c.statement, c.collections, got, err, c.want)
		}
	}
	for _, text := range []string{"", "the engineer", strings.Repeat("Quill won. ", 40)} {
		if _, err := library.Check(t.Context(), text); !errors.Is(err, core.ErrInvalid) {
			t.Errorf("%q: got %v, want an invalid request", text, err)
		}
	}
	if _, err := library.Check(t.Context(), "Quill was an engineer", "absent"); !errors.Is(err, core.ErrNotFound) {
		t.Errorf("an absent collection gave %v", err)
	}
}

// BenchmarkCheck checks the statement in WINNOW_BENCH_STATEMENT against the folder in WINNOW_BENCH_TEXTS.
func BenchmarkCheck(b *testing.B) {
	folder, statement := os.Getenv("WINNOW_BENCH_TEXTS"), os.Getenv("WINNOW_BENCH_STATEMENT")
	if folder == "" || statement == "" {
		b.Skip("WINNOW_BENCH_TEXTS or WINNOW_BENCH_STATEMENT is not set")
	}
	library := checkLibrary(b)
	if _, err := library.Import(b.Context(), core.Import{Path: folder}); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := library.Check(b.Context(), statement); err != nil {
			b.Fatal(err)
		}
	}
}

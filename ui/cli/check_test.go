package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"winnow/ui/cli"
)

func TestCheckCommand(t *testing.T) {
	dir := t.TempDir()
	winnow := func(args ...string) (int, string) {
		var out strings.Builder
		env := cli.Env{Stdin: strings.NewReader(""), Stdout: &out, Stderr: &out, Dir: dir, Getenv: func(string) string { return "" }}
		return cli.Run(t.Context(), env, append(args, "--data", "library")), out.String()
	}
	if err := os.WriteFile(filepath.Join(dir, "birds.csv"), []byte("id,title,text\n7,Penguins,Penguins eat krill.\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if status, out := winnow("import", "birds.csv"); status != 0 {
		t.Fatal(out)
	}
	for _, c := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{"Penguins", "eat", "krill"}, 0, "supported\n\n  Penguins eat krill.\n  (Penguins)\n"},
		{
			[]string{"--json", "Penguins do not eat krill"},
			0, `{"verdict":"contradicted","evidence":[{"id":"7","collection":"birds","title":"Penguins","sentence":"Penguins eat krill."}]}`,
		},
		{[]string{"--json", "Penguins eat grass"}, 0, `{"verdict":"unknown","evidence":[]}`},
		{[]string{"Penguins"}, 2, "has a verb"},
		{[]string{"Penguins eat krill", "--collection", "absent"}, 1, "absent"},
	} {
		if status, out := winnow(append([]string{"check"}, c.args...)...); status != c.status || !strings.Contains(out, c.want) {
			t.Errorf("%q: got %d, %q; want %d, %q", c.args, status, out, c.status, c.want)
		}
	}
}

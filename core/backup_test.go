package core

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func storedValues(t *testing.T, l *Library) map[string]string {
	values := make(map[string]string)
	check(t, l.store.Scan("", func(key string, value []byte) error {
		if !strings.HasPrefix(key, "collection/") && !strings.HasPrefix(key, "spare/") {
			values[key] = string(value)
		}
		return nil
	}))
	return values
}

func TestBackupRoundTrips(t *testing.T) {
	l, path := openStarter(t), filepath.Join(t.TempDir(), "library.zip")
	importPath(t, l, writeFile(t, t.TempDir(), "pets.csv", "id,name\n1,Rex the dog\n2,Tom\n"), "")
	check(t, l.Delete(t.Context(), "pets", "2"))
	check(t, l.SetSynonyms("pets", "dog, hound"))
	session := must(l.SignUp("Ann", "a password")).NewSession()
	session.SetQuery(Query{Text: "dog"})
	check(t, session.Vote(Ref{"pets", "1"}, Up))
	check(t, session.Save("dogs"))
	check(t, l.Backup(t.Context(), path, nil))

	other := holding(t, "1", "kept")
	check(t, must(other.SignUp("ann", "")).PauseHistory(true))
	check(t, other.Put(t.Context(), "pets", Document{ID: "9", Text: "replaced"}))
	wantList(t, "restored", must(other.Restore(t.Context(), path, nil)), "pets", "starter")
	for _, q := range []Query{{Text: "hound replaced Tom", Collections: []string{"pets"}}, {Text: "water", Collections: []string{"starter"}}} {
		wantList(t, q.Text, ids(find(t, other, q)), ids(find(t, l, q))...)
	}
	if got := other.Collections(); len(got) != 3 || got[1].Sources[0].Location != l.Collections()[0].Sources[0].Location {
		t.Errorf("got %+v", got)
	}
	if got, want := storedValues(t, other), storedValues(t, l); !reflect.DeepEqual(got, want) {
		t.Errorf("got the values %q, want %q", got, want)
	}
}

func TestABadBackupChangesNothing(t *testing.T) {
	l, dir := holding(t, "1", "a lighthouse"), t.TempDir()
	check(t, l.Backup(t.Context(), filepath.Join(dir, "good"), nil))
	good := string(must(os.ReadFile(filepath.Join(dir, "good"))))
	check(t, l.Put(t.Context(), "c", Document{ID: "2"}))
	for message, content := range map[string]string{
		"not a Winnow backup": "id,name",
		"incomplete":          good[:len(good)/2],
		"damaged":             strings.Replace(good, "lighthouse", "lightmouse", 1),
		"newer version":       strings.Replace(good, "format 1", "format 9", 1),
	} {
		if _, err := l.Restore(t.Context(), writeFile(t, dir, "bad", content), nil); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("got %v, want %q", err, message)
		}
		wantList(t, message, ids(find(t, l, Query{})), "1", "2")
	}
}

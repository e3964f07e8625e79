package core

import (
	"errors"
	"maps"
	"strings"
	"testing"
)

func asking(t *testing.T, p *Profile, text string) *Session {
	s := p.NewSession()
	_, err := s.Search(t.Context(), Query{Text: text})
	check(t, err)
	return s
}

func historyOf(p *Profile) (lines []string) {
	for _, e := range must(p.History()) {
		lines = append(lines, strings.TrimSpace(e.Query.Text+": "+string(e.Action)+" "+e.Title))
	}
	return lines
}

func TestHistoryHoldsWhatWasMeant(t *testing.T) {
	l := withAnimals(t, t.TempDir())
	p := l.DefaultProfile()
	s := p.NewSession()
	for _, typed := range []string{"d", "do", "dogs"} {
		must(s.Search(t.Context(), Query{Text: typed, Typing: true}))
	}
	check(t, s.Opened(Ref{ID: "dog2"}))
	check(t, s.Vote(Ref{ID: "dog1"}, Up))
	must(s.Undo())
	check(t, s.Remember())
	check(t, asking(t, p, "cats").Remember())
	wantList(t, "history", historyOf(p),
		"cats: searched", "dogs: withdrew vote Harbour Dogs", "dogs: voted up Harbour Dogs", "dogs: opened Paws", "dogs: searched")

	check(t, asking(t, p, "DOGS ").Remember())
	if recent := must(p.RecentSearches(nil, 5)); len(recent) != 2 || recent[0].Text != "DOGS" || recent[1].Text != "cats" {
		t.Errorf("recent searches: %+v", recent)
	}
	wantList(t, "another profile's history", historyOf(must(l.SignUp("Ana", ""))))
}

func TestSavedSearchKeepsItsVotes(t *testing.T) {
	dir := t.TempDir()
	l := withAnimals(t, dir)
	p := l.DefaultProfile()
	check(t, p.PauseHistory(true))
	s := asking(t, p, "dogs")
	check(t, s.Vote(Ref{ID: "dog1"}, Down))
	check(t, s.Save("Walkies"))
	check(t, s.Vote(Ref{ID: "dog2"}, Up))
	check(t, s.Vote(Ref{ID: "dog1"}, Up))
	must(s.Undo())
	s.SetQuery(Query{Text: "cats"})
	check(t, s.Vote(Ref{ID: "cat1"}, Up))
	if s.Name() != "" {
		t.Errorf("a new query is still named %q", s.Name())
	}
	check(t, l.Close())

	p = openAt(t, dir).DefaultProfile()
	s, q, err := p.ResumeSearch("walkies")
	check(t, err)
	q.Collections = nil // the default ones are the same
	wantList(t, "first result", ids(must(s.Search(t.Context(), q)))[:1], "dog2")
	if want := (map[Ref]Vote{{"c", "dog1"}: Down, {"c", "dog2"}: Up}); !maps.Equal(s.Votes(), want) {
		t.Errorf("votes %v, want %v", s.Votes(), want)
	}
	if saved := must(p.Saved()); len(saved) != 1 || saved[0].Up != 1 || saved[0].Down != 1 || saved[0].Query.Text != "dogs" {
		t.Errorf("saved: %+v", saved)
	}
	if _, err := p.ResumeSift(t.Context(), "walkies", nil); !errors.Is(err, ErrInvalid) {
		t.Errorf("a search resumed as a sift: %v", err)
	}
	check(t, p.DeleteSaved("Walkies"))
	if _, _, err := p.ResumeSearch("Walkies"); !errors.Is(err, ErrNotFound) {
		t.Errorf("after deleting: %v", err)
	}
}

func TestSignIn(t *testing.T) {
	l := open(t)
	must(l.SignUp("Ana", "sesame"))
	for password, want := range map[string]error{"": ErrPasswordNeeded, "barley": ErrWrongPassword, "sesame": nil} {
		if _, err := l.SignIn("Ana", password); !errors.Is(err, want) {
			t.Errorf("password %q: %v, want %v", password, err, want)
		}
	}
	if accounts := must(l.Accounts()); len(accounts) != 2 || accounts[1] != (Account{"Ana", true}) {
		t.Errorf("accounts: %v", accounts)
	}
	check(t, l.DeleteProfile("Ana"))
	if accounts := must(l.Accounts()); len(accounts) != 1 || must(l.SignIn(accounts[0].Name, "")) != l.DefaultProfile() {
		t.Errorf("after deleting: %v", accounts)
	}
}

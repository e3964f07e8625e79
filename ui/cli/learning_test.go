package cli

import (
	"slices"
	"strings"
	"testing"
)

func TestSiftFromAFile(t *testing.T) {
	s := withPets(t)
	s.write("votes.tsv", "query-id\tcorpus-id\tscore\nq\t2\t1\n")
	if got := strings.Fields(s.run("sift", "--relevant", "1", "--votes", "votes.tsv")); !slices.Equal(got, []string{"2", "3"}) {
		t.Errorf("showed %q", got)
	}
	s.wantOutput("[]", "history", "--json")
}

func TestSiftByHandIsSavedAndResumed(t *testing.T) {
	s := withPets(t)
	s.stdin = "n\nu\nwhat?\nY\nq\n"
	s.wantOutput("1 found in 1 read, 2 unread", "sift", "shelter", "dogs", "--save", "review")
	s.stdin = "n"
	s.wantOutput("1 found in 2 read, 1 unread; 1 since the last find", "sift", "--resume", "review")
	s.wantOutput("review  sift  1 up, 1 down  shelter dogs", "saved")
	s.wantOutput("1,Harbour Dogs,A shelter for stray dogs,https://dogs.example.org,,relevant", "saved", "export", "review")
	s.wantOutput("decision: not relevant", "saved", "export", "review", "--format", "ris")
	s.run("saved", "remove", "review")
	s.wantOutput("[]", "saved", "--json")
}

func TestSavedSearchCommands(t *testing.T) {
	s := withPets(t)
	s.run("search", "shelter", "--relevant", "2", "--save", "cats")
	if got := s.search("--resume", "cats", "--not-relevant", "3", "--limit", "1"); got.Query != "shelter" || len(got.Hits) != 1 || got.Hits[0].ID != "2" {
		t.Errorf("resumed: %+v", got)
	}
	s.wantOutput(`"relevant":1,"not_relevant":1`, "saved", "--json")
}

func TestHistoryAndRecommendCommands(t *testing.T) {
	s := withPets(t)
	s.run("search", "stray", "--relevant", "1")
	s.wantOutput("Because you liked “Harbour Dogs”", "recommend")
	s.wantOutput(`[{"id":"2"`, "recommend", "--json")
	s.run("history", "pause")
	s.run("search", "unrecorded")
	s.run("history", "resume")
	s.run("search", "novels")
	if got := s.run("history"); strings.Count(got, "\n") != 3 || !strings.Contains(got, "novels") || strings.Contains(got, "unrecorded") {
		t.Errorf("history:\n%s", got)
	}
	s.run("history", "clear")
	s.wantOutput("[]", "recommend", "--json")
}

func TestProfileCommands(t *testing.T) {
	s := withPets(t)
	s.password = "sesame"
	s.wantOutput("cannot be recovered", "profile", "add", "Ana")
	s.wantOutput(`{"name":"Ana","password":true}`, "profile", "--json")
	s.run("--profile", "ana", "search", "novels")
	s.wantOutput("[]", "history", "--json")
	for password, message := range map[string]string{"": "WINNOW_PASSWORD", "barley": "password is wrong"} {
		s.password = password
		if status, _, stderr := s.try("history", "clear", "--profile", "Ana"); status != exitFailed || !strings.Contains(stderr, message) {
			t.Errorf("password %q: exit %d, %s", password, status, stderr)
		}
	}
	s.password = "sesame"
	s.wantOutput("novels", "history", "--profile", "Ana")
	s.run("profile", "remove", "Ana")
	if got := s.run("profile"); got != "Default\n" {
		t.Errorf("profiles: %q", got)
	}
}

func TestLearningFailures(t *testing.T) {
	s := withPets(t)
	s.write("two.tsv", "a\t1\t1\nb\t2\t1\n")
	s.run("search", "dogs", "--save", "taken")
	for args, message := range map[string]string{
		"sift --relevant 99":         "may have been removed",
		"sift --votes two.tsv":       "2 queries",
		"sift --resume nothing":      "no saved search",
		"sift --resume taken":        "not a sift",
		"sift --save Taken":          "is taken",
		"search cats --resume taken": "leave them out",
		"search x --profile nobody":  "no profile",
		"profile remove default":     "cannot be deleted",
		"profile add Ana --password": "no terminal",
	} {
		if status, stdout, stderr := s.try(strings.Fields(args)...); status == exitDone || stdout != "" || !strings.Contains(stderr, message) {
			t.Errorf("%s: exit %d, output %q, message %q", args, status, stdout, stderr)
		}
	}
}

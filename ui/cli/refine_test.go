package cli

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRefineReadsOneAnswerALine(t *testing.T) {
	s := withPets(t)
	s.stdin = "perhaps\n YES \r\nn"
	s.wantOutput("Precision: 0.50\n\nThe target is met.", "refine", "shelter", "0.5")
	s.stdin = "y\n"
	if status, _, stderr := s.try("refine", "shelter", "0.5"); status != exitFailed || !strings.Contains(stderr, "answers ended") {
		t.Errorf("exit %d: %s", status, stderr)
	}
}

// interruptedInput is a user who presses Ctrl+C instead of answering.
type interruptedInput struct {
	interrupt func()
	done      <-chan struct{}
}

func (in interruptedInput) Read([]byte) (int, error) {
	in.interrupt()
	<-in.done
	return 0, io.EOF
}

func TestRefineStopsAtAQuestionAndKeepsItsTranscript(t *testing.T) {
	s := withPets(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var stderr strings.Builder
	status := Run(ctx, Env{
		Stdin: interruptedInput{interrupt, t.Context().Done()}, Stdout: io.Discard, Stderr: &stderr, Dir: s.dir,
		Getenv: func(string) string { return "" },
	}, []string{"refine", "shelter", "1", "--data", "library", "--transcript", "rounds.txt"})
	transcript, _ := os.ReadFile(filepath.Join(s.dir, "rounds.txt"))
	if status != exitFailed || !strings.Contains(stderr.String(), "stopped") || !strings.Contains(string(transcript), "Round 1: shelter") {
		t.Errorf("exit %d, message %q, transcript %q", status, stderr.String(), transcript)
	}
}

package handover

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

func offer(t *testing.T, run func(context.Context, Command) int) (dir string, stop func()) {
	t.Helper()
	dir = t.TempDir()
	stop, err := Offer(dir, Service{Version: "1", Run: run})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(stop)
	return dir, stop
}

func run(ctx context.Context, dir string, c Command) (int, error) {
	guest, err := Dial(context.WithoutCancel(ctx), dir)
	if err != nil {
		return 0, err
	}
	defer guest.Close()
	c.Stdout, c.Stderr = cmp.Or(c.Stdout, io.Discard), cmp.Or(c.Stderr, io.Discard)
	return guest.Run(ctx, c)
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

type typist func(ctx context.Context, prompt string) (string, error)

func (f typist) ReadPassword(ctx context.Context, prompt string) (string, error) {
	return f(ctx, prompt)
}
func (f typist) ReadKey(ctx context.Context) (string, error) { return f(ctx, "") }

// onOutput calls f when the command writes.
func onOutput(f func()) io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		f()
		return len(p), nil
	})
}

func TestEverythingCrosses(t *testing.T) {
	dir, _ := offer(t, func(ctx context.Context, c Command) int {
		password, err := c.Keyboard.ReadPassword(ctx, "Password: ")
		key, _ := c.Keyboard.ReadKey(ctx)
		fmt.Fprintf(c.Stderr, "%q %s %d %t %s %s %v", c.Args, c.Dir, c.ProcessID, c.Interactive, c.Getenv("KEY"), password+key, err)
		input, _ := io.ReadAll(c.Stdin)
		if _, err := c.Stdout.Write(input); err != nil {
			return 1
		}
		return 2
	})
	var guests sync.WaitGroup
	for n := range byte(8) {
		guests.Go(func() {
			input := make([]byte, 3*chunkBytes+1)
			_, _ = rand.NewChaCha8([32]byte{n}).Read(input)
			var stdout, stderr bytes.Buffer
			status, err := run(t.Context(), dir, Command{
				Args: []string{"caf\xe9", ""}, Dir: "here", ProcessID: 7, Interactive: true,
				Stdin: bytes.NewReader(input), Stdout: &stdout, Stderr: &stderr, Getenv: strings.ToLower,
				Keyboard: typist(func(_ context.Context, prompt string) (string, error) { return prompt + "x", nil }),
			})
			const want = `["caf\xe9" ""] here 7 true key Password: xx <nil>`
			if status != 2 || err != nil || stderr.String() != want || !bytes.Equal(stdout.Bytes(), input) {
				t.Errorf("status %d, %v, %d bytes out, and %s", status, err, stdout.Len(), &stderr)
			}
		})
	}
	guests.Wait()
}

func TestInputIsLeftUnlessAskedFor(t *testing.T) {
	dir, _ := offer(t, func(_ context.Context, c Command) int {
		if c.Keyboard != nil {
			return 1
		}
		return 0
	})
	input := strings.NewReader("for the next command")
	if status, err := run(t.Context(), dir, Command{Stdin: input}); status != 0 || err != nil || input.Len() != int(input.Size()) {
		t.Errorf("status %d, %v, %d bytes left", status, err, input.Len())
	}
}

func TestInterruptEndsAWaitForInput(t *testing.T) {
	dir, _ := offer(t, func(_ context.Context, c Command) int {
		fmt.Fprint(c.Stdout, "ready")
		_, err := io.ReadAll(c.Stdin)
		fmt.Fprint(c.Stderr, err)
		return 1
	})
	ctx, cancel := context.WithCancel(t.Context())
	silent, keyboard := io.Pipe()
	defer keyboard.Close()
	var stderr strings.Builder
	status, err := run(ctx, dir, Command{Stdin: silent, Stdout: onOutput(cancel), Stderr: &stderr})
	if status != 1 || err != nil || stderr.String() != context.Canceled.Error() {
		t.Errorf("status %d, %v, %q", status, err, &stderr)
	}
}

func TestClosingTheHostEndsAPrompt(t *testing.T) {
	dir, stop := offer(t, func(ctx context.Context, c Command) int {
		_, _ = c.Keyboard.ReadKey(ctx)
		fmt.Fprint(c.Stderr, context.Cause(ctx))
		return 1
	})
	var stderr strings.Builder
	restored := false
	status, err := run(t.Context(), dir, Command{Stderr: &stderr, Keyboard: typist(func(ctx context.Context, _ string) (string, error) {
		go stop()
		<-ctx.Done()
		restored = true
		return "", ctx.Err()
	})})
	if status != 1 || err != nil || !restored || stderr.String() != ErrHostClosed.Error() {
		t.Errorf("status %d, %v, restored %t, %q", status, err, restored, &stderr)
	}
	if _, err := Dial(t.Context(), dir); err == nil {
		t.Error("a closed host answered")
	}
}

func flood(_ context.Context, c Command) int {
	for {
		if _, err := c.Stdout.Write(make([]byte, chunkBytes)); err != nil {
			return 1
		}
	}
}

func TestAStalledGuestDoesNotKeepTheHostOpen(t *testing.T) {
	dir, stop := offer(t, flood)
	if _, err := run(t.Context(), dir, Command{Stdout: onOutput(stop)}); !errors.Is(err, ErrHostLost) {
		t.Errorf("got %v", err)
	}
}

func TestAGuestThatCannotWriteCancelsItsCommand(t *testing.T) {
	cancelled, full := make(chan bool), errors.New("disk full")
	dir, _ := offer(t, func(ctx context.Context, c Command) int {
		fmt.Fprint(c.Stdout, "result")
		<-ctx.Done()
		close(cancelled)
		return 0
	})
	if _, err := run(t.Context(), dir, Command{Stdout: writerFunc(func([]byte) (int, error) { return 0, full })}); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
	<-cancelled
}

func TestAPanicFailsOnlyItsCommand(t *testing.T) {
	dir, _ := offer(t, func(context.Context, Command) int { panic("a fault") })
	var stderr strings.Builder
	if status, err := run(t.Context(), dir, Command{Stderr: &stderr}); status != 1 || err != nil || !strings.Contains(stderr.String(), "a fault") {
		t.Errorf("status %d, %v, %q", status, err, &stderr)
	}
}

func TestKilledHost(t *testing.T) {
	const variable = "WINNOW_TEST_HOST"
	if dir := os.Getenv(variable); dir != "" {
		if _, err := Offer(dir, Service{Run: flood}); err != nil {
			t.Fatal(err)
		}
		fmt.Println()
		select {}
	}
	dir := t.TempDir()
	host := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestKilledHost$")
	host.Env = append(os.Environ(), variable+"="+dir)
	ready, err := host.StdoutPipe()
	if err := cmp.Or(err, host.Start()); err != nil {
		t.Fatal(err)
	}
	_, _ = ready.Read(make([]byte, 1))
	if _, err := run(t.Context(), dir, Command{Stdout: onOutput(func() { _ = host.Process.Kill() })}); !errors.Is(err, ErrHostLost) {
		t.Errorf("got %v", err)
	}
	_ = host.Wait()
	if _, err := Dial(t.Context(), dir); err == nil {
		t.Error("a killed host answered")
	}
	address, _ := os.ReadFile(filepath.Join(dir, addressFile))
	Forget(dir)
	for _, path := range []string{string(address), filepath.Join(dir, addressFile)} {
		if _, err := os.Stat(path); err == nil {
			t.Errorf("%s was left behind", path)
		}
	}
}

package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"
)

// keyboard returns the descriptor of standard input, if that is a terminal.
func (a *app) keyboard() (fd int, ok bool) {
	file, isFile := a.Stdin.(*os.File)
	if !isFile {
		return 0, false
	}
	return int(file.Fd()), term.IsTerminal(int(file.Fd()))
}

// await gives up on a read when ctx ends, which the read itself cannot.
func await[T any](ctx context.Context, read func() (T, error)) (value T, err error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		value, err := read()
		done <- outcome{value, err}
	}()
	select {
	case <-ctx.Done():
		return value, ctx.Err()
	case got := <-done:
		return got.value, got.err
	}
}

// askPassword reads a password without showing it.
func (a *app) askPassword(ctx context.Context, prompt string) (string, error) {
	fd, ok := a.keyboard()
	if !ok {
		return "", errors.New("there is no terminal to ask for the password; put it in WINNOW_PASSWORD")
	}
	state, err := term.GetState(fd)
	if err != nil {
		return "", err
	}
	fmt.Fprint(a.Stderr, prompt)
	password, err := await(ctx, func() ([]byte, error) { return term.ReadPassword(fd) })
	fmt.Fprintln(a.Stderr)
	return string(password), errors.Join(err, term.Restore(fd, state))
}

// readAnswer reads one key from a terminal, else one line, in lower case. It returns io.EOF at the end of input.
func (a *app) readAnswer(ctx context.Context, input *bufio.Reader) (string, error) {
	fd, ok := a.keyboard()
	if !ok {
		line, err := await(ctx, func() (string, error) { return input.ReadString('\n') })
		if line != "" {
			err = nil
		}
		return strings.ToLower(strings.TrimSpace(line)), err
	}
	state, err := term.MakeRaw(fd)
	if err != nil {
		return "", err
	}
	// One read takes all the bytes of a key such as an arrow.
	key, err := await(ctx, func() (string, error) {
		bytes := make([]byte, 16)
		n, err := input.Read(bytes)
		return string(bytes[:n]), err
	})
	if key == "\x03" || key == "\x04" { // Ctrl+C and Ctrl+D
		err = io.EOF
	}
	return strings.ToLower(key), errors.Join(err, term.Restore(fd, state))
}

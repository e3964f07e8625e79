// Winnow is a desktop search app that works offline and learns from thumbs up and down.
// With a command it works in the terminal; with none it opens the window.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"

	"winnow/core"
	"winnow/ui/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	os.Exit(cli.Run(ctx, cli.Env{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Getenv: os.Getenv,
		Interactive: term.IsTerminal(int(os.Stderr.Fd())),
		Version:     detail("Version"),
		Options:     core.Options{Starter: starter},
		Window:      openWindow,
	}, os.Args[1:]))
}

func openWindow(string) error { return errors.New("this build has no window; see winnow --help") }

// Winnow is a desktop search app that works offline and learns from thumbs up and down.
// With a command it works in the terminal; with none it opens the window.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"golang.org/x/term"

	"winnow/core"
	"winnow/ui"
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
		Window:      func(dir string) error { return openWindow(ctx, dir) },
	}, os.Args[1:]))
}

func openWindow(ctx context.Context, dir string) error {
	if !ui.HasDisplay() {
		return errors.New("there is no display, so the window cannot open; see winnow --help for the commands")
	}
	app.SetMetadata(fyne.AppMetadata{
		ID: detail("ID"), Name: detail("Name"), Version: detail("Version"),
		Icon:       fyne.NewStaticResource("icon.png", icon),
		Migrations: map[string]bool{"fyneDo": true},
	})
	desktop := app.NewWithID(detail("ID"))
	library, err := core.Open(dir, core.Options{Starter: starter})
	if err != nil {
		ui.NewRefusal(desktop, err).Run(ctx)
		return err
	}
	ui.New(desktop, library).Run(ctx)
	return library.Close()
}

package ui

import (
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

const (
	prefProfile     = "profile"
	encryptionTerms = "A password encrypts the profile’s history, votes and saved searches. Collections are not encrypted."
	lostPassword    = "A lost password cannot be recovered, and nor can what it protects."
)

// resumeProfile opens the profile that was last in use. One with a password is only offered.
func (w *Window) resumeProfile() {
	w.profile = w.library.DefaultProfile()
	name := w.prefs.String(prefProfile)
	if name == "" {
		return
	}
	if profile, err := w.library.SignIn(name, ""); err == nil {
		w.profile = profile
	} else if errors.Is(err, core.ErrPasswordNeeded) {
		w.notify("You are in the default profile, since "+quoted(name)+" needs its password.", action{"Sign in…", func() { w.askForPassword(name) }})
	}
}

// useProfile switches profile, and leaves nothing of the last one's on show.
func (w *Window) useProfile(profile *core.Profile) {
	w.profile, w.recorder = profile, recorder{settle: w.recorder.settle}
	w.prefs.SetString(prefProfile, profile.Name())
	w.refining.forget()
	w.backToSearch()
	w.fill(w.notices)
	w.search.model.choose(w.search.model.chosen)
	w.search.goHome()
	w.notify("You are now in the profile " + quoted(profile.Name()) + ".")
}

// newProfileButton names the profile in use on Home, unless it is the default one.
func (w *Window) newProfileButton() (button *widgets.Button, update func()) {
	button = widgets.NewButton(widgets.Quiet, "", w.showProfiles).WithIcon(theme.AccountIcon())
	button.Hint = "Switch profile"
	return button, func() {
		button.Text = w.profile.Name()
		widgets.SetVisible(button, w.profile != w.library.DefaultProfile())
	}
}

func (w *Window) showProfiles() {
	list := widgets.Column(0)
	add := widgets.NewButton(widgets.Secondary, "New profile…", w.showSignUp).WithIcon(theme.ContentAddIcon())
	page := w.newFormPage("Profiles", add,
		widgets.NewText("Each profile keeps its own history, votes and saved searches. Collections are shared by all.", widgets.Muted),
		list, widgets.NewText(encryptionTerms+" "+lostPassword, widgets.Caption))
	page.focus = add
	w.show(page)
	background(w, func(context.Context) ([]core.Account, error) { return w.library.Accounts() }, func(accounts []core.Account, err error) {
		if err != nil {
			w.fail(err)
			return
		}
		var rows []fyne.CanvasObject
		for _, account := range accounts {
			rows = append(rows, widgets.Rule(), w.accountRow(account))
		}
		w.fill(list, widgets.Panel(rows[1:]...))
	})
}

func (w *Window) accountRow(account core.Account) fyne.CanvasObject {
	standard := w.library.DefaultProfile()
	inUse, isStandard := account.Name == w.profile.Name(), account.Name == standard.Name()
	about := "No password"
	if account.HasPassword {
		about = "Encrypted with a password"
	}
	tile := widgets.NewTile(36)
	tile.Set(account.Name, nil)
	row := widgets.Row(12, tile, widgets.Fill(widgets.Column(0,
		widgets.NewText(account.Name, widgets.Strong.Clamp(1)), widgets.NewText(about, widgets.Caption.Clamp(1)))))
	offer := func(text string, run func()) { row.Add(widgets.NewButton(widgets.Secondary, text, run)) }
	switch {
	case inUse:
		row.Add(widgets.Tinted(widgets.ColorTint, widgets.Pad(3, 9, widgets.NewText("In use", widgets.Caption.In(widgets.ColorAccent).Clamp(1)))))
		if !isStandard {
			offer("Sign out", func() { w.useProfile(standard) })
		}
	case account.HasPassword:
		offer("Sign in…", func() { w.askForPassword(account.Name) })
	default:
		offer("Switch", func() { w.switchTo(account.Name) })
	}
	if !isStandard {
		row.Add(widgets.NewIconButton(theme.DeleteIcon(), "Delete "+quoted(account.Name), func() { w.askToDeleteProfile(account.Name) }))
	}
	return row
}

func (w *Window) switchTo(name string) {
	background(w, func(context.Context) (*core.Profile, error) { return w.library.SignIn(name, "") }, func(profile *core.Profile, err error) {
		if err != nil {
			w.fail(err)
			return
		}
		w.useProfile(profile)
	})
}

func (w *Window) askForPassword(name string) {
	var dialog *widgets.Popup
	var password *formField
	var submit *widgets.Button
	submit = widgets.NewButton(widgets.Primary, "Sign in", func() {
		typed := password.Text
		submit.Disable()
		background(w, func(context.Context) (*core.Profile, error) { return w.library.SignIn(name, typed) }, func(profile *core.Profile, err error) {
			submit.Enable()
			switch {
			case w.window.Canvas().Overlays().Top() != dialog: // cancelled meanwhile
			case errors.Is(err, core.ErrWrongPassword):
				password.SetText("")
				password.complain("That is not the password. Try again.")
			case err != nil:
				password.complain(sentence(err))
			default:
				dialog.Close()
				w.useProfile(profile)
			}
		})
	})
	password = w.newFormField("", func() { submit.Tapped(nil) })
	password.Password = true
	dialog, _ = w.showFormDialog("Sign in to "+quoted(name), submit, password.stacked("Password", lostPassword))
	w.window.Canvas().Focus(password.Entry)
}

func (w *Window) showSignUp() {
	var name, password, again *formField
	var submit *widgets.Button
	submit = widgets.NewButton(widgets.Primary, "Create", func() {
		typedName, typedPassword := name.Text, password.Text
		switch {
		case strings.TrimSpace(typedName) == "":
			name.complain("Type a name for the profile.")
		case again.Text == "" && typedPassword != "":
			again.complain("Type the password once more.")
		case again.Text != typedPassword:
			again.complain("The two passwords differ. Type them again.")
		default:
			submit.Disable()
			background(w, func(context.Context) (*core.Profile, error) { return w.library.SignUp(typedName, typedPassword) },
				func(profile *core.Profile, err error) {
					if submit.Enable(); err != nil {
						name.complain(sentence(err))
						return
					}
					w.useProfile(profile)
				})
		}
	})
	press := func() { submit.Tapped(nil) }
	name, password, again = w.newFormField("", press), w.newFormField("None", press), w.newFormField("", press)
	password.Password, again.Password = true, true
	const fieldWidth = 280
	page := w.newFormPage("New profile", submit,
		widgets.Panel(name.setting("Name", "", fieldWidth), widgets.Rule(),
			password.setting("Password", "Optional.", fieldWidth), again.setting("Password again", "", fieldWidth)),
		widgets.Tinted(widgets.ColorTint, widgets.Pad(12, 18, widgets.Column(4,
			widgets.NewText(encryptionTerms, widgets.Body), widgets.NewText(lostPassword, widgets.Strong)))))
	page.focus = name.Entry
	w.show(page)
}

func (w *Window) askToDeleteProfile(name string) {
	w.confirm("Delete the profile "+quoted(name)+"?", "Its history, votes and saved searches are erased for good. Collections are kept.", "Delete", func() {
		from := w.top()
		w.perform(func() error { return w.library.DeleteProfile(name) }, func(err error) {
			if err != nil {
				w.fail(err)
				return
			}
			if name == w.profile.Name() {
				w.useProfile(w.library.DefaultProfile())
			} else if w.top() == from {
				w.showProfiles()
			}
			w.notify("Deleted the profile " + quoted(name) + ".")
		})
	})
}

package core

import (
	"sync"

	"winnow/core/internal/profile"
	"winnow/core/internal/profile/seal"
)

// Errors of [Library.SignIn].
var (
	ErrPasswordNeeded = profile.ErrPasswordNeeded
	ErrWrongPassword  = seal.ErrWrongPassword
)

// Profile holds one person's history, votes and saved searches; collections are shared by all.
// To switch profile, use another: there is nothing to close. It is safe for concurrent use.
type Profile struct {
	library *Library
	data    *profile.Profile
	// refused holds what was voted down since signing in, so that none of it is recommended while history is paused.
	refused      map[Ref]bool
	refusedMutex sync.Mutex
}

// Account describes a profile to someone who has not signed in.
type Account struct {
	Name        string
	HasPassword bool
}

// DefaultProfile returns the profile that is always there and needs no sign-in.
func (l *Library) DefaultProfile() *Profile { return l.defaultProfile }

func (l *Library) openProfiles() {
	l.profiles = profile.NewRegistry(l.store)
	l.defaultProfile = &Profile{library: l, data: l.profiles.Default()}
}

// Accounts lists the profiles, the default one first.
func (l *Library) Accounts() ([]Account, error) {
	stored, err := l.profiles.Accounts()
	accounts := make([]Account, len(stored))
	for i, account := range stored {
		accounts[i] = Account{account.Name, account.Lock != nil}
	}
	return accounts, err
}

// SignUp makes a profile. With a password, its history, votes and saved searches are
// encrypted, and are lost for good if the password is. Collections are never encrypted.
func (l *Library) SignUp(name, password string) (*Profile, error) {
	data, err := l.profiles.Create(name, password)
	if err != nil {
		return nil, err
	}
	return &Profile{library: l, data: data}, nil
}

// SignIn opens a profile by its name, in any letter case. Checking a password is slow on purpose.
func (l *Library) SignIn(name, password string) (*Profile, error) {
	data, err := l.profiles.Open(name, password)
	if err != nil {
		return nil, err
	}
	if data.ID == l.defaultProfile.data.ID {
		return l.defaultProfile, nil
	}
	return &Profile{library: l, data: data}, nil
}

// DeleteProfile erases a profile with all that it holds. It needs no password, so that
// a profile whose password is lost can still be removed.
func (l *Library) DeleteProfile(name string) error { return l.profiles.Delete(name) }

func (p *Profile) refuse(ref Ref) {
	p.refusedMutex.Lock()
	defer p.refusedMutex.Unlock()
	if p.refused == nil {
		p.refused = make(map[Ref]bool)
	}
	p.refused[ref] = true
}

// Name returns the profile's name.
func (p *Profile) Name() string { return p.data.Name }

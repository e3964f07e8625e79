package ui

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"sync"

	"fyne.io/fyne/v2"
)

// preferenceFile keeps settings in a library's folder. Fyne's own store empties its file
// before each write, so quitting at that moment loses them all; this one is swapped in whole.
type preferenceFile struct {
	path   string // empty keeps them in memory only
	mutex  sync.Mutex
	values map[string]string
}

// openPreferenceFile starts from the defaults if there is no file, or it cannot be read.
func openPreferenceFile(dir string) *preferenceFile {
	f := &preferenceFile{values: make(map[string]string)}
	if dir == "" {
		return f
	}
	f.path = filepath.Join(dir, "window.json")
	if content, err := os.ReadFile(f.path); err == nil && (json.Unmarshal(content, &f.values) != nil || f.values == nil) {
		f.values = make(map[string]string)
	}
	return f
}

func (f *preferenceFile) String(key string) string {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.values[key]
}

// SetString with an empty value returns a setting to its default.
func (f *preferenceFile) SetString(key, value string) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.values[key] == value {
		return
	}
	if f.values[key] = value; f.path == "" {
		return
	}
	content, _ := json.Marshal(f.values) // a map of strings
	err := os.WriteFile(f.path+".new", content, 0o600)
	if err == nil {
		err = os.Rename(f.path+".new", f.path)
	}
	if err != nil {
		fyne.LogError("The settings could not be saved", err)
	}
}

func (f *preferenceFile) SetBool(key string, value bool) { f.SetString(key, strconv.FormatBool(value)) }
func (f *preferenceFile) SetInt(key string, value int)   { f.SetString(key, strconv.Itoa(value)) }

func (f *preferenceFile) SetFloat(key string, value float64) {
	f.SetString(key, strconv.FormatFloat(value, 'g', -1, 64))
}

func (f *preferenceFile) Bool(key string) bool { return f.String(key) == "true" }

func (f *preferenceFile) stringOr(key, usual string) string { return cmp.Or(f.String(key), usual) }

func (f *preferenceFile) intOr(key string, usual int) int {
	if value, err := strconv.Atoi(f.String(key)); err == nil {
		return value
	}
	return usual
}

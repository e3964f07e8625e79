package main

import (
	_ "embed"
	"regexp"
)

//go:embed assets/starter.jsonl
var starter []byte

//go:embed assets/icon.png
var icon []byte

//go:embed FyneApp.toml
var appDetails string

// detail returns a value from FyneApp.toml, the one source of the app's name, id and version.
func detail(key string) string {
	return regexp.MustCompile(`(?m)^\s*` + key + ` = "(.*)"`).FindStringSubmatch(appDetails)[1]
}

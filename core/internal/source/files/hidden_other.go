//go:build !windows

package files

import "io/fs"

// markedHidden is false here, where a leading dot is what hides a file.
func markedHidden(fs.FileInfo) bool { return false }

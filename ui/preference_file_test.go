package ui

import (
	"path/filepath"
	"testing"
)

func TestSettingsOutliveTheWindowAndABrokenFile(t *testing.T) {
	for _, before := range []string{"", "null", `{"limit": 5`, `{"limit":"many"}`} {
		dir := t.TempDir()
		write(t, filepath.Join(dir, "window.json"), before)
		first := openPreferenceFile(dir)
		if got := first.intOr(prefLimit, 7); got != 7 {
			t.Errorf("%q gives the limit %d", before, got)
		}
		first.SetInt(prefLimit, 50)
		if got := openPreferenceFile(dir).intOr(prefLimit, 7); got != 50 {
			t.Errorf("after %q, the limit came back as %d", before, got)
		}
	}
}

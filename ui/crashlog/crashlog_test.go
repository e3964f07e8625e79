package crashlog

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestOnlyACrashLeavesALog(t *testing.T) {
	if dir := os.Getenv("WINNOW_TEST_DIR"); dir != "" {
		Start(dir, "1.2.3")
		if os.Getenv("WINNOW_TEST_END") == "kill" {
			os.Exit(1)
		}
		go panic("a fault")
		select {}
	}
	dir := t.TempDir()
	for _, end := range []string{"crash", "kill"} {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestOnlyACrashLeavesALog$")
		child.Env = append(os.Environ(), "WINNOW_TEST_DIR="+dir, "WINNOW_TEST_END="+end)
		if child.Run() == nil {
			t.Fatal("the child did not fail")
		}
		crashed, stop := Start(dir, "1.2.4")
		stop()
		log, _ := os.ReadFile(Path(dir))
		if crashed != (end == "crash") || !strings.HasPrefix(string(log), "Winnow 1.2.3") || !strings.Contains(string(log), "panic: a fault") {
			t.Errorf("after a %s: crashed is %t, and the log holds %q", end, crashed, log)
		}
	}
	if files, _ := os.ReadDir(dir); len(files) != 1 {
		t.Errorf("a clean exit left %v", files)
	}
}

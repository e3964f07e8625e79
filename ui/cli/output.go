package cli

import (
	"fmt"
	"strings"
	"unicode"

	"winnow/core"
)

// printable keeps stored text from being taken by a terminal as commands.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, s)
}

// oneLine is printable for a title or a name.
func oneLine(s string) string { return strings.Join(strings.Fields(printable(s)), " ") }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

const clearLine = "\r\x1b[K"

// showProgress keeps one line up to date, where a person is watching.
func (a *app) showProgress(p core.Progress) {
	if !a.Interactive {
		return
	}
	line := fmt.Sprintf("%s: %s", p.Stage, plural(p.Documents, "document"))
	if p.Total > 0 {
		line += fmt.Sprintf(" (%d%%)", 100*p.Done/p.Total)
	}
	fmt.Fprint(a.Stderr, clearLine, line)
}

func (a *app) endProgress() {
	if a.Interactive {
		fmt.Fprint(a.Stderr, clearLine)
	}
}

func (a *app) showSkips(report core.Report) {
	a.endProgress()
	for _, skip := range report.Skipped {
		fmt.Fprintf(a.Stderr, "skipped %s: %s\n", oneLine(skip.Where), oneLine(skip.Reason))
	}
	if more := report.SkippedCount - len(report.Skipped); more > 0 {
		fmt.Fprintf(a.Stderr, "skipped %d more\n", more)
	}
}

// showReport ends a job: what was skipped goes to standard error, also when the job failed with err.
func (a *app) showReport(report core.Report, err error) error {
	if a.showSkips(report); err != nil {
		return err
	}
	line := fmt.Sprintf("%s: stored %s", oneLine(report.Collection), plural(report.Stored, "document"))
	if report.Removed > 0 {
		line += fmt.Sprintf(", removed %d", report.Removed)
	}
	if report.SkippedCount > 0 {
		line += fmt.Sprintf(", skipped %d", report.SkippedCount)
	}
	a.announce(fmt.Sprintf("updated %s, which now holds %s", report.Collection, plural(report.Documents, "document")))
	_, err = fmt.Fprintf(a.Stdout, "%s; it now holds %d\n", line, report.Documents)
	return err
}

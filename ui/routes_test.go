package ui

import (
	"net"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"winnow/ui/crashlog"
	"winnow/ui/widgets"
)

func answers(address string) bool {
	reply, err := http.Get("http://" + address + "/search?query=dog&session_id=1")
	if err != nil {
		return false
	}
	defer reply.Body.Close()
	return reply.StatusCode == http.StatusOK
}

func TestRoutesSwitch(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	address, port := taken.Addr().String(), taken.Addr().(*net.TCPAddr).Port

	u := launch(t)
	if u.w.routes.url != "" {
		t.Fatal("the routes are on by default")
	}
	u.w.prefs.SetInt(prefRoutesPort, port)
	u.w.show(u.w.newPage("Settings", u.w.routeSettings()))
	u.click("On")
	u.sees("port " + strconv.Itoa(port) + " is taken by another program")
	again := launchOn(t, u.w.library, u.app)
	again.sees("The HTTP routes are not running")

	taken.Close()
	entry := onShow[*widgets.Entry](u)[0]
	u.canvas.Focus(entry)
	u.presses(fyne.KeyReturn)
	u.sees("Answering at http://" + address)
	entry.SetText("eighty")
	u.presses(fyne.KeyReturn)
	u.sees("A port is a whole number")
	if !answers(address) {
		t.Error("the routes do not answer")
	}

	u.click("Off")
	u.doesNotSee("Answering")
	if answers(address) {
		t.Error("the routes answer while off")
	}
}

func TestCrashLogAndCommandsShow(t *testing.T) {
	u := launch(t)
	if u.w.crashLogItem().Action != nil {
		t.Error("Help offers a log before any crash")
	}
	write(t, crashlog.Path(u.w.library.Dir()), "panic: a fault")
	u.w.ReportCrash()
	u.w.Announce("removed the collection pets")
	u.settle()
	u.sees("closed unexpectedly", "removed the collection pets")
	u.click("Open the log", "Menu", "Help", "Crash log")
	if opened := u.app.opened; len(opened) != 2 || !strings.HasSuffix(opened[1], "/crash.txt") {
		t.Errorf("opened %q", opened)
	}
}

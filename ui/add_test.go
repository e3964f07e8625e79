package ui

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"winnow/ui/widgets"
)

const birdsCSV = `name,latin,description,habitat
Grey heron,Ardea cinerea,A tall wading bird that hunts fish in shallow water,Wetland
Barn owl,Tyto alba,A pale hunter of voles that flies over fields at dusk,Farmland
Skylark,Alauda arvensis,A small brown bird that sings while it climbs,Farmland
`

func (u *user) drops(paths ...string) {
	var uris []fyne.URI
	for _, path := range paths {
		uris = append(uris, storage.NewFileURI(path))
	}
	u.w.addDropped(uris)
	u.settle()
}

func TestRecordsArePreviewedAndRolesCanBeChanged(t *testing.T) {
	u := launchEmpty(t)
	u.sees("Nothing to search yet")
	u.drops(write(t, filepath.Join(t.TempDir(), "birds.csv"), birdsCSV))
	if titles := u.titles(); len(titles) != 3 || titles[0] != "Grey heron" {
		t.Fatalf("the preview shows %q", titles)
	}
	u.click("name", "latin")
	if got := u.titles()[0]; got != "Ardea cinerea" {
		t.Errorf("with latin as the title, the first card is %q", got)
	}
	u.click("Add")
	u.sees("Added 3 documents to “Birds”")
	u.types("voles")
	if titles := u.titles(); len(titles) != 1 || titles[0] != "Tyto alba" {
		t.Errorf("found %q", titles)
	}
}

func TestAFolderIsAddedWithAListOfWhatWasSkipped(t *testing.T) {
	u, folder := launch(t), filepath.Join(t.TempDir(), "letters")
	write(t, filepath.Join(folder, "to Ann.txt"), "The marmalade has set.")
	write(t, filepath.Join(folder, "torn.docx"), "not a document")
	u.types("dog")
	u.drops(folder)
	if u.sees("Added 1 document", "Skipped 1"); u.query() != "dog" || len(u.cards()) == 0 {
		t.Error("adding should not disturb a search in progress")
	}
	u.click("See what was skipped")
	u.sees("torn.docx")
	u.click("Search it")
	u.types("marmalade")
	u.presses(fyne.KeyDown, fyne.KeyReturn)
	if len(u.app.opened) != 1 || !strings.HasSuffix(u.app.opened[0], "/letters/to%20Ann.txt") {
		t.Errorf("opened %q", u.app.opened)
	}
}

func TestSeveralDroppedFilesShareACollection(t *testing.T) {
	u, folder := launchEmpty(t), filepath.Join(t.TempDir(), "mixed")
	u.drops(write(t, filepath.Join(folder, "empty.json"), "{"),
		write(t, filepath.Join(folder, "note.txt"), "A heron."), write(t, filepath.Join(folder, "birds.csv"), birdsCSV))
	u.sees("Added 4 documents to “Mixed”. Skipped 1.")
}

func TestAnUnreadableFileGetsAPlainErrorAndChangesNothing(t *testing.T) {
	u := launchEmpty(t)
	u.drops(write(t, filepath.Join(t.TempDir(), "broken.json"), "{"))
	u.sees("Cannot read broken.json", "Nothing to search yet")
}

func TestAJobShowsProgressAndCanBeCancelled(t *testing.T) {
	u, started := launch(t), make(chan struct{})
	u.w.startJob("Counting", func(ctx context.Context, progress progressFunc) (outcome, error) {
		progress("a third done", 0.3)
		progress("half done", 0.5)
		close(started)
		<-ctx.Done()
		return outcome{}, ctx.Err()
	})
	<-started
	u.runPosted()
	u.sees("Counting", "half done")
	u.click("Cancel")
	u.sees("Counting was cancelled.")
	u.doesNotSee("half done")
}

func TestRemovingACollectionAsksFirst(t *testing.T) {
	u := launch(t)
	u.types("dog")
	u.click("Menu", "Collection", "Remove “Starter charities”…")
	u.presses(fyne.KeyReturn) // the focus is on Cancel
	if len(u.w.library.Collections()) != 1 {
		t.Fatal("it was removed without consent")
	}
	u.click("Menu", "Collection", "Remove “Starter charities”…", "Remove")
	u.sees("Nothing to search yet")
	u.drops(write(t, filepath.Join(t.TempDir(), "note.txt"), "A heron."))
	u.types("heron")
	if len(u.cards()) != 1 || u.query() != "heron" {
		t.Errorf("afterwards %q finds %q", u.query(), u.titles())
	}
}

func TestThumbedUpResultsAreExported(t *testing.T) {
	u, path := launch(t), filepath.Join(t.TempDir(), "relevant.csv")
	u.types("dog shelter")
	liked := u.titles()[1]
	u.thumb(1, widgets.VoteUp)
	u.thumb(0, widgets.VoteDown)
	u.w.exportTo(path, u.w.search.model.current().liked())
	u.settle()
	saved, _ := os.ReadFile(path)
	if u.sees("Saved 1 result"); strings.Count(string(saved), "\n") != 2 || !strings.Contains(string(saved), liked) {
		t.Errorf("saved %q", saved)
	}
	u.w.exportTo(filepath.Join(path, "impossible.csv"), u.w.search.shownRefs())
	u.settle()
	u.sees("The export to impossible.csv is not complete")
}

func TestErrorsReadAsSentences(t *testing.T) {
	for text, want := range map[string]string{"the disk is full": "The disk is full.", "a.csv is empty.": "a.csv is empty."} {
		if got := sentence(errors.New(text)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

package ui

import (
	"errors"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"winnow/core"
	"winnow/ui/widgets"
)

func TestSettingsReachTheSearch(t *testing.T) {
	u := launch(t)
	u.types("dog shelter")
	u.shortcut(control(fyne.KeyComma))
	u.doesNotSee("Ranking model")
	u.click("10", "Off")
	if a := u.w.search.model.current(); len(a.rows) != 10 || len(a.results.Added) > 0 {
		t.Errorf("%d results with %q added", len(a.rows), a.results.Added)
	}
	u.click("Advanced", "auto", "bm25")
	u.canvas.Focus(onShow[*widgets.Entry](u)[2])
	u.types("0,5")
	if q := u.w.search.model.current().query; q.Model != "bm25" || q.B == nil || *q.B != 0.5 {
		t.Errorf("the query is %+v", q)
	}
	u.types("x")
	if u.sees("Type a number from 0 to 1"); u.w.search.model.current().query.B != nil {
		t.Error("a bad value should fall back to the default")
	}
}

func TestSizeThemeViewAndCollectionAreRemembered(t *testing.T) {
	u := launch(t)
	if err := u.w.library.Put(t.Context(), "notes", core.Document{ID: "1", Title: "dog"}); err != nil {
		t.Fatal(err)
	}
	u.types("dog")
	u.click("Choose a collection", "All collections", "How results are shown", "Table", "Menu", "Settings", "Dark")
	u.w.window.Resize(fyne.NewSize(800, 600))
	u.w.window.Close()
	u.w.finish()
	u.app.Settings().SetTheme(widgets.NewTheme(widgets.Light))

	u = launchOn(t, u.w.library, u.app)
	u.types("dog")
	u.sees("All collections", "Table")
	if size := u.canvas.Size(); size != fyne.NewSize(800, 600) || u.cards()[0].View != widgets.TableView {
		t.Errorf("size %v, view %v", size, u.cards()[0].View)
	}
	if theme.Color(widgets.ColorPage) != widgets.NewTheme(widgets.Dark).Color(widgets.ColorPage, 0) {
		t.Error("the theme is not dark")
	}
}

func TestSynonymsAreEditedAndUsed(t *testing.T) {
	u := launchWith(t, core.Document{ID: "1", Title: "Old hound"})
	u.types("dog")
	u.sees("No results")
	u.click("Menu", "Collection", "Synonyms")
	u.types("dog, hound")
	u.presses(fyne.KeyEscape)
	u.click("Go back to them", "Save")
	u.sees("Old hound", "Saved the synonyms")
}

func TestALibraryThatCannotBeOpenedIsExplained(t *testing.T) {
	w := NewRefusal(test.NewApp(), errors.New("the library is from a newer version"))
	u := &user{T: t, w: w, canvas: w.window.Canvas()}
	u.sees("cannot open your library", "The library is from a newer version.")
}

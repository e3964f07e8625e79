package core_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"winnow/core"
)

// openPets returns a temporary library with one small collection, and a function that removes it.
func openPets() (*core.Library, func()) {
	dir, err := os.MkdirTemp("", "winnow-example")
	check(err)
	library, err := core.Open(dir, core.Options{})
	check(err)
	country := func(name string) []core.Field {
		return []core.Field{{Name: "country", Values: []string{name}, Filter: true}}
	}
	check(library.Put(context.Background(), "pets",
		core.Document{ID: "1", Title: "Harbour Dogs", Text: "A shelter for stray dogs", Fields: country("Canada")},
		core.Document{ID: "2", Title: "Night Beds", Text: "A shelter for people", Fields: country("Canada")},
		core.Document{ID: "3", Title: "Cat Haven", Text: "A shelter for stray cats", Fields: country("Kenya")},
	))
	return library, func() {
		check(library.Close())
		check(os.RemoveAll(dir))
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func Example() {
	dir, err := os.MkdirTemp("", "winnow-example")
	check(err)
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "charities.csv")
	check(os.WriteFile(path, []byte("name,mission\nHarbour Dogs,A shelter for stray dogs\nBook Club,We read novels\n"), 0o600))

	library, err := core.Open(filepath.Join(dir, "library"), core.Options{})
	check(err)
	defer library.Close()
	report, err := library.Import(context.Background(), core.Import{Path: path})
	check(err)
	fmt.Println(report.Collection, report.Documents)

	results, err := library.Search(context.Background(), core.Query{Text: "dog shelter"})
	check(err)
	hit, err := results.Hit(0)
	check(err)
	fmt.Println(hit.Title)
	for _, mark := range hit.Marks {
		fmt.Println(hit.Snippet[mark[0]:mark[1]])
	}
	// Output:
	// charities 2
	// Harbour Dogs
	// shelter
	// dogs
}

func ExampleLibrary_Search_filters() {
	library, remove := openPets()
	defer remove()

	results, err := library.Search(context.Background(), core.Query{
		Text:    "shelter",
		Filters: map[string][]string{"country": {"kenya"}},
	})
	check(err)
	fmt.Println(results.Total, results.Ref(0).ID)
	fmt.Println(results.Facets)
	// Output:
	// 1 3
	// [{country [{Canada 2} {Kenya 1}]}]
}

func ExampleSession() {
	library, remove := openPets()
	defer remove()

	session, query := library.NewSession(), core.Query{Text: "shelter"}
	session.SetQuery(query)
	check(session.Vote(core.Ref{Collection: "pets", ID: "1"}, core.Up))
	results, err := session.Search(context.Background(), query)
	check(err)
	fmt.Println("added:", results.Added)
	for i := range results.Len() {
		fmt.Println(results.Ref(i).ID)
	}
	// Output:
	// added: [stray]
	// 1
	// 3
	// 2
}

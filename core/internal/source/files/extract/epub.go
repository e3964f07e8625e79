package extract

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"winnow/core/internal/source/page"
)

const epubContainer = "META-INF/container.xml"

var errProtected = errors.New("it is locked by copy protection (DRM)")

// readEPUB reads a book's chapters in the order of its spine.
func (a *archive) readEPUB(ctx context.Context) (Content, error) {
	var (
		book      string
		spine     []string
		items     = map[string]string{}
		encrypted = map[string]bool{}
	)
	err := a.elements(ctx, epubContainer, func(element xml.StartElement) {
		if element.Name.Local == "rootfile" && book == "" {
			book = a.resolve("", attribute(element, "full-path"))
		}
	})
	if err != nil {
		return Content{}, err
	}
	if !a.has(book) {
		return Content{}, ErrDamaged
	}
	err = a.elements(ctx, book, func(element xml.StartElement) {
		switch kind := attribute(element, "media-type"); {
		case element.Name.Local == "itemref":
			spine = append(spine, attribute(element, "idref"))
		case element.Name.Local == "item" && (strings.Contains(kind, "html") || strings.Contains(kind, "xml")):
			items[attribute(element, "id")] = a.resolve(book, attribute(element, "href"))
		}
	})
	if err != nil {
		return Content{}, err
	}
	// Free books have this list too, for their fonts alone.
	err = a.elements(ctx, "META-INF/encryption.xml", func(element xml.StartElement) {
		if element.Name.Local == "CipherReference" {
			encrypted[a.resolve("", attribute(element, "URI"))] = true
		}
	})
	if err != nil {
		return Content{}, err
	}
	if slices.ContainsFunc(spine, func(id string) bool { return encrypted[items[id]] }) {
		return Content{}, errProtected
	}
	for _, id := range spine {
		if err := a.open(ctx, items[id], a.addChapter); err != nil {
			return Content{}, err
		}
	}
	content := a.describe(ctx, book)
	content.Type = "epub"
	return content, nil
}

func (a *archive) addChapter(body io.Reader) error {
	data, err := io.ReadAll(io.LimitReader(body, page.MaxBytes+1))
	if err != nil {
		return err
	}
	if len(data) > page.MaxBytes {
		return limitError(fmt.Sprintf("one of its chapters is larger than %d MB", page.MaxBytes>>20))
	}
	text, err := page.WholeText(data, "")
	if err != nil {
		return err
	}
	a.out.paragraph(text + "\n\n")
	return a.out.err()
}

package extract

import (
	"context"
	"encoding/xml"
	"maps"
	"slices"
	"strings"
)

const odfContent = "content.xml"

// readODF reads an OpenDocument text, presentation, drawing or spreadsheet.
func (a *archive) readODF(ctx context.Context) (Content, error) {
	kind, locked := "odt", false
	err := a.elements(ctx, "META-INF/manifest.xml", func(element xml.StartElement) {
		locked = locked || element.Name.Local == "encryption-data"
		if attribute(element, "full-path") != "/" {
			return
		}
		for word, named := range map[string]string{"spreadsheet": "ods", "presentation": "odp", "graphics": "odg"} {
			if strings.Contains(attribute(element, "media-type"), word) {
				kind = named
			}
		}
	})
	if err != nil {
		return Content{}, err
	}
	if locked {
		return Content{}, errLocked
	}

	parts := []string{odfContent}
	for _, name := range slices.Sorted(maps.Keys(a.parts)) {
		if strings.HasSuffix(name, "/"+odfContent) { // an embedded chart, formula or table
			parts = append(parts, name)
		}
	}
	for _, part := range parts {
		if err := a.addText(ctx, part, odfRole); err != nil {
			return Content{}, err
		}
	}
	// Headers and footers are kept with the styles. Those of slides hold only prompts.
	if kind == "odt" || kind == "ods" {
		err = a.addText(ctx, "styles.xml", odfMarginRole)
	}
	content := a.describe(ctx, "meta.xml")
	content.Type = kind
	return content, err
}

func odfRole(element xml.StartElement, out *flow) role {
	switch element.Name.Local {
	case "p", "h":
		return holdsText | isParagraph
	case "note", "footnote", "endnote", "annotation", "frame", "custom-shape", "ruby-text":
		return isAside
	case "title", "desc":
		if strings.Contains(element.Name.Space, "svg") { // a picture's description
			return holdsText | isParagraph
		}
	case "page":
		return isParagraph
	case "tracked-changes", "note-citation", "footnote-citation", "endnote-citation", "binary-data",
		"page-number", "page-count", "creator-initials", "sender-initials", "date-string":
		return isSkipped
	case "creator", "date":
		if strings.Contains(element.Name.Space, "purl.org/dc") { // who wrote a comment, and when
			return isSkipped
		}
	case "s":
		out.write(" ")
	case "tab", "tab-stop":
		out.write("\t")
	case "line-break":
		out.write("\n")
	}
	return 0
}

// odfMarginRole leaves out the fields of headers and footers, which are filled in only when printing.
func odfMarginRole(element xml.StartElement, out *flow) role {
	switch element.Name.Local {
	case "sheet-name", "title", "date", "time", "file-name":
		return isSkipped
	}
	if attribute(element, "display") == "false" {
		return isSkipped
	}
	return odfRole(element, out)
}

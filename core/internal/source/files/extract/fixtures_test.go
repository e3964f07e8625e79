package extract

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

func readString(t testing.TB, name, data string) (Content, error) {
	t.Helper()
	return Read(t.Context(), name, strings.NewReader(data), int64(len(data)))
}

func zipOf(parts map[string]string) string {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		part, _ := writer.Create(name)
		_, _ = part.Write([]byte(parts[name]))
	}
	writer.Close()
	return out.String()
}

// rels lists relationships, given as kind=target, with the ids r0, r1 and so on.
func rels(links ...string) string {
	var out strings.Builder
	for i, link := range links {
		kind, target, _ := strings.Cut(link, "=")
		fmt.Fprintf(&out, `<Relationship Id="r%d" Type="urn:relationships/%s" Target="%s"/>`, i, kind, target)
	}
	return "<Relationships>" + out.String() + "</Relationships>"
}

func wordParagraph(text string) string { return "<w:p><w:r><w:t>" + text + "</w:t></w:r></w:p>" }

func docx(body string, more map[string]string) string {
	parts := map[string]string{
		"_rels/.rels":       rels("officeDocument=word/document.xml", "core-properties=docProps/core.xml"),
		"word/document.xml": "<w:document><w:body>" + body + "</w:body></w:document>",
	}
	maps.Copy(parts, more)
	return zipOf(parts)
}

func odt(body string, more map[string]string) string {
	parts := map[string]string{
		"content.xml": `<office:document-content xmlns:dc="http://purl.org/dc/elements/1.1/">` + body + "</office:document-content>",
	}
	maps.Copy(parts, more)
	return zipOf(parts)
}

func epub(more map[string]string) string {
	parts := map[string]string{
		"META-INF/container.xml": `<container><rootfile full-path="book/package.opf"/></container>`,
		"book/package.opf": `<package><dc:title>River Songs</dc:title>
			<item id="a" href="a%20part.xhtml" media-type="application/xhtml+xml"/>
			<item id="z" href="text/z.xhtml" media-type="application/xhtml+xml"/>
			<itemref idref="z"/><itemref idref="a"/></package>`,
		"book/a part.xhtml": `<html><body><p>Second&nbsp;chapter</p><footer>A note</footer></body></html>`,
		"book/text/z.xhtml": `<html xmlns="http://www.w3.org/1999/xhtml"><head><title/></head><body><p>First chapter</p></body></html>`,
	}
	maps.Copy(parts, more)
	return zipOf(parts)
}

// onePage describes a PDF of one page. Its members are PDF source; extra objects are numbered from 6.
type onePage struct {
	stream, page, catalog, trailer string
	extra                          []string
}

func pdfLines(lines ...string) string {
	return "BT /F 12 Tf 14 TL 50 700 Td (" + strings.Join(lines, ") Tj T* (") + ") Tj ET"
}

func pdfStream(data string) string {
	return fmt.Sprintf("<</Length %d>>\nstream\n%s\nendstream", len(data), data)
}

func (p onePage) String() string {
	objects := append([]string{
		"<</Type/Catalog/Pages 2 0 R" + p.catalog + ">>",
		"<</Type/Pages/Kids[3 0 R]/Count 1>>",
		"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>" + p.page + ">>",
		pdfStream(p.stream),
		"<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
	}, p.extra...)
	body, table := "%PDF-1.4\n", fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		table += fmt.Sprintf("%010d 00000 n \n", len(body))
		body += fmt.Sprintf("%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Sprintf("%s%strailer\n<</Size %d/Root 1 0 R%s>>\nstartxref\n%d\n%%%%EOF\n", body, table, len(objects)+1, p.trailer, len(body))
}

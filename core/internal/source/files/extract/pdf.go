package extract

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/klippa-app/go-pdfium"
	pdferrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
)

var errImageOnly = errors.New("it has only images and no text, as a scan does; run it through text recognition (OCR) first")

type pdfReader struct {
	engine   pdfium.Pdfium
	document references.FPDF_DOCUMENT
}

func parsePDF(ctx context.Context, in input) (Content, error) {
	pool, err := pdfEngine()
	if err != nil {
		return Content{}, fmt.Errorf("the PDF reader could not start: %w", err)
	}
	// Each file gets an instance of its own, so that none can harm the next.
	engine, err := pool.GetInstanceWithContext(ctx)
	if err != nil {
		return Content{}, fmt.Errorf("the PDF reader could not start: %w", err)
	}
	stop := context.AfterFunc(ctx, func() { _ = engine.Kill() })
	defer func() {
		if stop() {
			engine.Close()
		}
	}()

	opened, err := engine.OpenDocument(&requests.OpenDocument{FileReader: io.NewSectionReader(in, 0, in.Size()), FileReaderSize: in.Size()})
	if errors.Is(err, pdferrors.ErrPassword) || errors.Is(err, pdferrors.ErrSecurity) {
		return Content{}, errLocked
	}
	if err != nil {
		return Content{}, cmp.Or(ctx.Err(), ErrDamaged)
	}
	r := pdfReader{engine, opened.Document}
	out := newFlow()
	unread, err := r.addPages(ctx, out)
	if err != nil {
		return Content{}, err
	}
	if err := r.addAttachments(ctx, in, out); err != nil {
		return Content{}, err
	}
	text, err := out.finish()
	switch {
	case err != nil || tidy(text) != "":
	case unread:
		err = ErrDamaged
	default:
		err = errImageOnly
	}
	return Content{
		Title:  r.property("Title"),
		Text:   text,
		Date:   leadingYear(strings.TrimPrefix(cmp.Or(r.property("CreationDate"), r.property("ModDate")), "D:")),
		Fields: append(field("author", r.property("Author")), field("keywords", r.property("Keywords"))...),
	}, err
}

func (r pdfReader) property(name string) string {
	got, err := r.engine.FPDF_GetMetaText(&requests.FPDF_GetMetaText{Document: r.document, Tag: name})
	if err != nil {
		return ""
	}
	return got.Value
}

// addPages adds the text of the pages, then what was typed on them, and reports whether any page was unreadable.
func (r pdfReader) addPages(ctx context.Context, out *flow) (unread bool, err error) {
	count, err := r.engine.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: r.document})
	if err != nil {
		return false, damaged(err)
	}
	var (
		pages []string
		size  int
		typed strings.Builder
	)
	for index := range count.PageCount {
		page := requests.Page{ByIndex: &requests.PageByIndex{Document: r.document, Index: index}}
		text, err := r.pageText(page)
		unread = unread || err != nil
		pages, size = append(pages, text), size+len(text)
		r.writeAnnotations(page, &typed)
		if size+typed.Len() > maxTextSize {
			return false, errTooMuchText
		}
		if ctx.Err() != nil {
			return false, ctx.Err()
		}
	}
	out.paragraph(reflow(joinPages(pages)))
	out.paragraph(typed.String())
	return unread, nil
}

func (r pdfReader) addAttachments(ctx context.Context, in input, out *flow) error {
	count, err := r.engine.FPDFDoc_GetAttachmentCount(&requests.FPDFDoc_GetAttachmentCount{Document: r.document})
	if err != nil {
		return ctx.Err()
	}
	for index := range min(count.AttachmentCount, maxParts) {
		name, data := r.attachment(index)
		text, err := in.embedded(ctx, name, in.metered(ctx, bytes.NewReader(data)))
		if err != nil {
			return err
		}
		out.paragraph(text)
	}
	return nil
}

// attachment returns an attached file, without data if it is unreadable or of no use.
func (r pdfReader) attachment(index int) (name string, data []byte) {
	got, err := r.engine.FPDFDoc_GetAttachment(&requests.FPDFDoc_GetAttachment{Document: r.document, Index: index})
	if err != nil {
		return "", nil
	}
	named, err := r.engine.FPDFAttachment_GetName(&requests.FPDFAttachment_GetName{Attachment: got.Attachment})
	if err != nil || !promising(named.Name) {
		return "", nil
	}
	file, err := r.engine.FPDFAttachment_GetFile(&requests.FPDFAttachment_GetFile{Attachment: got.Attachment})
	if err != nil {
		return "", nil
	}
	return named.Name, file.Contents
}

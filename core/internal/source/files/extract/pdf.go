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
	"github.com/klippa-app/go-pdfium/enums"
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
	var printed, typed strings.Builder
	for index := range count.PageCount {
		page := requests.Page{ByIndex: &requests.PageByIndex{Document: r.document, Index: index}}
		text, err := r.pageText(page)
		unread = unread || err != nil
		printed.WriteString(text + "\n\n")
		r.writeAnnotations(page, &typed)
		if printed.Len()+typed.Len() > maxTextSize {
			return false, errTooMuchText
		}
		if ctx.Err() != nil {
			return false, ctx.Err()
		}
	}
	out.paragraph(reflow(printed.String()))
	out.paragraph(typed.String())
	return unread, nil
}

func (r pdfReader) pageText(page requests.Page) (string, error) {
	loaded, err := r.engine.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: page})
	if err != nil {
		return "", err
	}
	defer func() { _, _ = r.engine.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: loaded.TextPage}) }()
	count, err := r.engine.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: loaded.TextPage})
	if err != nil || count.Count <= 0 {
		return "", err
	}
	got, err := r.engine.FPDFText_GetText(&requests.FPDFText_GetText{TextPage: loaded.TextPage, Count: count.Count})
	if err != nil {
		return "", err
	}
	return got.Text, nil
}

// writeAnnotations writes a page's comments and the values of its form fields.
func (r pdfReader) writeAnnotations(page requests.Page, out *strings.Builder) {
	count, err := r.engine.FPDFPage_GetAnnotCount(&requests.FPDFPage_GetAnnotCount{Page: page})
	if err != nil {
		return
	}
	for index := 0; index < count.Count && out.Len() <= maxTextSize; index++ {
		got, err := r.engine.FPDFPage_GetAnnot(&requests.FPDFPage_GetAnnot{Page: page, Index: index})
		if err != nil {
			return
		}
		if text := r.annotationText(got.Annotation); text != "" {
			out.WriteString(text + "\n")
		}
		_, _ = r.engine.FPDFPage_CloseAnnot(&requests.FPDFPage_CloseAnnot{Annotation: got.Annotation})
	}
}

func (r pdfReader) annotationText(annotation references.FPDF_ANNOTATION) string {
	kind, err := r.engine.FPDFAnnot_GetSubtype(&requests.FPDFAnnot_GetSubtype{Annotation: annotation})
	if err != nil || kind.Subtype == enums.FPDF_ANNOT_SUBTYPE_LINK || kind.Subtype == enums.FPDF_ANNOT_SUBTYPE_POPUP {
		return ""
	}
	key := "Contents"
	if kind.Subtype == enums.FPDF_ANNOT_SUBTYPE_WIDGET {
		key = "V"
	}
	got, err := r.engine.FPDFAnnot_GetStringValue(&requests.FPDFAnnot_GetStringValue{Annotation: annotation, Key: key})
	if err != nil || got.Value == "Off" { // an empty tick box
		return ""
	}
	return got.Value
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
	if err != nil || CheckName(named.Name) != nil {
		return "", nil
	}
	file, err := r.engine.FPDFAttachment_GetFile(&requests.FPDFAttachment_GetFile{Attachment: got.Attachment})
	if err != nil {
		return "", nil
	}
	return named.Name, file.Contents
}

package extract

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"
)

const (
	maxParts = 50_000
	// A large part that is packed more tightly than this is mere repetition, made to waste time.
	maxPacking = 300
	largePart  = 16 << 20
)

var errPacking = limitError(fmt.Sprintf("it unpacks to more than %d times its size", maxPacking))

// archive is a zipped document and the text gathered from it so far.
type archive struct {
	in    input
	parts map[string]*zip.File // by partKey
	out   *flow
}

func parseArchive(ctx context.Context, in input) (Content, error) {
	zipped, err := zip.NewReader(in, in.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return Content{}, damaged(err)
	}
	if len(zipped.File) > maxParts {
		return Content{}, limitError(fmt.Sprintf("it has more than %d parts", maxParts))
	}
	a := &archive{in: in, parts: make(map[string]*zip.File, len(zipped.File)), out: newFlow()}
	for _, part := range zipped.File {
		a.parts[partKey(part.Name)] = part
	}
	var content Content
	switch {
	case a.has(epubContainer):
		content, err = a.readEPUB(ctx)
	case a.has(odfContent):
		content, err = a.readODF(ctx)
	case a.has(relationshipsOf("")):
		content, err = a.readOOXML(ctx)
	case kindByName(in.name) == archiveKind:
		err = ErrDamaged
	default:
		err = errUnsupported
	}
	if err != nil {
		return Content{}, err
	}
	content.Text, err = a.out.finish()
	return content, err
}

// partKey evens out the ways in which writers spell one part's name.
func partKey(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/"))[1:])
}

func (a *archive) has(name string) bool { return a.parts[partKey(name)] != nil }

// resolve returns the key of the part that ref, found in the part from, points to.
func (a *archive) resolve(from, ref string) string {
	if !strings.HasPrefix(ref, "/") {
		ref = path.Join(path.Dir(from), ref)
	}
	if unescaped, err := url.PathUnescape(ref); err == nil && !a.has(ref) {
		ref = unescaped
	}
	return partKey(ref)
}

// open calls use with a part's unpacked bytes. A part that is not there is passed over.
func (a *archive) open(ctx context.Context, name string, use func(io.Reader) error) error {
	const encrypted = 0x1
	part := a.parts[partKey(name)]
	switch {
	case part == nil:
		return nil
	case part.Flags&encrypted != 0:
		return errLocked
	case part.UncompressedSize64 > uint64(max(*a.in.allowance, 0)):
		return errExpansion
	case part.UncompressedSize64 > largePart && part.UncompressedSize64/maxPacking > part.CompressedSize64:
		return errPacking
	}
	body, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer body.Close()
	return damaged(use(a.in.metered(ctx, body)))
}

// addEmbedded adds the text of a part that is a file in its own right.
func (a *archive) addEmbedded(ctx context.Context, name string) error {
	return a.open(ctx, name, func(body io.Reader) error {
		text, err := a.in.embedded(ctx, name, body)
		a.out.paragraph(text)
		return err
	})
}

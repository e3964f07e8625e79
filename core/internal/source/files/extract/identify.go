package extract

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"winnow/core/internal/source/records"
)

type parser func(context.Context, input) (Content, error)

// archiveKind stands for any zipped format, until a look inside tells which.
const archiveKind = "zip"

func parserFor(kind string) parser {
	switch kind {
	case "txt":
		return parsePlain
	case "md":
		return parseMarkdown
	case "html":
		return parseHTML
	case "pdf":
		return parsePDF
	case "rtf":
		return parseRTF
	case "eml":
		return parseMail
	case "mht":
		return parseSavedPage
	case archiveKind:
		return parseArchive
	}
	return parseRecords
}

func extension(name string) string {
	return strings.ToLower(strings.TrimPrefix(path.Ext(name), "."))
}

// kindByName returns the format that a name promises, or "".
func kindByName(name string) string {
	switch ext := extension(name); ext {
	case "", "txt", "text", "log", "rst", "adoc", "asciidoc", "org", "tex", "bib", "srt", "vtt", "nfo":
		return "txt"
	case "md", "markdown", "mdown", "mkd", "mdx", "rmd", "qmd":
		return "md"
	case "html", "htm", "xhtml", "xht", "shtml":
		return "html"
	case "mht", "mhtml":
		return "mht"
	case "pdf", "rtf", "eml":
		return ext
	case "docx", "docm", "dotx", "pptx", "pptm", "ppsx", "potx", "xlsx", "xlsm", "odt", "ott", "odp", "odg", "ods", "epub":
		return archiveKind
	default:
		if records.Recognises(name) {
			return ext
		}
		return ""
	}
}

// oldOffice reports whether name promises a binary Office file. Many such files are really RTF or HTML.
func oldOffice(name string) bool {
	return slices.Contains([]string{"doc", "xls", "ppt"}, extension(name))
}

func promising(name string) bool { return kindByName(name) != "" || oldOffice(name) }

// CheckName returns the reason why a file with this name is not worth opening, or nil.
func CheckName(name string) error {
	if !promising(name) {
		return errUnsupported
	}
	return nil
}

// identify goes by a file's first bytes where they tell, as names are often wrong, and else by its name.
func identify(in input) (string, error) {
	head := make([]byte, 4096)
	n, err := in.ReadAt(head, 0)
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	head = head[:n]
	start := strings.ToLower(string(bytes.TrimLeft(head[:min(n, 128)], "\ufeff \t\r\n")))
	named := kindByName(in.name)
	switch {
	case strings.HasPrefix(start, "%pdf-"):
		return "pdf", nil
	case strings.HasPrefix(start, `{\rtf`):
		return "rtf", nil
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return archiveKind, nil
	case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")):
		return "", compoundFileError(in.name)
	case named == "pdf" || named == archiveKind:
		return named, nil
	case looksBinary(head) && (named == "" || extension(in.name) == ""):
		return "", errUnsupported
	case looksBinary(head):
		return "", errors.New("it does not hold text, whatever its name says")
	case named != "" && named != "rtf" && extension(in.name) != "":
		return named, nil
	case strings.HasPrefix(start, "<!doctype html") || strings.HasPrefix(start, "<html"):
		return "html", nil
	}
	return "txt", nil
}

// compoundFileError tells the two uses of Microsoft's old container apart: the binary
// Office formats, and the wrapping of a newer file that has a password.
func compoundFileError(name string) error {
	switch {
	case kindByName(name) == archiveKind:
		return errLocked
	case oldOffice(name):
		return errOldOffice
	}
	return errUnsupported
}

// damaged words a parser's complaint, leaving alone the errors that are no fault of the format.
func damaged(err error) error {
	var (
		limit  limitError
		system *fs.PathError
	)
	if err == nil || errors.As(err, &limit) || errors.As(err, &system) || errors.Is(err, errLocked) ||
		errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return ErrDamaged
}

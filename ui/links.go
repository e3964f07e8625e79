package ui

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"winnow/core"
)

// documentTypes are the only files handed to the system, so that a link never starts a program.
var documentTypes = strings.Fields(`.txt .text .log .md .markdown .rst .html .htm .xhtml .pdf .docx .odt .pptx .epub .rtf .eml
	.csv .tsv .xlsx .ods .json .jsonl .ndjson .xml .ris`)

func isWebLink(link string) bool {
	u, err := url.Parse(link)
	return err == nil && (u.Scheme == "http" || u.Scheme == "https") && u.Host != ""
}

// shortAddress is a link as people say it: no scheme, no "www.", and for a file only its name.
func shortAddress(link string) string {
	if filepath.IsAbs(link) {
		return filepath.Base(link)
	}
	if !isWebLink(link) {
		return ""
	}
	u, _ := url.Parse(link) // isWebLink has parsed it once
	return strings.TrimPrefix(strings.ToLower(u.Host), "www.") + strings.TrimSuffix(u.Path, "/")
}

// openLink hands a result's website or file to the system.
func (w *Window) openLink(ref core.Ref, link string) {
	w.noteOpened(ref)
	var imported []string
	c, _ := w.search.model.collection(ref.Collection)
	for _, source := range c.Sources {
		if source.Kind == core.Files {
			imported = append(imported, source.Location)
		}
	}
	background(w, func(context.Context) (*url.URL, error) { return openable(link, imported) }, func(target *url.URL, err error) {
		if err == nil {
			if cause := w.app.OpenURL(target); cause != nil {
				err = fmt.Errorf("this computer has nothing set up to open %s", shortAddress(link))
			}
		}
		if err != nil {
			w.fail(err, action{"Copy the address", func() { w.copyText(link) }})
		}
	})
}

// openable allows web links, and documents that lie within one of the imported paths.
func openable(link string, imported []string) (*url.URL, error) {
	if isWebLink(link) {
		return url.Parse(link)
	}
	if !filepath.IsAbs(link) {
		return nil, fmt.Errorf("%s is neither a web address nor a file, so it was not opened", quoted(link))
	}
	path, err := filepath.EvalSymlinks(link)
	switch name := quoted(filepath.Base(link)); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s has been moved or deleted, or its drive is not plugged in", name)
	case err != nil:
		return nil, err
	case !slices.ContainsFunc(imported, func(root string) bool { return within(root, path) }):
		return nil, fmt.Errorf("%s is outside the folders that you added, so it was not opened", name)
	case !isDocument(path):
		return nil, fmt.Errorf("%s might be a program, so it was not opened", name)
	}
	return &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}, nil
}

func within(root, path string) bool {
	root, err := filepath.EvalSymlinks(root)
	if err != nil {
		return false
	}
	relative, err := filepath.Rel(root, path)
	return err == nil && filepath.IsLocal(relative)
}

func isDocument(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && slices.Contains(documentTypes, strings.ToLower(filepath.Ext(path)))
}

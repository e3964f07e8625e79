package ui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"winnow/core"
)

// export asks where to save some results. The name's ending picks the format.
func (w *Window) export(name string, refs []core.Ref) {
	w.chooseDestination(name+".csv", func(path string) { w.exportTo(path, refs) })
}

func (w *Window) exportTo(path string, refs []core.Ref) {
	w.saveExport(path, core.Export{Only: refs}, counted(len(refs), "result"))
}

func (w *Window) saveExport(path string, request core.Export, what string) {
	request.Format = formatOf(path, "csv")
	w.saveFile(path, what, func(ctx context.Context, file io.Writer) error { return w.library.Export(ctx, file, request) })
}

// formatOf returns the format that a file's name asks for, if it asks for one.
func formatOf(path, otherwise string) string {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		return "csv"
	case ".jsonl", ".ndjson", ".json":
		return "jsonl"
	case ".ris":
		return "ris"
	}
	return otherwise
}

func (w *Window) saveFile(path, what string, write func(context.Context, io.Writer) error) {
	w.startJob("Exporting", func(ctx context.Context, _ progressFunc) (outcome, error) {
		file, err := os.Create(path)
		if err == nil {
			err = errors.Join(write(ctx, file), file.Close())
		}
		if err != nil {
			return outcome{}, fmt.Errorf("the export to %s is not complete: %w", filepath.Base(path), err)
		}
		return outcome{summary: "Saved " + what + " to " + path + "."}, nil
	})
}

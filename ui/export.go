package ui

import (
	"context"
	"errors"
	"fmt"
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
	request.Format = "csv"
	switch strings.ToLower(filepath.Ext(path)) {
	case ".jsonl", ".ndjson", ".json":
		request.Format = "jsonl"
	case ".ris":
		request.Format = "ris"
	}
	w.startJob("Exporting", func(ctx context.Context, _ progressFunc) (outcome, error) {
		file, err := os.Create(path)
		if err == nil {
			err = errors.Join(w.library.Export(ctx, file, request), file.Close())
		}
		if err != nil {
			return outcome{}, fmt.Errorf("the export to %s is not complete: %w", filepath.Base(path), err)
		}
		return outcome{summary: "Saved " + what + " to " + path + "."}, nil
	})
}

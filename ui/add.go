package ui

import (
	"context"
	"errors"
	"path/filepath"

	"fyne.io/fyne/v2"

	"winnow/core"
)

func (w *Window) chooseFileToAdd()   { w.chooseFile(func(path string) { w.add(path) }) }
func (w *Window) chooseFolderToAdd() { w.chooseFolder(func(path string) { w.add(path) }) }

func (w *Window) addDropped(dropped []fyne.URI) {
	var paths []string
	for _, uri := range dropped {
		paths = append(paths, uri.Path())
	}
	if len(paths) > 0 {
		w.add(paths...)
	}
}

// add brings in files and folders. One record file is previewed first. Several
// things at once share a collection, named after the folder that they are in.
func (w *Window) add(paths ...string) {
	if len(paths) > 1 {
		name := filepath.Base(filepath.Dir(paths[0]))
		requests := make([]core.Import, len(paths))
		for i, path := range paths {
			requests[i] = core.Import{Path: path, Collection: name}
		}
		w.startImport(counted(len(paths), "item"), requests...)
		return
	}
	path := paths[0]
	background(w, func(context.Context) (bool, error) { return core.IsRecordFile(path), nil }, func(records bool, _ error) {
		if records {
			w.showPreview(path)
		} else {
			w.startImport(quoted(filepath.Base(path)), core.Import{Path: path})
		}
	})
}

// startImport imports in turn. One path that fails does not stop the rest.
func (w *Window) startImport(what string, requests ...core.Import) {
	w.startJob("Adding "+what, func(ctx context.Context, progress progressFunc) (outcome, error) {
		var all core.Report
		var failure error
		for _, request := range requests {
			request.Progress = progress.fromCore
			report, err := w.library.Import(ctx, request)
			if err != nil {
				if failure = err; errors.Is(err, context.Canceled) {
					break
				}
				if len(requests) > 1 {
					report.Skipped, report.SkippedCount = []core.Skip{{Where: filepath.Base(request.Path), Reason: err.Error()}}, 1
				}
			} else {
				all.Collection, all.Documents = report.Collection, report.Documents
				all.Stored, all.Removed = all.Stored+report.Stored, all.Removed+report.Removed
			}
			all.Skipped, all.SkippedCount = append(all.Skipped, report.Skipped...), all.SkippedCount+report.SkippedCount
		}
		if all.Collection == "" {
			return outcome{skipped: all.Skipped}, failure
		}
		return outcomeOf(all), nil
	})
}

// fromCore adapts the function to the engine's reports of progress.
func (report progressFunc) fromCore(p core.Progress) {
	status, share := p.Stage, 0.0
	if p.Documents > 0 {
		status += " · " + counted(p.Documents, "document")
	}
	if p.Total > 0 {
		share = float64(p.Done) / float64(p.Total)
	}
	report(status, share)
}

// outcomeOf sums up what a source brought in.
func outcomeOf(report core.Report) outcome {
	name := quoted(nameLabel(report.Collection))
	summary := "Added " + counted(report.Stored, "document") + " to " + name + "."
	if report.Stored == 0 {
		summary = name + " is up to date."
	}
	return outcome{summary: summary + losses(report), skipped: report.Skipped, collection: report.Collection}
}

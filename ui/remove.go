package ui

import (
	"context"

	"winnow/core"
)

func (w *Window) askToRemove(c core.Collection) {
	name := quoted(collectionLabel(c))
	consequence := "Its " + counted(c.Documents, "document") + " will no longer be searched. The files that you added are not touched."
	if c.Starter {
		consequence = "The " + number(c.Documents) + " starter charities will no longer be searched."
	}
	w.confirm("Remove "+name+"?", consequence, "Remove", func() {
		w.startJob("Removing "+name, func(context.Context, progressFunc) (outcome, error) {
			return outcome{summary: "Removed " + name + "."}, w.library.Remove(c.Name)
		})
	})
}

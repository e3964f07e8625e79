package profile

import (
	"strings"

	"winnow/core/internal/store"
)

// Restore writes a backup's values, and deletes whatever else was held by the profiles that they replace.
func (r *Registry) Restore(values []store.Change) error {
	r.writing.Lock()
	defer r.writing.Unlock()
	restored, hasDefault := make(map[string]bool), false
	for _, value := range values {
		restored[value.Key] = true
		hasDefault = hasDefault || strings.HasPrefix(value.Key, dataPrefix+defaultID+"/")
	}
	accounts, err := r.Accounts()
	if err != nil {
		return err
	}
	for _, account := range accounts {
		if !restored[accountPrefix+nameKey(account.Name)] && (account.ID != defaultID || !hasDefault) {
			continue
		}
		keys, err := r.store.Keys(dataPrefix + account.ID + "/")
		if err != nil {
			return err
		}
		for _, key := range keys {
			if !restored[key] {
				values = append(values, store.Change{Key: key})
			}
		}
	}
	return r.store.ApplyInParts(values)
}

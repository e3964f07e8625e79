package index

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strconv"
	"strings"

	"winnow/core/internal/store"
)

// A backup is a zip archive of the store as it is, so a restored library ranks exactly as it did.
const (
	backupComment    = "Winnow backup, format "
	backupCollection = "collections/" // a manifest each
	backupFile       = "files/"       // by the ids in those manifests
	backupValue      = "values/"      // by escaped key
)

// ErrNoBackup says that a file is something else, or was cut short.
var ErrNoBackup = errors.New("it is not a Winnow backup, or it is incomplete")

// Backup writes every collection and every other stored value. It calls progress with bytes done and in all.
func (c *Catalog) Backup(ctx context.Context, w io.Writer, progress func(done, total int64)) error {
	archive, all := zip.NewWriter(w), c.All()
	add := func(name string, content []byte) error {
		entry, err := archive.Create(name)
		if err == nil {
			_, err = entry.Write(content)
		}
		return errors.Join(err, ctx.Err())
	}
	var files []*store.File
	var done, total int64
	for i, collection := range all {
		manifest, err := encodeManifest(collection)
		if err == nil {
			err = add(backupCollection+strconv.Itoa(i), manifest)
		}
		if err != nil {
			return err
		}
		for _, file := range collection.files() {
			files, total = append(files, file), total+file.Size
		}
	}
	for _, file := range files {
		progress(done, total)
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: fileEntry(file.FileRef)})
		if err == nil {
			err = file.Copy(ctx, entry)
		}
		if done += file.Size; err != nil {
			return err
		}
	}
	err := c.Store.Scan("", func(key string, value []byte) error {
		if isManifest(key) {
			return nil
		}
		return add(backupValue+url.QueryEscape(key), value)
	})
	return errors.Join(err, archive.SetComment(backupComment+strconv.Itoa(store.Format)), archive.Close())
}

func fileEntry(ref store.FileRef) string { return backupFile + strconv.Itoa(int(ref.ID)) }

// Restoration is a backup that has been read and checked, but has changed nothing yet.
type Restoration struct {
	Collections []*Collection
	Values      []store.Change
}

// ReadBackup copies a backup's files into the store, where they stay unseen until Adopt.
func (c *Catalog) ReadBackup(ctx context.Context, r io.ReaderAt, size int64, progress func(done, total int64)) (*Restoration, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil || !strings.HasPrefix(archive.Comment, backupComment) {
		return nil, ErrNoBackup
	}
	if format, err := strconv.Atoi(archive.Comment[len(backupComment):]); err != nil || format > store.Format {
		return nil, errors.New("it was made by a newer version of Winnow; update Winnow to restore it")
	}
	restoration, files := new(Restoration), make(map[string]*store.File)
	var manifests [][]byte
	var done int64
	for _, entry := range archive.File {
		progress(done, size)
		done += int64(entry.CompressedSize64)
		var content []byte
		if strings.HasPrefix(entry.Name, backupFile) {
			out := c.Store.Create()
			if err = copyEntry(out, entry); err == nil {
				files[entry.Name], err = out.Finish()
			}
		} else {
			content, err = readEntry(entry)
		}
		if err := errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		if strings.HasPrefix(entry.Name, backupCollection) {
			manifests = append(manifests, content)
		} else if key, err := url.QueryUnescape(strings.TrimPrefix(entry.Name, backupValue)); err == nil && strings.HasPrefix(entry.Name, backupValue) {
			restoration.Values = append(restoration.Values, store.Change{Key: key, Value: content})
		}
	}
	for _, manifest := range manifests {
		isWhole := true
		collection, err := decodeManifest(manifest, func(ref store.FileRef) *store.File {
			isWhole = isWhole && files[fileEntry(ref)].Ref().Size == ref.Size
			return files[fileEntry(ref)]
		})
		if err != nil || !isWhole {
			return nil, ErrNoBackup
		}
		restoration.Collections = append(restoration.Collections, collection)
	}
	return restoration, nil
}

// maxValueBytes is more than the store takes as one value.
const maxValueBytes = 64 << 20

func readEntry(entry *zip.File) ([]byte, error) {
	if entry.UncompressedSize64 > maxValueBytes {
		return nil, ErrNoBackup
	}
	var content strings.Builder
	err := copyEntry(&content, entry)
	return []byte(content.String()), err
}

func copyEntry(w io.Writer, entry *zip.File) error {
	r, err := entry.Open()
	if err == nil {
		defer r.Close()
		_, err = io.Copy(w, r)
	}
	if err != nil && !errors.Is(err, store.ErrDiskFull) {
		return fmt.Errorf("it is damaged (%w)", err)
	}
	return err
}

// Adopt commits a restored collection in place of any with its name.
func (c *Catalog) Adopt(ctx context.Context, collection *Collection) error {
	err := c.commit(collection.Name, true, func(next *Collection) error {
		*next = *collection
		return nil
	})
	if err != nil {
		return err
	}
	return c.upgrade(ctx, collection)
}

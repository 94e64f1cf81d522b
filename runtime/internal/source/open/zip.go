package open

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/sheets/workbook"
)

const (
	// maxZipDepth counts zips inside each other, a workbook among them.
	maxZipDepth = 5
	// A zip on disk may unpack, with the zips inside it, to archive.MaxExpansion times its size.
	// spareSize is what all zips together may take beyond that, and maxUnpacked what they may take in all.
	spareSize   = 256 << 20
	maxUnpacked = 64 << 30
)

// outerZip is a zip on disk.
type outerZip struct {
	path string
	info fs.FileInfo
	// allowance is how many more bytes it may unpack to.
	allowance uint64
	node      *node
}

// zip walks a zip on disk only once, however many databases include it.
func (w *walk) zip(ctx context.Context, it item) *node {
	if it.zip != nil {
		return w.zipContent(ctx, it)
	}
	known := w.zips
	if w.Outer != nil {
		known = slices.Concat(w.Outer.zips, known)
	}
	for _, earlier := range known {
		if os.SameFile(earlier.info, it.info) {
			return earlier.node
		}
	}
	it.zip = &outerZip{path: it.path, info: it.info, allowance: archive.MaxExpansion * uint64(it.info.Size())}
	it.zip.node = w.zipContent(ctx, it)
	w.zips = append(w.zips, it.zip)
	return it.zip.node
}

func (w *walk) zipContent(ctx context.Context, it item) *node {
	if it.zipDepth >= maxZipDepth {
		return it.leftOut(source.TooDeep, "")
	}
	it, err := w.unpack(ctx, it)
	if err != nil {
		return it.failed(err)
	}
	zip, err := archive.Open(it.path)
	if err != nil {
		return it.failed(err)
	}
	found := w.entries(ctx, it, zip)
	// Text files are read from the zip itself.
	if slices.ContainsFunc(found.all(), func(n *node) bool { return n.unit != nil && n.unit.at.entries != nil }) {
		w.archives = append(w.archives, zip)
	} else {
		_ = zip.Close() // it was only read
	}
	return found
}

func (w *walk) entries(ctx context.Context, it item, zip *archive.Archive) *node {
	if document := officeDocument(it, zip); document != nil {
		return document
	}
	if err := w.reserve(it.zip, zip.Size()); err != nil {
		return it.failed(err)
	}
	if workbook.Sniff(zip) {
		return w.workbook(ctx, it)
	}
	it.zipDepth++
	it.info, it.entries = nil, &zipFolder{}
	for i := range zip.Entries {
		folder := it.entries.folderOf(zip.Entries[i].Path)
		folder.files = append(folder.files, &zip.Entries[i])
	}
	for _, path := range zip.Folders {
		it.entries.folderOf(path)
	}
	return w.members(ctx, it)
}

// officeDocument returns nil unless the zip is a document, or a workbook that cannot be read.
func officeDocument(it item, zip *archive.Archive) *node {
	has := func(path string) bool {
		_, found := zip.Find(path)
		return found
	}
	switch {
	case has("META-INF/manifest.xml") && endsIn(it.name, []string{".odt", ".odp", ".odg"}),
		workbook.Sniff(zip) && (has("word/document.xml") || has("ppt/presentation.xml") || has("visio/document.xml")):
		return it.leftOut(source.Document, "it is a document, not a workbook")
	case has("xl/workbook.bin"):
		return it.leftOut(source.Unsupported, workbook.ErrBinary.Error())
	case has("META-INF/manifest.xml"):
		return it.leftOut(source.Unsupported, "an OpenDocument file (.ods) cannot be read: save it as an Excel Workbook (.xlsx)")
	}
	return nil
}

// reserve counts the sizes that a zip declares before anything is unpacked. No entry yields more than it declares.
func (o *Opener) reserve(outer *outerZip, size uint64) error {
	own := min(size, outer.allowance)
	switch {
	case size-own > spareSize-o.spareUsed:
		return fmt.Errorf("it unpacks to %d MB, past the limit of %d times the size of the zip: unpack it, and %w", size>>20, archive.MaxExpansion, source.ErrGiveFolder)
	case size > maxUnpacked-o.reserved:
		return fmt.Errorf("with it, the zips unpack to more than the limit of %d GB: unpack them, and %w", maxUnpacked>>30, source.ErrGiveFolder)
	}
	outer.allowance -= own
	o.spareUsed += size - own
	o.reserved += size
	return nil
}

// zipFolder is a folder in a zip, which itself has only a list of paths.
type zipFolder struct {
	files []*archive.Entry
	// names are the keys of folders, in the zip's order.
	names   []string
	folders map[string]*zipFolder
}

// folderOf returns the folder that a path names up to its last slash, and adds it if it is new.
func (f *zipFolder) folderOf(path string) *zipFolder {
	steps := strings.Split(path, "/")
	steps = slices.DeleteFunc(steps[:len(steps)-1], func(step string) bool { return step == "" || step == "." || step == ".." })
	// Deeper folders are flattened. The walk never reaches them.
	for _, step := range steps[:min(len(steps), maxDepth+1)] {
		if f.folders == nil {
			f.folders = map[string]*zipFolder{}
		}
		if f.folders[step] == nil {
			f.names, f.folders[step] = append(f.names, step), &zipFolder{}
		}
		f = f.folders[step]
	}
	return f
}

func (f *zipFolder) members(folder item) (members []item) {
	for _, entry := range f.files {
		member := folder.child(entry.Path[strings.LastIndex(entry.Path, "/")+1:])
		member.entry = entry
		members = append(members, member)
	}
	for _, name := range f.names {
		member := folder.child(name)
		member.entries = f.folders[name]
		members = append(members, member)
	}
	return members
}

// unpack extracts a database or an inner zip, because those need random access. Each gets a new folder and a
// fixed name, so that no name in the zip decides where it is written. An item on disk is returned as it is.
func (o *Opener) unpack(ctx context.Context, it item) (item, error) {
	if it.entry == nil {
		return it, nil
	}
	var err error
	if o.unpacked == "" {
		o.unpacked, err = os.MkdirTemp("", "srsval-")
	}
	var folder string
	if err == nil {
		folder, err = os.MkdirTemp(o.unpacked, "")
	}
	if err != nil {
		return it, fmt.Errorf("it is unpacked into the temporary folder, which failed: %w", err)
	}
	it.path = filepath.Join(folder, "part")
	err = save(ctx, it.entry, it.path)
	for _, side := range it.sides {
		// The index of a log is of no use in a copy, and SQLite makes it again.
		if ending := side.Path[strings.LastIndex(side.Path, "-"):]; err == nil && ending != "-shm" {
			err = save(ctx, side, it.path+ending)
		}
	}
	return it, err
}

func save(ctx context.Context, entry *archive.Entry, to string) error {
	content, err := entry.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	copied, err := os.Create(to)
	if err != nil {
		return err
	}
	const step = 4 << 20
	for err == nil {
		_, err = io.CopyN(copied, content, step)
		if err == nil {
			err = ctx.Err()
		}
	}
	if err == io.EOF { //nolint:errorlint // only the bare error is the end of the entry
		err = nil
	}
	return errors.Join(err, copied.Close())
}

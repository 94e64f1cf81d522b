package open

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

func (o *Opener) openZip(ctx context.Context, at file, depth int) ([]*part, error) {
	zip, err := archive.Open(at.path)
	if err != nil {
		return nil, at.explain(err)
	}
	defer zip.Close()
	tables, noTables := o.openTables(at, sheets.OpenZip)
	var members []member
	if !sheets.IsSpreadsheet(zip) {
		for _, entry := range zip.Entries {
			members = append(members, member{path: entry.Path, open: entry.Open, unpack: func(ctx context.Context) (file, error) { return o.unpack(ctx, at, zip, entry) }})
		}
	}
	found, err := o.openMembers(ctx, members, tables, noTables, depth)
	for _, opened := range found {
		opened.zip = &at
	}
	return found, err
}

// unpack copies a database out of a zip, since its pages are not read in order. It gets a folder to
// itself, so that no name in the zip decides where it goes.
func (o *Opener) unpack(ctx context.Context, from file, zip *archive.Archive, entry archive.Entry) (at file, err error) {
	at.name = from.name + string(filepath.Separator) + filepath.FromSlash(entry.Path)
	if o.unpacked == "" {
		o.unpacked, err = os.MkdirTemp("", "srsval-")
	}
	var folder string
	if err == nil {
		folder, err = os.MkdirTemp(o.unpacked, "")
	}
	if err != nil {
		return at, fmt.Errorf("%s: it is unpacked into the temporary folder, which failed: %w", at.name, err)
	}
	at.path = filepath.Join(folder, "part")
	err = save(ctx, entry, at.path)
	// SQLite's last changes may still be in these.
	for _, ending := range []string{"-wal", "-journal"} {
		if side, found := zip.Find(entry.Path + ending); found && err == nil {
			err = save(ctx, side, at.path+ending)
		}
	}
	if err != nil {
		return at, fmt.Errorf("%s: %w", at.name, err)
	}
	return at, nil
}

func save(ctx context.Context, entry archive.Entry, to string) error {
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
		if err = ctx.Err(); err == nil {
			_, err = io.CopyN(copied, content, step)
		}
	}
	if err == io.EOF { //nolint:errorlint // only the bare error is the end of the entry
		err = nil
	}
	return errors.Join(err, copied.Close())
}

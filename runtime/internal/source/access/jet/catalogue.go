package jet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	cataloguePage = 2

	objectTable       = 1
	objectODBCLink    = 4
	objectLinkedTable = 6

	systemObjectFlags = 0x80000002
)

// catalogueEntry is a user table as MSysObjects lists it.
type catalogueEntry struct {
	name           string
	definitionPage uint32
	linked         bool
	// linkedTo is the stored path of a link to a file.
	linkedTo string
}

// catalogueColumns holds the positions of the columns of MSysObjects.
type catalogueColumns struct {
	id, name, objectType, flags, database int
}

func (db *DB) readCatalogue() error {
	objects, err := db.readTable("MSysObjects", cataloguePage)
	if err != nil {
		return err
	}
	find := func(name string) int {
		i := slices.IndexFunc(objects.Columns, func(c Column) bool { return c.Name == name })
		if i < 0 {
			err = damaged(cataloguePage, "the catalogue has no column "+name)
		}
		return i
	}
	columns := catalogueColumns{find("Id"), find("Name"), find("Type"), find("Flags"), find("Database")}
	if err != nil {
		return err
	}
	err = objects.Scan(func(row *Row) error { return db.addEntry(row, columns) })
	slices.SortFunc(db.entries, func(a, b catalogueEntry) int {
		return strings.Compare(strings.ToLower(a.name), strings.ToLower(b.name))
	})
	return err
}

func (db *DB) addEntry(row *Row, columns catalogueColumns) error {
	id, idErr := row.Value(columns.id)
	name, nameErr := row.Value(columns.name)
	objectType, typeErr := row.Value(columns.objectType)
	flags, flagsErr := row.Value(columns.flags)
	if err := cmp.Or(idErr, nameErr, typeErr, flagsErr); err != nil {
		return err
	}
	if id.Kind != Int || name.Kind != Text || objectType.Kind != Int {
		return damaged(row.page, "a catalogue entry lacks its id, name or type")
	}
	if flags.Int&systemObjectFlags != 0 {
		return nil
	}
	entry := catalogueEntry{name: string(name.Bytes)}
	switch objectType.Int {
	case objectTable:
		entry.definitionPage = uint32(id.Int) % maxPages
	case objectODBCLink:
		// The connection string may hold a password, so it is not shown.
		entry.linked = true
	case objectLinkedTable:
		database, err := row.Value(columns.database)
		if err != nil {
			return fmt.Errorf("link %s: %w", entry.name, err)
		}
		entry.linked, entry.linkedTo = true, string(database.Bytes)
	default:
		return nil
	}
	db.entries = append(db.entries, entry)
	return nil
}

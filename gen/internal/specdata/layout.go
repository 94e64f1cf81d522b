package specdata

import (
	"cmp"
	"io/fs"
	"slices"
)

// Layout is layout.toml.
type Layout struct {
	Versioned
	Tables     []Table `toml:"table"`
	Consulted  []Table
	Frequency  Frequency
	References []Reference `toml:"reference"`
	Dropped    []Dropped
	Moved      []Move
	// Completed is set where the file is of an earlier release, and was completed with the defaults.
	Completed bool `toml:"-"`
}

// Move says that an edition has an item in another column. To is "" for an item that is gone, though a new one resembles it.
type Move struct {
	From, To string
	// Mirrored is set where the validator fills each of the two columns from the other.
	Mirrored bool
}

// Dropped is a flag of the document that a later version of the SRS no longer has.
type Dropped struct {
	Field, Successor string
	Version          int
}

// Table is an SRS table's place in a notice.
type Table struct {
	Name, Title, Plural, Parent                  string
	Join, Key, Numbers, Measures, Symbols, Dates []string
	Single, Distinct                             bool
	AddedIn                                      int `toml:"added_in"`
}

// Frequency names the fields that a group's frequencies come from.
type Frequency struct {
	Megahertz, Unit, Value string
	WidthKHz               string `toml:"width_khz"`
}

// Reference is a reference table.
type Reference struct {
	Name, Title, Printed, Called, Lists string
	InSRS                               bool `toml:"in_srs"`
	BuiltIn                             bool `toml:"built_in"`
	Columns                             []ReferenceColumn
}

// ReferenceColumn is a symbol unless it has a Format.
type ReferenceColumn struct{ Name, Format, From string }

// loadLayout reads layout.toml. That of releases 0.1.0 and 0.2.0, which has no consulted tables, is completed.
func loadLayout(folder fs.FS, into *Layout) error {
	if err := load(folder, LayoutFile, into); err != nil || into.Consulted != nil {
		return err
	}
	var lacking Layout
	if err := load(defaults, LayoutFile, &lacking); err != nil {
		return err
	}
	into.complete(lacking)
	return nil
}

func (l *Layout) complete(lacking Layout) {
	l.Completed, l.Consulted, l.Moved = true, lacking.Consulted, append(l.Moved, lacking.Moved...)
	for _, entry := range lacking.Tables {
		if i := slices.IndexFunc(l.Tables, func(t Table) bool { return t.Name == entry.Name }); i >= 0 {
			table := &l.Tables[i]
			table.Numbers = append(table.Numbers, entry.Numbers...)
			table.Symbols = append(table.Symbols, entry.Symbols...)
			table.Dates = append(table.Dates, entry.Dates...)
		}
	}
	for _, entry := range lacking.References {
		if i := slices.IndexFunc(l.References, func(r Reference) bool { return r.Name == entry.Name }); i >= 0 {
			reference := &l.References[i]
			reference.Title, reference.Printed = cmp.Or(reference.Title, entry.Title), cmp.Or(reference.Printed, entry.Printed)
			reference.InSRS, reference.BuiltIn = entry.InSRS, entry.BuiltIn
		}
	}
}

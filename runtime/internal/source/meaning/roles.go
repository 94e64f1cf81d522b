// Package meaning knows what each SRS column is meant to hold, and converts the dates, statuses and flags
// that a source holds in another form.
package meaning

import (
	"slices"
	"strings"
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Role is what a column is meant to hold. A database declares it; for a file it follows from the name.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	Symbol
	Number
	// Measure is a number below 1000, so a point or a comma in it is never a thousands separator.
	Measure
	Date
	// The symbols that a spreadsheet takes for numbers: a provision such as 11.2, a status such as
	// 01, and a flag of 0.
	Provision
	Status
	Flag
)

// Of returns the role of a column.
func Of(column string) Role {
	switch {
	case strings.HasPrefix(column, "d_"):
		return Date
	case strings.HasPrefix(column, "f_"):
		return Flag
	case column == "prov", column == "coord_prov":
		return Provision
	case column == "st_cur":
		return Status
	}
	return schemaRoles()[column]
}

// IsKey reports whether a column holds numeric identifiers, which must never be rounded.
func IsKey(column string) bool {
	return (strings.HasSuffix(column, "_id") || strings.HasSuffix(column, "_no") || column == "op_agcy") && Of(column) != Symbol
}

// IsNumber reports whether the role is any kind of number.
func (r Role) IsNumber() bool { return r == Number || r == Measure }

var schemaRoles = sync.OnceValue(func() map[string]Role {
	var columns []*runtime.Column
	for _, reference := range srs.Schema.References {
		columns = append(columns, reference.Columns...)
	}
	for _, table := range slices.Concat(srs.Schema.Consulted, srs.Schema.Tables) {
		columns = append(columns, table.Columns...)
	}
	roles := map[string]Role{}
	for _, column := range columns {
		meant := Symbol
		switch {
		case column.Kind == runtime.KindDate:
			meant = Date
		case column.Short:
			meant = Measure
		case column.Kind == runtime.KindNumber:
			meant = Number
		}
		roles[column.Name] = meant
		for _, alias := range column.Aliases {
			roles[alias] = meant
		}
	}
	return roles
})

// noticeTables names the tables that make up a notice.
func noticeTables() (names []string) {
	for _, table := range srs.Schema.Tables {
		names = append(names, table.Name)
	}
	return names
}

// Tables names every table that a run can use.
var Tables = sync.OnceValue(func() []string {
	var names []string
	for _, table := range srs.Schema.AllTables() {
		names = append(names, table.Name)
	}
	for _, reference := range srs.Schema.References {
		names = append(names, reference.Name)
	}
	return names
})

// IsTable reports whether a name is that of a table that a run can use, or of any reference table.
func IsTable(name string) bool {
	return strings.HasPrefix(name, "rf_") || slices.Contains(Tables(), name)
}

// IsLookUp reports whether a table belongs to no notice. Each part of a database may have its own copy of such a table.
func IsLookUp(name string) bool {
	table := srs.Schema.Table(name)
	if table == nil {
		return srs.Schema.Reference(name) != nil
	}
	return table.Parent == nil && table != srs.Schema.Root()
}

// PlacesOf returns the indexes of the columns that have a role.
func PlacesOf(columns []string, wanted Role) (places []int) {
	for i, name := range columns {
		if Of(name) == wanted {
			places = append(places, i)
		}
	}
	return places
}

// restoreStatus gives a status that is held as a number its two digits again.
func restoreStatus(value *source.Value) {
	if code := int(value.Number); value.Kind == source.Number && float64(code) == value.Number && 0 <= code && code < 100 {
		value.Kind, value.Text = source.Text, append(value.Text[:0], byte('0'+code/10), byte('0'+code%10))
	}
}

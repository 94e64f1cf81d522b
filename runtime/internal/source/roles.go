package source

import (
	"strings"
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// role is what a column is meant to hold. A database declares it; for a file it follows from the name.
type role uint8

const (
	unknownRole role = iota
	symbolRole
	numberRole
	// measureRole is a number that stays in the hundreds, so that a mark in it never groups thousands.
	measureRole
	dateRole
	// The symbols that a spreadsheet takes for numbers: a provision such as 11.2, a status such as
	// 01, and a flag of 0.
	provisionRole
	statusRole
	flagRole
)

func roleOf(column string) role {
	switch {
	case strings.HasPrefix(column, "d_"):
		return dateRole
	case strings.HasPrefix(column, "f_"):
		return flagRole
	case column == "prov", column == "coord_prov":
		return provisionRole
	case column == "st_cur":
		return statusRole
	}
	return schemaRoles()[column]
}

func (r role) isNumber() bool { return r == numberRole || r == measureRole }

var schemaRoles = sync.OnceValue(func() map[string]role {
	var columns []*runtime.Column
	for _, reference := range srs.Schema.References {
		columns = append(columns, reference.Columns...)
	}
	for _, table := range srs.Schema.Tables {
		columns = append(columns, table.Columns...)
	}
	roles := map[string]role{}
	for _, column := range columns {
		meant := symbolRole
		switch {
		case column.Kind == runtime.KindDate:
			meant = dateRole
		case column.Short:
			meant = measureRole
		case column.Kind == runtime.KindNumber:
			meant = numberRole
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

// placesOf returns where the columns of a role are.
func placesOf(columns []string, wanted role) (places []int) {
	for i, name := range columns {
		if roleOf(name) == wanted {
			places = append(places, i)
		}
	}
	return places
}

// restoreStatus gives a status that is held as a number its two digits again.
func restoreStatus(value *Value) {
	if code := int(value.Number); value.Kind == Number && float64(code) == value.Number && 0 <= code && code < 100 {
		value.Kind, value.Text = Text, append(value.Text[:0], byte('0'+code/10), byte('0'+code%10))
	}
}

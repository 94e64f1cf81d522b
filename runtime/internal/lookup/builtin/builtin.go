// Package builtin holds the reference tables that are used when no source has them: the Preface's
// Tables 1A, 1B and 5. They are model-labelled and unofficial.
package builtin

import (
	"bytes"
	"embed"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"sync"
)

// Label says how far the tables can be trusted. Its date must move with any change to them.
const Label = "unofficial, unconfirmed, " + Month

// Month is when the tables were made.
const Month = "2026-12"

//go:embed *.csv
var files embed.FS

// Table has the columns that rules look up, and last a name for people to read.
type Table struct {
	Columns []string
	Rows    [][]string
}

// Find returns the table of that name, or nil if none is built in.
func Find(name string) (*Table, error) {
	text, err := files.ReadFile(name + ".csv")
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("built-in table %s: %w", name, err)
	}
	return &Table{Columns: rows[0], Rows: rows[1:]}, nil
}

// Administration returns the name of the administration with a symbol, or "".
func Administration(symbol string) string { return administrations()[symbol] }

var administrations = sync.OnceValue(func() map[string]string {
	table, _ := Find("rf_adm") // it is embedded, and a test reads it
	names := map[string]string{}
	for _, row := range table.Rows {
		names[row[0]] = row[len(row)-1]
	}
	return names
})

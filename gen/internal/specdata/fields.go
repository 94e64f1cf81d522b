package specdata

import (
	"errors"
	"io/fs"
)

// Fields is fields.toml.
type Fields struct {
	Versioned
	// ByName is keyed by table.field.
	ByName map[string]Field `toml:"field"`
	// BuiltIn is set where the folder has no such file.
	BuiltIn bool `toml:"-"`
}

// Field says what a column is.
type Field struct {
	Label, Phrase, Unit, Ap4 string
	UnitFrom                 string `toml:"unit_from"`
	Names                    []string
	Symbols                  []Symbol
}

// Symbol is a symbol, what it means, and other words for that.
type Symbol struct {
	Symbol, Means string
	Names         []string
	// Says is the symbol as the reason for a finding, or "": "this beam transmits".
	Says string
}

func loadFields(folder fs.FS, into *Fields) error {
	err := load(folder, FieldsFile, into)
	if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	into.BuiltIn = true
	return load(defaults, FieldsFile, into)
}

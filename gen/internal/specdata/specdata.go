// Package specdata reads the data files of spec/: everything that the generator knows beyond the
// rules document and its own grammar.
package specdata

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"

	"github.com/BurntSushi/toml"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/textfile"
)

// FormatVersion is the version of the files that this generator reads.
const FormatVersion = 1

// The files of spec/.
const (
	ErrataFile   = "errata.toml"
	BindingsFile = "bindings.toml"
	GlossaryFile = "glossary.toml"
	LayoutFile   = "layout.toml"
	ReadingsFile = "readings.toml"
	// The files below may be absent, as they are in release 0.1.0. The built-in default then replaces FieldsFile,
	// and the others count as empty.
	AmendmentsFile   = "amendments.toml"
	RestatementsFile = "restatements.toml"
	AdviceFile       = "advice.toml"
	FieldsFile       = "fields.toml"
)

// Spec is the content of all the files.
type Spec struct {
	Errata       Errata
	Bindings     Bindings
	Glossary     Glossary
	Layout       Layout
	Readings     Readings
	Amendments   Amendments
	Restatements Restatements
	Fields       Fields
	Advice       AdviceDocument
	// Tables holds those of the Radio Regulations, as text.
	Tables []*rule.Appendix
}

// Versioned is the first line of each file.
type Versioned struct{ Format int }

// Load reads the files from a folder. An unknown key is an error, since it is most likely a typo.
func Load(folder fs.FS) (*Spec, error) {
	var spec Spec
	err := cmp.Or(
		load(folder, ErrataFile, &spec.Errata),
		load(folder, BindingsFile, &spec.Bindings),
		loadGlossary(folder, &spec.Glossary),
		loadLayout(folder, &spec.Layout),
		load(folder, ReadingsFile, &spec.Readings),
		loadOptional(folder, RestatementsFile, &spec.Restatements),
		loadOptional(folder, AmendmentsFile, &spec.Amendments),
		loadOptional(folder, AdviceFile, &spec.Advice),
		loadFields(folder, &spec.Fields),
		loadTables(folder, &spec.Tables),
	)
	if err != nil {
		return nil, err
	}
	return &spec, nil
}

func load(folder fs.FS, name string, into any) error {
	if err := decode(folder, name, into); err != nil {
		return fmt.Errorf("spec/%s: %w", name, err)
	}
	return nil
}

func loadOptional(folder fs.FS, name string, into any) error {
	if err := load(folder, name, into); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func decode(folder fs.FS, name string, into any) error {
	data, err := fs.ReadFile(folder, name)
	if err != nil {
		return err
	}
	return Decode(data, into)
}

// Decode reads the content of a file of spec/, which must have this FormatVersion and no unknown key.
func Decode(data []byte, into any) error {
	text, err := textfile.Decode(data)
	if err != nil {
		return err
	}
	var header Versioned
	if _, err := toml.Decode(string(text), &header); err != nil {
		return err
	}
	if header.Format != FormatVersion {
		return fmt.Errorf("has format = %d, but this srsgen reads format = %d", header.Format, FormatVersion)
	}
	meta, err := toml.Decode(string(text), into)
	if err != nil {
		return err
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 {
		return fmt.Errorf("unknown key %s", unknown[0])
	}
	return nil
}

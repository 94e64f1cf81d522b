// Package specdata reads the data files of spec/: everything that the generator knows beyond the
// rules document and its own grammar.
package specdata

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/BurntSushi/toml"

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
	// AmendmentsFile may be absent, as it is in the spec/ of release 0.1.0.
	AmendmentsFile = "amendments.toml"
	// RestatementsFile may be absent, which is the same as empty.
	RestatementsFile = "restatements.toml"
	// FieldsFile may be absent too; the copy that srsgen was built with then takes its place.
	FieldsFile = "fields.toml"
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
}

// Versioned is the first line of each file.
type Versioned struct{ Format int }

// Load reads the files from a folder. An unknown key is an error, since it is most likely a typo.
func Load(folder fs.FS) (*Spec, error) {
	var spec Spec
	for _, err := range []error{
		load(folder, ErrataFile, &spec.Errata),
		load(folder, BindingsFile, &spec.Bindings),
		load(folder, GlossaryFile, &spec.Glossary),
		loadLayout(folder, &spec.Layout),
		load(folder, ReadingsFile, &spec.Readings),
	} {
		if err != nil {
			return nil, err
		}
	}
	if err := load(folder, RestatementsFile, &spec.Restatements); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if err := load(folder, AmendmentsFile, &spec.Amendments); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if err := load(folder, AdviceFile, &spec.Advice); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if err := loadFields(folder, &spec.Fields); err != nil {
		return nil, err
	}
	if err := migrateGlossary(&spec.Glossary); err != nil {
		return nil, err
	}
	return &spec, nil
}

func load[File any](folder fs.FS, name string, into *File) error {
	data, err := fs.ReadFile(folder, name)
	if err != nil {
		return fmt.Errorf("spec/%s: %w", name, err)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return fmt.Errorf("spec/%s: %w", name, err)
	}
	var header Versioned
	if _, err := toml.Decode(string(text), &header); err != nil {
		return fmt.Errorf("spec/%s: %w", name, err)
	}
	if header.Format != FormatVersion {
		return fmt.Errorf("spec/%s: has format = %d, but this srsgen reads format = %d", name, header.Format, FormatVersion)
	}
	meta, err := toml.Decode(string(text), into)
	if err != nil {
		return fmt.Errorf("spec/%s: %w", name, err)
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 {
		return fmt.Errorf("spec/%s: unknown key %s", name, unknown[0])
	}
	return nil
}

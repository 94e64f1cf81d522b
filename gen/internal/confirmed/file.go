// Package confirmed keeps spec/confirmed.toml, which records each rule's identity, sentence and reading, and whether
// someone has confirmed that the reading is what the sentence means.
package confirmed

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"

	"github.com/BurntSushi/toml"

	"github.com/srsval/srsval/gen/internal/specdata"
)

// Path is the file's place in the repository.
const Path = "spec/" + name

const name = "confirmed.toml"

const head = `# Each rule's identity, sentence and reading. srsgen writes this file: generate follows the edition, and confirm sets
# confirmed_by. Commit it, and do not edit it. docs/maintain/confirming.md describes it.
#
# confirmed_by = "model-labelled" says that a language model, and no person, held the reading against the sentence.
`

// File is spec/confirmed.toml.
type File struct {
	Format int      `toml:"format"`
	Items  []*item  `toml:"item"`
	Advice []*Entry `toml:"advice"`
}

type item struct {
	Number int    `toml:"number"`
	Column string `toml:"column"`
	Ap4    string `toml:"ap4,omitempty"`
	// Formerly lists the columns that the item has left.
	Formerly []string `toml:"formerly,omitempty"`
	Rules    []*Entry `toml:"rule"`
}

// quotable is a text that is written by specdata.Quote.
type quotable string

func (q quotable) MarshalTOML() ([]byte, error) { return []byte(specdata.Quote(string(q))), nil }

// Load reads the file of a spec/ folder. A folder without one is taken to descend from that of release 0.1.0 or 0.2.0.
func Load(folder fs.FS) (*File, error) {
	data, err := fs.ReadFile(folder, name)
	if errors.Is(err, fs.ErrNotExist) {
		data, err = releasedFile()
	}
	var file File
	if err == nil {
		err = specdata.Decode(data, &file)
	}
	if err == nil {
		err = file.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w; restore the file from version control, since it holds the rules' identities", Path, err)
	}
	return &file, nil
}

func (f *File) validate() error {
	seen := map[string]bool{}
	for _, item := range f.Items {
		for _, entry := range item.Rules {
			switch {
			case entry.Identity == "" || entry.Number == "":
				return fmt.Errorf("a rule of item %d lacks its identity or its number", item.Number)
			case seen[entry.Identity]:
				return fmt.Errorf("two rules have the identity %s", entry.Identity)
			}
			seen[entry.Identity] = true
		}
	}
	return nil
}

func (f *File) encode() ([]byte, error) {
	text := bytes.NewBufferString(head)
	encoder := toml.NewEncoder(text)
	encoder.Indent = ""
	err := encoder.Encode(f)
	return text.Bytes(), err
}

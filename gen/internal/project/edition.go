package project

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/document"
)

const documentStem = "earth-station-rules"

// endings are those that the document may have in spec/. Its format is detected from its content.
var endings = []string{".txt", ".tsv", ".html", ".htm", ".docx", ".pdf"}

func (p *Project) documentNames() (names []string) {
	for _, ending := range endings {
		if _, err := fs.Stat(p.spec, documentStem+ending); err == nil {
			names = append(names, documentStem+ending)
		}
	}
	return names
}

// Document reads the rules document.
func (p *Project) Document() (*document.Document, error) {
	names := p.documentNames()
	switch {
	case names == nil:
		return nil, fmt.Errorf("spec/%s%s is missing (it may also end in %s)", documentStem, endings[0], strings.Join(endings[1:], ", "))
	case len(names) > 1:
		return nil, fmt.Errorf("spec/ holds %s: run `srsgen adopt` on the edition to compile, which removes the other", strings.Join(names, " and "))
	}
	data, err := fs.ReadFile(p.spec, names[0])
	if err != nil {
		return nil, err
	}
	return document.Parse("spec/"+names[0], data)
}

// Adopt replaces the rules document with a copy of a file, and returns the new name. A file with a faulty row
// changes nothing, because no entry of spec/ can correct such a fault.
func (p *Project) Adopt(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	doc, err := document.Parse(path, data)
	if err != nil {
		return "", err
	}
	if err := doc.Whole("spec/ was not changed"); err != nil {
		return "", err
	}
	ending := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(endings, ending) {
		ending = endings[0]
	}
	name := "spec/" + documentStem + ending
	changes := Changes{root: p.Root, Write: map[string][]byte{name: data}}
	for _, old := range p.documentNames() {
		if old != documentStem+ending {
			changes.Remove = append(changes.Remove, "spec/"+old)
		}
	}
	return name, changes.Apply()
}

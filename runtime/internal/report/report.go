// Package report holds what the formats of a report share: their interface and their wording. Each format
// is a package below it, and a program links only those that it lists.
package report

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Run is what a report says about the run before its findings.
type Run struct {
	validation.Info
	// Colour is set where the report goes to a terminal that wants it.
	Colour bool
	// AllFindings asks the text report to list every open finding, however often it repeats.
	AllFindings bool
	// Interrupted, once closed, ends a format's long steps that write nothing.
	Interrupted <-chan struct{}
}

// Writer writes one report. End is called only if the run was finished, so a report that has its
// summary is whole. Close is called in either case, and removes any temporary file.
type Writer interface {
	// Notice is called for every notice, with or without findings.
	Notice(*engine.Notice) error
	// Filing is called after the notices of each filing, if the filings are separate.
	Filing(*validation.Filing) error
	End(validation.Summary) error
	io.Closer
}

// Format is a kind of report.
type Format struct {
	Name string
	// Endings are those of the files that imply the format.
	Endings []string
	// Binary marks a format that a terminal cannot show, and Trees one that needs engine.Notice.Tree.
	Binary, Trees bool
	// Begin writes what comes before the findings.
	Begin func(io.Writer, Run) (Writer, error)
}

// Formats is the formats that a program offers, the default first.
type Formats []Format

// Names lists the formats' names.
func (f Formats) Names() []string {
	names := make([]string, len(f))
	for i, format := range f {
		names[i] = format.Name
	}
	return names
}

// Find returns the format of that name or, with none, the one that the output file's ending implies.
func (f Formats) Find(name, output string) (Format, error) {
	ending := strings.ToLower(filepath.Ext(output))
	for _, format := range f {
		if strings.EqualFold(format.Name, name) || name == "" && slices.Contains(format.Endings, ending) {
			return format, nil
		}
	}
	switch {
	case name == "" && slices.Contains([]string{".xls", ".ods", ".pdf", ".doc", ".docx"}, ending):
		return Format{}, fmt.Errorf("no report is written as %s: name an .xlsx or .html file, or give --format", ending)
	case name == "":
		return f[0], nil
	}
	return Format{}, fmt.Errorf("there is no format %q: choose from %s", name, strings.Join(f.Names(), ", "))
}

// Package report writes the findings of a run, with a file for each format.
package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Run is what a report says about the run before its findings.
type Run struct {
	validation.Info
	Strict bool
}

// Writer writes one report. End is called only if the run was finished, so a report that has its
// summary is whole.
type Writer interface {
	// Notice is called for every notice, with or without findings, in the report's order.
	Notice(*engine.Notice) error
	End(engine.Summary) error
}

// Format is a kind of report.
type Format struct {
	Name string
	// Begin writes what comes before the findings.
	Begin func(io.Writer, Run) (Writer, error)
}

// Formats lists the formats, the default first.
var Formats = []Format{
	{"text", beginText},
	{"jsonl", beginJSONL},
}

// Names lists the formats' names.
func Names() []string {
	names := make([]string, len(Formats))
	for i, format := range Formats {
		names[i] = format.Name
	}
	return names
}

// Find returns the format of that name.
func Find(name string) (Format, error) {
	for _, format := range Formats {
		if format.Name == name {
			return format, nil
		}
	}
	return Format{}, fmt.Errorf("there is no format %q: choose from %s", name, strings.Join(Names(), ", "))
}

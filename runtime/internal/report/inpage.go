package report

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/validation"
)

// Remedy words a need for the run's reader, who may have no command line.
func (r Run) Remedy(need Need, names ...string) string {
	switch {
	case r.InPage && need == NeedSRS:
		return "Add the whole SRS, in all its parts, and check again."
	case r.InPage && need == NeedTarget:
		return "Name the target notice in the modification, add the SRS that holds it, and check again."
	case r.InPage && need == NeedParts:
		return "Choose all the parts together, and check again."
	case r.InPage && need == NeedReference:
		files := slices.Clone(names)
		for i := range files {
			files[i] += ".csv"
		}
		return "If you have BR's lists, add them as reference tables (" + listed(files) + "), and check again."
	}
	return CommandRemedy(need, names...)
}

var withoutFlags = strings.NewReplacer(
	"run again with --external", "switch BR's view off",
	"give the database that holds it with --srs", "add the SRS that holds it",
	"Put it in the same folder as the others, or name it too", "Choose it together with the others",
	"Put them in the same folder as the others, or name them too", "Choose them together with the others",
)

// Notes is the sentences of Digest, worded for the run's reader.
func (r Run) Notes(s validation.Summary) []string {
	text := Digest(s)
	if r.InPage {
		text = withoutFlags.Replace(text)
	}
	return strings.Split(text, "\n")
}

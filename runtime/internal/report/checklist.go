package report

import (
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// ChecklistTitle heads the list of what was not checked.
func (r Run) ChecklistTitle() string {
	return english.Choose(r.External, "Not checked, so confirm by hand before you send", "Not checked")
}

// maxShownValues is how many values of a field that was not checked are named.
const maxShownValues = 8

// ToConfirm says what to confirm by hand, with the filed values where they are known:
// "Associated satellite name: EXEMPLAR-10E; satellite's nominal longitude: 10 degrees".
func (u Unchecked) ToConfirm() string {
	if !u.HasValues() {
		return u.Subject()
	}
	return Capital(showFields(u.Values, maxShownValues))
}

// HasValues reports whether ToConfirm gives any value.
func (u Unchecked) HasValues() bool {
	return slices.ContainsFunc(u.Values, func(field engine.FieldValues) bool { return len(field.Values) > 0 })
}

func showFields(fields []engine.FieldValues, most int) string {
	parts := make([]string, len(fields))
	for i, field := range fields {
		parts[i] = field.Label
		if len(field.Values) > 0 {
			parts[i] += ": " + strings.Join(field.Values[:min(most, len(field.Values))], ", ")
		}
		if field.More || len(field.Values) > most {
			parts[i] += " and others"
		}
	}
	return strings.Join(parts, "; ")
}

// Attachments is the reminder of those that a filing cites. It is "" if it cites none, and outside the filer's view.
func (r Run) Attachments(s validation.Summary) string {
	cited := s.Checklist.Attachments
	if !r.External || len(cited) == 0 {
		return ""
	}
	return "Enclose the attachments that are cited. " + Capital(showFields(cited, math.MaxInt)) + "."
}

// RunBRsValidator ends the list in the filer's view.
const RunBRsValidator = "Run BR's own validator too: srsval is not BR's, and only BR decides."

// Reminders lists what a filer must still do, whatever was checked. It is empty outside the filer's view.
func (r Run) Reminders(s validation.Summary) (sentences []string) {
	if !r.External || s.Notices == 0 {
		return nil
	}
	if attachments := r.Attachments(s); attachments != "" {
		sentences = append(sentences, attachments)
	}
	return append(sentences, RunBRsValidator)
}

// valuesOf returns the values that a rule could not check or, if none is known, the name of its field.
func valuesOf(unchecked engine.Unchecked, field string, checklist engine.Checklist) []engine.FieldValues {
	for _, known := range checklist.Unchecked {
		if known.Rule == unchecked.Rule && known.Reason == unchecked.Reason {
			return engine.MergeValues(nil, known.Fields...)
		}
	}
	return []engine.FieldValues{{Label: field}}
}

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

// Reminders lists what a filer must still do, whatever was checked. It is empty outside the filer's view.
func (r Run) Reminders(s validation.Summary) (sentences []string) {
	switch cited := s.Checklist.Attachments; {
	case !r.External || s.Notices == 0:
		return nil
	case !s.Checklist.Made:
		sentences = append(sentences, "Enclose every attachment that a notice cites.")
	case len(cited) > 0:
		sentences = append(sentences, "Enclose the attachments that are cited. "+Capital(showFields(cited, math.MaxInt))+".")
	}
	return append(sentences, "Run BR's own validator too: srsval is not BR's, and only BR decides.")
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

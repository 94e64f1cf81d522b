package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// ChecklistTitle heads the list of what was not checked.
func (r Run) ChecklistTitle() string {
	return english.Choose(r.External, "Not checked, so confirm by hand before you send", "Not checked")
}

// maxChecklists is how many separate filings get a list of their own. More share one, which has no values.
const maxChecklists = 10

// HasChecklistPerFiling reports whether each of a filer's separate filings gets its own list, with its values.
func (r Run) HasChecklistPerFiling(s validation.Summary) bool {
	return r.External && s.Notices > 0 && len(s.Filings) > 0 && (len(s.Filings) <= maxChecklists || r.AllFindings)
}

// ToConfirm says what to confirm by hand, with the filed values where they are known:
// "Confirm that satellite EXEMPLAR-10E is recorded at 10 E."
func (u Unchecked) ToConfirm() string {
	var statements, fields []string
	for _, field := range u.Values {
		switch {
		case field.Stated:
			statements = append(statements, "that "+field.Label+" "+listValues(field))
		case len(field.Values) > 0:
			fields = append(fields, field.Label+" ("+listValues(field)+")")
		default:
			fields = append(fields, field.Label)
		}
	}
	if fields != nil {
		statements = append(statements, english.List(fields, "and"))
	}
	return "Confirm " + strings.Join(statements, ". Confirm ") + "."
}

// listValues puts whole numbers first and in order, and keeps the other values as they were filed.
func listValues(field engine.FieldValues) string {
	rank := func(value string) int {
		if number, err := strconv.Atoi(value); err == nil {
			return number
		}
		return math.MaxInt
	}
	values := slices.SortedStableFunc(slices.Values(field.Values), func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	if field.More {
		values = append(values, "others")
	}
	return english.List(values, "and")
}

// Reminders lists what a filer must still do, whatever was checked. It is empty outside the filer's view.
func (r Run) Reminders(s validation.Summary) (sentences []string) {
	switch cited := s.Checklist.Attachments; {
	case !r.External || s.Notices == 0:
		return nil
	case !s.Checklist.Made:
		sentences = append(sentences, "Enclose every attachment that a notice cites.")
	case len(cited) > 0:
		named := lists.Map(cited, func(field engine.FieldValues) string { return field.Label + " " + listValues(field) })
		sentences = append(sentences, "Enclose what is cited: "+strings.Join(named, "; ")+".")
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
	if unchecked.Rule != "" {
		field = "the " + strings.TrimPrefix(field, "the ")
	}
	return []engine.FieldValues{{Label: field}}
}

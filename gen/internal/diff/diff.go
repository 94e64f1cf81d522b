// Package diff compares two editions of the rules document. It calls a change one of wording only
// when it knows that the meaning is the same.
package diff

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/example"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/runtime"
)

// FormatVersion is the version of a report's JSON.
const FormatVersion = 1

// Kind says what happened to a rule, an item, a notice type or a part of an appendix.
type Kind string

// The kinds of change.
const (
	Added   Kind = "added"
	Removed Kind = "removed"
	// Meaning is another tree or severity, or another number or symbol in a text that is not compiled.
	Meaning Kind = "meaning"
	// Unverified is a changed text that is not compiled, and so may mean something else.
	Unverified Kind = "unverified"
	// Renumbered is the same text under another number. A rule that also changed is listed under that change.
	Renumbered Kind = "renumbered"
	// Wording is a change after which the meaning is known to be the same.
	Wording Kind = "wording"
	// Affected is a rule that is printed as before, but reads differently because of another change.
	Affected Kind = "affected"
)

// Report is all that differs between two editions.
type Report struct {
	Format      int      `json:"format"`
	Old         Source   `json:"old"`
	New         Source   `json:"new"`
	Rules       []Change `json:"rules"`
	Items       []Change `json:"items"`
	NoticeTypes []Change `json:"notice_types"`
	Appendices  []Change `json:"appendices"`
	Affected    []Change `json:"affected"`
	Review      []Review `json:"review"`
}

// Source identifies an edition.
type Source struct {
	Document string `json:"document"`
	SHA256   string `json:"sha256"`
}

// Change is one difference.
type Change struct {
	Kind Kind `json:"change"`
	// ID is the new edition's, unless the thing was removed. OldID is set where it had another.
	ID      string   `json:"id"`
	OldID   string   `json:"old_id,omitempty"`
	Details []string `json:"details,omitempty"`
	Old     *Version `json:"old,omitempty"`
	New     *Version `json:"new,omitempty"`
	// Unsure marks a rule that may be another one than the old. It does not get the old one's identity by itself.
	Unsure bool `json:"identity_unsure,omitempty"`
	// Affects names the rules that depend on an item, a notice type or an appendix.
	Affects []string `json:"affects,omitempty"`
	// Examples and Remarks are for a rule that is new or may have another meaning.
	Examples *example.Set `json:"examples,omitempty"`
	Remarks  []string     `json:"remarks,omitempty"`
}

// Version is a thing as one edition prints it.
type Version struct {
	Line    int    `json:"line"`
	Text    string `json:"text"`
	Reading string `json:"reading,omitempty"`
	// Restatement is what spec/ has compiled in the place of Text.
	Restatement *model.Restatement `json:"restatement,omitempty"`
	// Amendments are those of spec/ that apply to this text.
	Amendments []runtime.Amendment `json:"amendments,omitempty"`
}

// Differs reports whether the editions differ at all.
func (r *Report) Differs() bool {
	return len(slices.Concat(r.Rules, r.Items, r.NoticeTypes, r.Appendices, r.Affected)) > 0
}

// comparison is two editions, and which of their parts correspond.
type comparison struct {
	before, after *Edition
	pairs         *pairing.Editions
	items         []pairing.Pair[item]
	rules         []rulePair
	// newFields gives the new column of an item that was renamed, by its old table.field.
	newFields map[string]*runtime.Column
	report    Report
}

// Compare lists what differs between two editions that were loaded with the same spec/.
func Compare(before, after *Edition) *Report {
	c := &comparison{
		before: before, after: after,
		newFields: map[string]*runtime.Column{},
		report: Report{
			Format: FormatVersion, Old: before.source(), New: after.source(),
			Rules: []Change{}, Items: []Change{}, NoticeTypes: []Change{}, Appendices: []Change{}, Affected: []Change{}, Review: []Review{},
		},
	}
	c.pair()
	c.reviewProblems()
	c.compareRules()
	c.compareItems()
	c.compareNoticeTypes()
	c.compareAppendices()
	return &c.report
}

// identify names a change by its new id, and keeps the old one if that differs.
func (c Change) identify(oldID, newID string) Change {
	c.ID = newID
	if oldID != newID {
		c.OldID = oldID
	}
	return c
}

func arrow(before, after string) string { return orNone(before) + " -> " + orNone(after) }

func orNone(text string) string {
	if text == "" {
		return "(none)"
	}
	return text
}

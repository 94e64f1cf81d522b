package runtime

import (
	"iter"
	"slices"
)

// ReferenceData is the content of a reference table.
type ReferenceData struct {
	reference *Reference
	gaps      []Reason // for each column, why it cannot be used
	caveat    string
	// partial says why a row that is not here may still exist.
	partial Reason
	// illegible says, by its first cell, why a row has a blank in place of a value.
	illegible map[Cell]Reason
	rows      packedRows
}

// NewReferenceData returns an empty table. A caveat, which is a whole sentence, is added to the findings that rest on it.
func NewReferenceData(reference *Reference, caveat string) *ReferenceData {
	return &ReferenceData{reference: reference, caveat: caveat, gaps: make([]Reason, len(reference.Columns))}
}

// AbsentReferenceData is AbsentReferenceDataFor with a reason that is only a text.
func AbsentReferenceData(reference *Reference, reason string) *ReferenceData {
	return AbsentReferenceDataFor(reference, textReason(reason))
}

// AbsentReferenceDataFor stands for a table that no source has.
func AbsentReferenceDataFor(reference *Reference, reason Reason) *ReferenceData {
	data := NewReferenceData(reference, "")
	for i := range data.gaps {
		data.gaps[i] = reason
	}
	return data
}

// Add adds a row, with a cell for each of the table's columns.
func (d *ReferenceData) Add(cells []Cell) {
	for i, cell := range cells {
		if !cell.Available() {
			d.gaps[i] = cell.Reason()
		}
	}
	d.rows.add(cells, max(d.reference.Keys, 1))
}

// AddDistinct adds a row unless the table has it already.
func (d *ReferenceData) AddDistinct(cells []Cell) {
	if d.reference.Keys == len(cells) {
		if d.rows.last(cells...) == none {
			d.Add(cells)
		}
		return
	}
	for rest := range d.Matching(cells[0]) {
		if slices.Equal(rest, cells[1:]) {
			return
		}
	}
	d.Add(cells)
}

// MarkPartial is MarkPartialFor with a reason that is only a text.
func (d *ReferenceData) MarkPartial(reason string) { d.MarkPartialFor(textReason(reason)) }

// MarkPartialFor says that rows may be missing: a look-up that finds none is then not checked.
func (d *ReferenceData) MarkPartialFor(reason Reason) { d.partial = reason }

// MarkIllegible is MarkIllegibleFor with a reason that is only a text.
func (d *ReferenceData) MarkIllegible(first Cell, reason string) {
	d.MarkIllegibleFor(first, textReason(reason))
}

// MarkIllegibleFor says that a row which starts with the value has a blank where its source could not be read.
func (d *ReferenceData) MarkIllegibleFor(first Cell, reason Reason) {
	if d.illegible == nil {
		d.illegible = map[Cell]Reason{}
	}
	// The order of the rows must not show in a report.
	if earlier, marked := d.illegible[first]; !marked || reason.Compare(earlier) < 0 {
		d.illegible[first] = reason
	}
}

// Legible is met unless a row that starts with the value could not be read in full.
func (d *ReferenceData) Legible(first Cell) Outcome {
	if reason, marked := d.illegible[first]; marked {
		return reason.NotChecked()
	}
	return Pass()
}

// Len returns the number of rows.
func (d *ReferenceData) Len() int { return d.rows.count }

// Lookup returns the run's copy of a reference table.
func (r *Row) Lookup(reference *Reference) *ReferenceData {
	return r.Inputs.References[reference.index]
}

// Usable is met when the table is there with its first count columns.
func (d *ReferenceData) Usable(count int) Outcome {
	for _, gap := range d.gaps[:count] {
		if !gap.IsZero() {
			return gap.NotChecked()
		}
	}
	return Pass()
}

// Settles is met when Matching gives all the rows of the value, with all their columns.
func (d *ReferenceData) Settles(first Cell) Outcome {
	usable := d.Usable(len(d.gaps))
	if usable.Met() && !d.partial.IsZero() && d.rows.last(first) == none {
		return d.partial.NotChecked()
	}
	return usable
}

// Has tests for a row that starts with these values. It needs the table only if they all have one.
func (d *ReferenceData) Has(values ...Cell) Outcome {
	if known := Need(values...); !known.Met() {
		return known
	}
	if usable := d.Usable(len(values)); !usable.Met() {
		return usable
	}
	found := d.rows.last(values...) != none
	if !found && !d.partial.IsZero() {
		return d.partial.NotChecked()
	}
	if !found && !d.Legible(values[0]).Met() {
		return d.Legible(values[0])
	}
	outcome := Holds(found)
	outcome.note = d.caveat
	return outcome
}

// Pairs tests that a symbol is listed with its owner. A symbol that is not listed at all is left to
// the rule that looks it up.
func (d *ReferenceData) Pairs(symbol, owner Cell) Outcome {
	paired := d.Has(symbol, owner)
	if paired.Verdict() == False && d.rows.last(symbol) == none {
		return Skip()
	}
	return paired
}

// OwnedBy is Pairs, but a listed symbol fails without an owner.
func (d *ReferenceData) OwnedBy(symbol, owner Cell) Outcome {
	if owner.state != blank {
		return d.Pairs(symbol, owner)
	}
	listed := d.Has(symbol)
	if listed.Verdict() == False {
		return Skip()
	}
	return listed.Not()
}

// Matching yields the remaining cells of each row that starts with the value, in a slice that is used again.
func (d *ReferenceData) Matching(first Cell) iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		cells := make([]Cell, len(d.reference.Columns))
		for row := d.rows.last(first); row != none; {
			if row = d.rows.read(row, cells, d.reference.Columns); !yield(cells[1:]) {
				return
			}
		}
	}
}

// All yields each row, in a slice that is used again.
func (d *ReferenceData) All() iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		cells := make([]Cell, len(d.reference.Columns))
		for rest := d.rows.data; len(rest) > 0; {
			if rest = unpack(rest[linkSize:], cells, d.reference.Columns, 0); !yield(cells) {
				return
			}
		}
	}
}

// Cite adds the table's caveat to a failure that rests on it.
func (d *ReferenceData) Cite(failure Outcome) Outcome {
	if d.caveat != "" {
		failure.note += " " + d.caveat
	}
	return failure
}

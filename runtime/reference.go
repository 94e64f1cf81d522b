package runtime

import (
	"cmp"
	"iter"
	"slices"
)

// ReferenceData is the content of a reference table.
type ReferenceData struct {
	reference *Reference
	// unusable says, for each column, why it cannot be used.
	unusable []Reason
	caveat   string
	// partial says why a row that is not here may still exist.
	partial Reason
	// illegible says, by its first cell, why a row has a blank in place of a value.
	illegible map[Cell]Reason
	rows      packedRows
	// base has further rows, and is shared with other runs.
	base *ReferenceData
	// origins lists, in order, the rows that come from a single notice. That notice must not confirm itself by them.
	origins []origin
	// ownEvidence, if set, is why a look-up is not checked when it finds only a row of its own notice.
	ownEvidence Reason
	// viewer is the notice that is being checked, if the table has origins. Rows from it alone are hidden.
	viewer Cell
}

// origin is the one notice that a row comes from. The notice is blank once another has the same row.
type origin struct {
	row    rowOffset
	notice Cell
}

// NewReferenceData returns an empty table. A caveat, which is a whole sentence, is added to the findings that rest on it.
func NewReferenceData(reference *Reference, caveat string) *ReferenceData {
	return &ReferenceData{reference: reference, caveat: caveat, unusable: make([]Reason, len(reference.Columns))}
}

// AbsentReferenceData is AbsentReferenceDataFor with a reason that is only a text.
//
// Deprecated: Use AbsentReferenceDataFor.
func AbsentReferenceData(reference *Reference, reason string) *ReferenceData {
	return AbsentReferenceDataFor(reference, textReason(reason))
}

// AbsentReferenceDataFor returns a placeholder for a table that no source has.
func AbsentReferenceDataFor(reference *Reference, reason Reason) *ReferenceData {
	data := NewReferenceData(reference, "")
	for i := range data.unusable {
		data.unusable[i] = reason
	}
	return data
}

// Extend returns a table with the same rows, to which more can be added without changing this one.
func (d *ReferenceData) Extend() *ReferenceData {
	return &ReferenceData{reference: d.reference, unusable: slices.Clone(d.unusable), caveat: d.caveat, partial: d.partial, base: d, ownEvidence: d.ownEvidence}
}

// Add adds a row, with a cell for each of the table's columns.
func (d *ReferenceData) Add(cells []Cell) {
	for i, cell := range cells {
		if !cell.Available() {
			d.unusable[i] = cell.Reason()
		}
	}
	d.rows.add(cells, max(d.reference.Keys, 1))
}

// AddDistinct adds a row unless the table has it already.
func (d *ReferenceData) AddDistinct(cells []Cell) { d.AddDistinctOf(Cell{}, cells, Reason{}) }

// AddDistinctOf is AddDistinct for a row that comes from a notice. The row is hidden from that notice, which cannot
// confirm itself. If its look-up finds no other row, the look-up is not checked for ownEvidence, or fails if that is zero.
func (d *ReferenceData) AddDistinctOf(notice Cell, cells []Cell, ownEvidence Reason) {
	if d.base != nil && d.base.find(cells, notice) != none {
		return
	}
	if row := d.find(cells, Cell{}); row != none {
		if earlier := d.originOf(row); earlier != nil && earlier.notice != notice {
			earlier.notice = Cell{}
		}
		return
	}
	d.Add(cells)
	if notice.Present() {
		d.origins = append(d.origins, origin{d.rows.last(cells[0]), notice})
		d.ownEvidence = cmp.Or(d.ownEvidence, ownEvidence)
	}
}

func (d *ReferenceData) hasOrigins() bool {
	return len(d.origins) > 0 || d.base != nil && d.base.hasOrigins()
}

func (d *ReferenceData) originOf(row rowOffset) *origin {
	place, found := slices.BinarySearchFunc(d.origins, row, func(o origin, row rowOffset) int { return cmp.Compare(o.row, row) })
	if !found {
		return nil
	}
	return &d.origins[place]
}

// hides reports whether the row comes from the viewer alone.
func (d *ReferenceData) hides(row rowOffset, viewer Cell) bool {
	if !viewer.Present() {
		return false
	}
	only := d.originOf(row)
	return only != nil && only.notice == viewer
}

// find returns a row, not of the base, that starts with the values and that the viewer may see.
func (d *ReferenceData) find(values []Cell, viewer Cell) rowOffset {
	columns := d.reference.Columns
	if len(values) <= max(d.reference.Keys, 1) {
		row := d.rows.last(values...)
		if row == none || !d.hides(row, viewer) {
			return row
		}
		if len(values) == len(columns) {
			return none // such a row is not repeated
		}
	}
	cells := make([]Cell, len(columns))
	for row := d.rows.last(values[0]); row != none; {
		before := d.rows.read(row, cells, columns)
		if slices.Equal(cells[1:len(values)], values[1:]) && !d.hides(row, viewer) {
			return row
		}
		row = before
	}
	return none
}

// contains reports whether the viewer may see a row that starts with the values.
func (d *ReferenceData) contains(viewer Cell, values ...Cell) bool {
	for layer := d; layer != nil; layer = layer.base {
		if layer.find(values, viewer) != none {
			return true
		}
	}
	return false
}

// whyUncertain says why a row that starts with the values may exist, although none was found.
func (d *ReferenceData) whyUncertain(values ...Cell) Reason {
	switch {
	case !d.partial.IsZero():
		return d.partial
	case !d.ownEvidence.IsZero() && d.contains(Cell{}, values...):
		return d.ownEvidence
	}
	return d.Legible(values[0]).Reason()
}

// MarkPartial is MarkPartialFor with a reason that is only a text.
//
// Deprecated: Use MarkPartialFor.
func (d *ReferenceData) MarkPartial(reason string) { d.MarkPartialFor(textReason(reason)) }

// MarkPartialFor says that rows may be missing: a look-up that finds none is then not checked.
func (d *ReferenceData) MarkPartialFor(reason Reason) { d.partial = reason }

// MarkIllegible is MarkIllegibleFor with a reason that is only a text.
//
// Deprecated: Use MarkIllegibleFor.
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
	for layer := d; layer != nil; layer = layer.base {
		if reason, marked := layer.illegible[first]; marked {
			return reason.NotChecked()
		}
	}
	return Pass()
}

// Len returns the number of rows.
func (d *ReferenceData) Len() int {
	if d.base != nil {
		return d.base.Len() + d.rows.count
	}
	return d.rows.count
}

// Lookup returns the run's copy of a reference table, without the rows that come from the row's own notice alone.
func (r *Row) Lookup(reference *Reference) *ReferenceData {
	data := r.Inputs.References[reference.index]
	if !data.hasOrigins() || r.Table == nil {
		return data
	}
	notice := r
	for notice.Parent != nil {
		notice = notice.Parent
	}
	view := *data
	view.viewer = notice.Cells[notice.Table.Key[0].Index]
	return &view
}

// Usable is met when the table is there with its first count columns.
func (d *ReferenceData) Usable(count int) Outcome {
	for _, reason := range d.unusable[:count] {
		if !reason.IsZero() {
			return reason.NotChecked()
		}
	}
	return Pass()
}

// Settles is met when Matching gives all the rows of the value, with all their columns.
func (d *ReferenceData) Settles(first Cell) Outcome {
	usable := d.Usable(len(d.unusable))
	if !usable.Met() || d.contains(d.viewer, first) {
		return usable
	}
	if reason := d.whyUncertain(first); !reason.IsZero() {
		return reason.NotChecked()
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
	found := d.contains(d.viewer, values...)
	if !found {
		if reason := d.whyUncertain(values...); !reason.IsZero() {
			return reason.NotChecked()
		}
	}
	outcome := Holds(found)
	outcome.note = d.caveat
	return outcome
}

// Pairs tests that a symbol is listed with its owner. A symbol that is not listed at all is left to
// the rule that looks it up.
func (d *ReferenceData) Pairs(symbol, owner Cell) Outcome {
	paired := d.Has(symbol, owner)
	if paired.Verdict() == False && !d.contains(d.viewer, symbol) {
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

// Matching yields the remaining cells of each row that starts with the value, in a slice that is reused.
func (d *ReferenceData) Matching(first Cell) iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		cells := make([]Cell, len(d.reference.Columns))
		for layer := d; layer != nil; layer = layer.base {
			for row := layer.rows.last(first); row != none; {
				hidden := layer.hides(row, d.viewer)
				row = layer.rows.read(row, cells, d.reference.Columns)
				if !hidden && !yield(cells[1:]) {
					return
				}
			}
		}
	}
}

// All yields each row, in a slice that is reused.
func (d *ReferenceData) All() iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		cells := make([]Cell, len(d.reference.Columns))
		for layer := d; layer != nil; layer = layer.base {
			for rest := layer.rows.data; len(rest) > 0; {
				rest = unpack(rest[linkSize:], cells, d.reference.Columns, 0)
				if !yield(cells) {
					return
				}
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

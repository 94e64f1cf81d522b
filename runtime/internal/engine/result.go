package engine

import (
	"github.com/srsval/srsval/runtime"
)

// Finding is one rule failing on one row.
type Finding struct {
	Rule     *runtime.Rule
	Severity runtime.Severity
	// Item is the item whose value is at fault. It is nil where a whole row or table is.
	Item  *runtime.Item
	Table *runtime.Table
	// Direction, Beam and Group are blank above their level.
	Direction, Beam, Group runtime.Cell
	// Key identifies the row in its table. For a missing row it identifies the row above.
	Key     []KeyPart
	Value   runtime.Cell
	Message string
	// RowName is the row as a filer knows it: "emission 36M0G7W". It is "" for the notice and its station.
	RowName string
	// NamedByKey is set if RowName shows the end of the key.
	NamedByKey bool
	// Shown is Value with its unit or its meaning: "21 dBW", "E (transmitting)".
	Shown string
	// Internal marks a finding that a filer's view leaves out.
	Internal bool
	// Inherited marks a row or a value that a modification has from its target.
	Inherited bool
	// TargetCouldSettle marks a warning that is fatal unless the target, which was not found, settles it.
	TargetCouldSettle bool
	// Accepted is the reason that a baseline gives for the finding, or "" for an open one.
	Accepted string
	// Fix is nil unless the run suggests fixes, and has found one that clears this finding.
	Fix *Fix
	// Row is the row at fault, as it was judged. It is set only during the search for fixes.
	Row *runtime.Row
}

// KeyPart is one column of a row's key.
type KeyPart struct {
	Column string
	Value  runtime.Cell
}

// Field returns the name of the column at fault, or "".
func (f *Finding) Field() string {
	if f.Item == nil {
		return ""
	}
	return f.Item.Column.Name
}

// Column returns table.field, or the table alone where no one field is at fault.
func (f *Finding) Column() string {
	if f.Item == nil {
		return f.Table.Name
	}
	return f.Item.Column.String()
}

// Ap4 returns the item's number in Appendix 4 of the Radio Regulations, or "".
func (f *Finding) Ap4() string {
	if f.Item == nil {
		return ""
	}
	return f.Item.Ap4
}

// Ap4Today returns the field's place in today's Appendix 4, or "".
func (f *Finding) Ap4Today() string {
	if f.Item == nil {
		return ""
	}
	return f.Item.Column.Ap4
}

// Label returns what a filer calls the thing at fault, or "". That is the field, unless the rule is about more or another.
func (f *Finding) Label() string {
	if f.Rule != nil && f.Rule.About != "" {
		return f.Rule.About
	}
	if f.Item == nil {
		return ""
	}
	return f.Item.Column.Called()
}

// Notice is the findings of one notice, in a fixed order.
type Notice struct {
	ID                      runtime.Cell
	Station, Administration string
	// Source names the file that has the notice's row. It is "" unless the source has several parts.
	Source   string
	Findings []Finding
	// MissingTables names the tables that the notice requires, and that could not be read for it.
	MissingTables []string
	// Stopped marks a notice too faulty for the other rules to run.
	Stopped bool
	// Exited marks one on which only a few rules ran: a stopped notice, or a suppression.
	Exited bool
	// Unchecked lists the rules that could not be checked on it, once for each reason.
	Unchecked []string
	// FixesCut marks a notice on which the search for fixes reached its bound, so that some may be missed.
	FixesCut bool
	// Unowned marks findings on rows that belong to no notice. ID is then the number that they carry, if any.
	Unowned bool
	// Modification is nil unless the notice is one.
	Modification *Modification
	// Removed is what a modification or a suppression takes out of its target.
	Removed Removed
	// checklist is nil in a large database.
	checklist *Checklist
	// Tree is the notice's rows as they were judged, if the run keeps them. Unowned rows have none.
	Tree *runtime.Row
	// Areas goes with Tree, and is the station's where it has several. Its row holds only the first.
	Areas []runtime.Cell
}

package engine

import "github.com/srsval/srsval/runtime"

// Fix is one changed value in one row that clears findings, and brings no new one, when the notice is
// validated again. The findings that it clears share one Fix. It is only offered: no source is written to.
type Fix struct {
	// Column is the field to change, in the row of its table that Key identifies as it is filed.
	Column *runtime.Column
	Key    []KeyPart
	// Row names that row as a filer knows it, such as "emission 36M0G7W-- of group 3". It is "" for the
	// notice and its station.
	Row string
	// New is blank where the fix is to leave the field empty.
	Old, New runtime.Cell
	// Clears counts the findings that go, whether or not the report selects them.
	Clears int
}

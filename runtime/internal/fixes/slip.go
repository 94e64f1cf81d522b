package fixes

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// kind is a kind of slip.
type kind struct {
	// cause names it to the filer. It is "" where the change says it all.
	cause string
	// sharedCause is for the slip in several rows, where cause speaks of one.
	sharedCause string
	// prior ranks it among the others, in the units of evidence. A common slip has 0.
	prior int
	// needs is the evidence from which its undoing is offered.
	needs int
	// literal marks a value that is only written in another way, and so needs no evidence.
	literal bool
	// rivalOnly marks a slip that is never undone, but that may be as likely as another.
	rivalOnly bool
	// holds, if set, is a further condition on the findings that it clears.
	holds func(*slip) bool
}

func (k *kind) causeOfSeveral() string { return cmp.Or(k.sharedCause, k.cause) }

// slip is a slip that may have been made, with the edits that undo it.
type slip struct {
	kind
	edits    []edit
	evidence int
	// cleared lists the findings that go, in order.
	cleared []int
}

func (s *slip) likelihood() int { return s.prior + s.evidence }

func (s *slip) isOffered() bool { return !s.rivalOnly && s.evidence >= s.needs }

func (s *slip) clears(finding int) bool {
	_, found := slices.BinarySearch(s.cleared, finding)
	return found
}

func (s *slip) clearsAll(findings []int) bool {
	return !slices.ContainsFunc(findings, func(finding int) bool { return !s.clears(finding) })
}

// includes reports whether the slip has all the edits of another.
func (s *slip) includes(other *slip) bool {
	if len(other.edits) > len(s.edits) {
		return false
	}
	values := make(map[*runtime.Cell]runtime.Cell, len(s.edits))
	for _, e := range s.edits {
		values[e.cell()] = e.value
	}
	return !slices.ContainsFunc(other.edits, func(e edit) bool {
		value, edited := values[e.cell()]
		return !edited || value != e.value
	})
}

// place is a cell of the filing.
type place struct {
	// judged is the row as the rules saw it, and filed the same as it was submitted.
	judged, filed *runtime.Row
	column        *runtime.Column
}

func (p place) cell() *runtime.Cell { return &p.filed.Cells[p.column.Index] }

func (p place) filedValue() runtime.Cell { return *p.cell() }

// beside returns another cell of the same row.
func (p place) beside(column *runtime.Column) place { return place{p.judged, p.filed, column} }

// isFilers reports whether the cell is the filer's to change: it is not inherited, and the source has its column.
func (p place) isFilers() bool {
	value := p.filedValue()
	return (value.Present() || value == runtime.Cell{}) && !p.judged.Inherited(p.column)
}

func (p place) to(value runtime.Cell) edit { return edit{place: p, value: value} }

func (p place) toSymbol(symbol string) edit { return p.to(runtime.SymbolCell(symbol)) }

func (p place) toNumber(number float64) edit { return p.to(runtime.NumberCell(runtime.Exact(number))) }

// edit is another value for a cell.
type edit struct {
	place
	value runtime.Cell
	// implied marks one that only keeps a row joined to the row above.
	implied bool
}

// keyOf is equal for equal lists of edits.
func keyOf(edits []edit) string {
	var key []byte
	for _, e := range edits {
		key = e.value.AppendKey(fmt.Appendf(key, "%p", e.cell()))
	}
	return string(key)
}

// withRowsBelow adds the edits that keep rows joined to an edited one, as groups are to their beam.
func withRowsBelow(edits []edit) []edit {
	all := slices.Clip(edits)
	for _, e := range edits {
		for i, rows := range e.filed.Below {
			table := e.column.Table.Children[i]
			at := slices.Index(table.ParentJoin(), e.column)
			for j := 0; at >= 0 && j < len(rows); j++ {
				if below := (place{&rows[j], &rows[j], table.Join[at]}); below.filedValue() == e.filedValue() {
					all = append(all, edit{below, e.value, true})
				}
			}
		}
	}
	return all
}

// apply makes the edits, and returns how to take them back. A derived value that agreed with its sources follows them.
func apply(edits []edit) (undo func()) {
	type saved struct {
		cell  *runtime.Cell
		value runtime.Cell
	}
	log := make([]saved, 0, 2*len(edits)+2)
	set := func(p place, value runtime.Cell) {
		for _, row := range [...]*runtime.Row{p.filed, p.judged} {
			cell := &row.Cells[p.column.Index]
			log = append(log, saved{cell, *cell})
			*cell = value
		}
	}
	var followers []place
	for _, e := range edits {
		if from := derivationFrom(e.column); from != nil && from.agrees(e.filed) {
			followers = append(followers, e.beside(from.column))
		}
	}
	for _, e := range edits {
		set(e.place, e.value)
	}
	for _, follower := range followers {
		set(follower, derivationOf(follower.column).value(follower.filed))
	}
	return func() {
		for _, entry := range slices.Backward(log) {
			*entry.cell = entry.value
		}
	}
}

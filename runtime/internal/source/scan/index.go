package scan

import (
	"iter"
	"maps"
	"math"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Index leads from ids to small numbers, several for an id if need be. It is a sorted list of 8 bytes an
// entry, and not a map, because it may have an entry for every group of the SRS.
type Index struct {
	entries []Entry
	// unusual holds the ids that no SRS could have, such as text. They join like any other.
	unusual map[runtime.Cell][]Entry
}

// Entry packs an id above its value, so that entries sort as numbers.
type Entry uint64

func newEntry(id uint32, value int32) Entry { return Entry(id)<<32 | Entry(int64(value)-math.MinInt32) }

// EntryOf returns an entry with the value, for a row that has no id.
func EntryOf(value int32) Entry { return newEntry(0, value) }

func (e Entry) id() uint32 { return uint32(e >> 32) }

// Value is the number that was added with the id.
func (e Entry) Value() int32 { return int32(int64(uint32(e)) + math.MinInt32) }

// IsUsualID reports whether a cell is a number that the SRS could have as a key.
func IsUsualID(id runtime.Cell) bool {
	number := id.Float()
	return id.IsNumber() && number >= 0 && number <= math.MaxUint32 && number == float64(uint32(number))
}

// Keys lists the ids of a map, in no order.
func Keys[Value any](byID map[runtime.Cell]Value) []runtime.Cell {
	return slices.Collect(maps.Keys(byID))
}

// Add adds an entry, unless the id is blank.
func (x *Index) Add(id runtime.Cell, value int32) {
	switch {
	case IsUsualID(id):
		if len(x.entries) == cap(x.entries) {
			x.entries = slices.Grow(x.entries, len(x.entries)) // append would copy a long list five times over
		}
		x.entries = append(x.entries, newEntry(uint32(id.Float()), value))
	case id.Present():
		if x.unusual == nil {
			x.unusual = map[runtime.Cell][]Entry{}
		}
		x.unusual[id] = append(x.unusual[id], EntryOf(value))
	}
}

// Sort must follow the last Add, before Find or All.
func (x *Index) Sort() {
	slices.Sort(x.entries)
	for _, entries := range x.unusual {
		slices.Sort(entries)
	}
}

// Compact drops the repeated entries of a sorted index.
func (x *Index) Compact() {
	x.entries = slices.Compact(x.entries)
	for id, entries := range x.unusual {
		x.unusual[id] = slices.Compact(entries)
	}
}

// Find returns an id's entries, in the order of their values.
func (x *Index) Find(id runtime.Cell) []Entry {
	if !IsUsualID(id) {
		return x.unusual[id]
	}
	number := uint32(id.Float())
	start, _ := slices.BinarySearch(x.entries, newEntry(number, math.MinInt32))
	return leading(x.entries[start:], number)
}

// Has reports whether the id has an entry.
func (x *Index) Has(id runtime.Cell) bool { return len(x.Find(id)) > 0 }

// All yields each id with its entries, in no set order.
func (x *Index) All() iter.Seq2[runtime.Cell, []Entry] {
	return func(yield func(runtime.Cell, []Entry) bool) {
		for rest := x.entries; len(rest) > 0; {
			entries := leading(rest, rest[0].id())
			if !yield(runtime.NumberCell(float64(rest[0].id())), entries) {
				return
			}
			rest = rest[len(entries):]
		}
		maps.All(x.unusual)(yield)
	}
}

func leading(entries []Entry, id uint32) []Entry {
	end := 0
	for end < len(entries) && entries[end].id() == id {
		end++
	}
	return entries[:end]
}

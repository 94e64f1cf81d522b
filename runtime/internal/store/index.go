package store

import (
	"iter"
	"maps"
	"math"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// These marks take the place of a slot for an id that is known, but whose rows are not validated.
const (
	skipped     = -1 // its notice was not selected
	ofSatellite = -2
	ownerless   = -3 // it leads to no notice
	lowestMark  = ownerless
)

// index says which notices an id belongs to, by their slots. It is a sorted list and not
// a map because it has an entry for every group of the SRS.
type index struct {
	numbers []entry
	// others holds the ids that no SRS could have, such as text: they join like any other.
	others map[runtime.Cell][]entry
}

// entry is an id above a slot, so that entries sort as numbers.
type entry uint64

func newEntry(id uint32, slot int32) entry { return entry(id)<<32 | entry(uint32(slot-lowestMark)) }

func (e entry) id() uint32 { return uint32(e >> 32) }

func (e entry) slot() int32 { return int32(uint32(e)) + lowestMark }

func usualID(id runtime.Cell) (uint32, bool) {
	number := id.Float()
	return uint32(number), id.IsNumber() && number >= 0 && number <= math.MaxUint32 && number == math.Trunc(number)
}

func (x *index) add(id runtime.Cell, slot int32) {
	if number, usual := usualID(id); usual {
		x.numbers = append(x.numbers, newEntry(number, slot))
	} else if id.Present() {
		if x.others == nil {
			x.others = map[runtime.Cell][]entry{}
		}
		x.others[id] = append(x.others[id], newEntry(0, slot))
	}
}

// seal sorts the entries, reports each id that has several if asked to, and keeps each entry once.
func (x *index) seal(repeated func(id runtime.Cell, entries []entry)) {
	slices.Sort(x.numbers)
	for rest := x.numbers; len(rest) > 0 && repeated != nil; {
		count := len(leading(rest, rest[0].id()))
		if count > 1 {
			repeated(runtime.NumberCell(float64(rest[0].id())), rest[:count])
		}
		rest = rest[count:]
	}
	x.numbers = slices.Compact(x.numbers)
	for id, entries := range x.others {
		if len(entries) > 1 && repeated != nil {
			repeated(id, entries)
		}
		slices.Sort(entries)
		x.others[id] = slices.Compact(entries)
	}
}

// rankInOrder leaves each id one entry. Unless all of its entries were marks, that has the slot for
// the id's place in the order of cells. It returns how many ids have a rank.
func (x *index) rankInOrder() (ranks int32) {
	x.seal(nil)
	ranked := func(entries []entry) entry {
		last := entries[len(entries)-1]
		if last.slot() < 0 {
			return last
		}
		ranks++
		return newEntry(last.id(), ownSlot(ranks-1))
	}
	others, rest := slices.SortedFunc(maps.Keys(x.others), runtime.Cell.Compare), x.numbers
	x.numbers = x.numbers[:0]
	for len(rest)+len(others) > 0 {
		if len(rest) == 0 || len(others) > 0 && others[0].Compare(runtime.NumberCell(float64(rest[0].id()))) < 0 {
			x.others[others[0]], others = []entry{ranked(x.others[others[0]])}, others[1:]
		} else {
			same := leading(rest, rest[0].id())
			x.numbers, rest = append(x.numbers, ranked(same)), rest[len(same):]
		}
	}
	return ranks
}

func leading(entries []entry, id uint32) []entry {
	end := 0
	for end < len(entries) && entries[end].id() == id {
		end++
	}
	return entries[:end]
}

func (x *index) find(id runtime.Cell) []entry { return (&cursor{index: x}).find(id) }

// cursor finds ids in an index, fastest in ascending order, which is how most tables hold their rows.
type cursor struct {
	*index
	// next is the place after the entries that were last found.
	next int
}

func (c *cursor) find(id runtime.Cell) []entry {
	const near = 16
	number, usual := usualID(id)
	if !usual {
		return c.others[id]
	}
	first, start := newEntry(number, lowestMark), c.next
	if end := start + near; end < len(c.numbers) && start > 0 && c.numbers[start-1] < first && first <= c.numbers[end] {
		for c.numbers[start] < first {
			start++
		}
	} else {
		start, _ = slices.BinarySearch(c.numbers, first)
	}
	found := leading(c.numbers[start:], number)
	c.next = start + len(found)
	return found
}

// all yields each id with the slot of each notice that it belongs to.
func (x *index) all() iter.Seq2[runtime.Cell, int32] {
	return func(yield func(runtime.Cell, int32) bool) {
		for _, entry := range x.numbers {
			if !yield(runtime.NumberCell(float64(entry.id())), entry.slot()) {
				return
			}
		}
		for id, entries := range x.others {
			for _, entry := range entries {
				if !yield(id, entry.slot()) {
					return
				}
			}
		}
	}
}

// validated returns the ids that belong to a notice that is validated.
func (x *index) validated() (ids []runtime.Cell) {
	for id, slot := range x.all() {
		if slot >= 0 {
			ids = append(ids, id)
		}
	}
	return ids
}

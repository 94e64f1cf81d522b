package store

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"github.com/srsval/srsval/runtime"
)

// skipped is the rank of a notice that is known but not validated.
const skipped = -1

// index says which notices an id belongs to, by their rank in the report. It is a sorted list and not
// a map because it has an entry for every group of the SRS.
type index struct {
	numbers []entry
	// texts holds the ids that are not numbers: they join like any other.
	texts map[runtime.Cell][]entry
}

type entry struct {
	id   float64
	rank int32
}

func (x *index) add(id runtime.Cell, rank int32) {
	switch {
	case id.HasValue():
		x.numbers = append(x.numbers, entry{id.Float(), rank})
	case id.Present():
		if x.texts == nil {
			x.texts = map[runtime.Cell][]entry{}
		}
		x.texts[id] = append(x.texts[id], entry{rank: rank})
	}
}

// seal sorts the entries, reports each id that has several, and keeps each entry once.
func (x *index) seal(repeated func(id runtime.Cell, count int)) {
	order := func(a, b entry) int { return cmp.Or(cmp.Compare(a.id, b.id), cmp.Compare(a.rank, b.rank)) }
	slices.SortFunc(x.numbers, order)
	for start, end := 0, 0; start < len(x.numbers); start = end {
		for end < len(x.numbers) && x.numbers[end].id == x.numbers[start].id {
			end++
		}
		if end-start > 1 {
			repeated(runtime.NumberCell(x.numbers[start].id), end-start)
		}
	}
	x.numbers = slices.Compact(x.numbers)
	for id, entries := range x.texts {
		slices.SortFunc(entries, order)
		x.texts[id] = slices.Compact(entries)
	}
}

func (x *index) find(id runtime.Cell) []entry {
	if !id.HasValue() {
		return x.texts[id]
	}
	number := id.Float()
	start := sort.Search(len(x.numbers), func(i int) bool { return x.numbers[i].id >= number })
	end := start
	for end < len(x.numbers) && x.numbers[end].id == number {
		end++
	}
	return x.numbers[start:end]
}

// all yields each id with the rank of each notice that it belongs to.
func (x *index) all() iter.Seq2[runtime.Cell, int32] {
	return func(yield func(runtime.Cell, int32) bool) {
		for _, entry := range x.numbers {
			if !yield(runtime.NumberCell(entry.id), entry.rank) {
				return
			}
		}
		for id, entries := range x.texts {
			for _, entry := range entries {
				if !yield(id, entry.rank) {
					return
				}
			}
		}
	}
}

// validated returns the ids that belong to a notice that is validated.
func (x *index) validated() (ids []runtime.Cell) {
	for id, rank := range x.all() {
		if rank != skipped {
			ids = append(ids, id)
		}
	}
	return ids
}

package store

import (
	"context"
	"maps"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// countEvery is how many rows go by between additions to the shared count.
const countEvery = 1024

// loadTable hands each row of a table below the notice to the notices that it belongs to.
func (s *Store) loadTable(ctx context.Context, t *table) error {
	if t.gap.IsZero() {
		if err := s.spoolRows(ctx, t, &s.owner(t).ids, &t.ids, len(s.options.Notices) > 0); err != nil {
			return err
		}
	}
	t.ids.seal(func(id runtime.Cell, entries []entry) {
		// A row has one entry for its own notice, and one more for each that modifies it.
		rows := 0
		for _, entry := range entries {
			if !isTargetSlot(entry.slot()) {
				rows++
			}
		}
		if rows > 1 {
			t.repeats[id] = rows
		}
	})
	close(t.loaded)
	return nil
}

// spoolRows leads each row to its slots through the owner's ids, and adds its key to the table's own.
// If limited, the rows of other owners are of no interest.
func (s *Store) spoolRows(ctx context.Context, t *table, ownerIDs, ids *index, limited bool) error {
	join, chosen := t.Join[0], t.selection
	if limited {
		wanted := ownerIDs.validated()
		if len(wanted) == 0 {
			return nil
		}
		chosen = chosen.only(join, wanted)
	}
	joinPlace, keyPlace := t.place(join), s.keyPlace(t)
	row := &runtime.Row{Table: t.Table, Cells: make([]runtime.Cell, len(t.columns))}
	var record []byte
	var lastID runtime.Cell
	var owners []entry
	count, finder := 0, cursor{index: ownerIDs}
	err := chosen.scanValues(ctx, func(values []source.Value) error {
		if count++; count%countEvery == 0 {
			s.options.RowsRead.Add(countEvery)
		}
		// Rows of one owner mostly come together.
		if id := cellOf(&values[joinPlace], join); id != lastID {
			lastID, owners = id, finder.find(id)
		}
		if len(owners) == 0 && !limited && len(s.options.Administrations) == 0 {
			t.strays[lastID]++
		}
		if keyPlace >= 0 && (len(owners) > 0 || !limited) {
			ids.addOwners(cellOf(&values[keyPlace], t.Key[0]), owners)
		}
		record = record[:0]
		for _, notice := range owners {
			if notice.slot() == skipped {
				continue
			}
			if len(record) == 0 {
				record = encode(record, values)
			}
			if t.Table == srs.EStnTable {
				chosen.fill(row.Cells, values)
				s.wanted.station(srs.EStn{Row: row})
			}
			if err := s.keep(t, notice.slot(), record); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return s.finish(t)
}

// keyPlace returns where the table's key is in its query, if other tables find their notice through it.
func (s *Store) keyPlace(t *table) int {
	if slices.ContainsFunc(t.Children, func(child *runtime.Table) bool { return s.ownerOf(child) == t.Table }) {
		return t.place(t.Key[0])
	}
	return -1
}

func (x *index) addOwners(id runtime.Cell, owners []entry) {
	for _, notice := range owners {
		x.add(id, notice.slot())
	}
	if len(owners) == 0 {
		// The row is reported as a stray, and that stands for the rows below it too.
		x.add(id, skipped)
	}
}

// countRepeats finds the repeated values of the columns that must be unique in their whole table.
func (s *Store) countRepeats(ctx context.Context) error {
	s.Inputs.Repeats = map[*runtime.Column]map[runtime.Cell]int{}
	for _, column := range s.catalogue.TableWide {
		t := s.tables[column.Table.Index]
		if !t.lacks(column).IsZero() {
			continue
		}
		indexed := column == t.Key[0] && t.Parent != nil && s.keyPlace(t) >= 0
		if indexed && len(s.options.Notices) == 0 {
			s.Inputs.Repeats[column] = t.repeats
			continue
		}
		chosen, err := choose(ctx, s.sources.Main, t.Name, []*runtime.Column{column})
		if err != nil {
			return err
		}
		if indexed {
			chosen = chosen.only(column, t.ids.validated())
		}
		counts := map[runtime.Cell]int{}
		if err := chosen.scan(ctx, func(cells []runtime.Cell) { counts[cells[0]]++ }); err != nil {
			return err
		}
		maps.DeleteFunc(counts, func(_ runtime.Cell, count int) bool { return count == 1 })
		s.Inputs.Repeats[column] = counts
	}
	return nil
}

// Stray is the rows of a table that carry an id which their owner's table lacks.
type Stray struct {
	Column *runtime.Column
	Owner  *runtime.Table
	ID     runtime.Cell
	Rows   int
}

// Strays returns the rows that belong to no notice, in a fixed order.
func (s *Store) Strays() (strays []Stray) {
	for _, t := range s.tables[1:] {
		for _, id := range slices.SortedFunc(maps.Keys(t.strays), runtime.Cell.Compare) {
			strays = append(strays, Stray{t.Join[0], s.owner(t).Table, id, t.strays[id]})
		}
	}
	return strays
}

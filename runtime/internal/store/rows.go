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
	if t.database.coverage.Gap(t.Table).IsZero() {
		for _, p := range t.pieces {
			if err := s.spoolRows(ctx, p); err != nil {
				return err
			}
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
	return s.finish(t)
}

// spoolRows leads each row to its slots through the owner's ids, and adds its key to the table's own.
func (s *Store) spoolRows(ctx context.Context, p *piece) error {
	t, chosen, limited := p.table, p.selection, p.table.database.limited
	if !p.isReadable() {
		return nil
	}
	join := t.Join[0]
	if limited {
		wanted := t.owner.ids.validated()
		if len(wanted) == 0 {
			return nil
		}
		chosen = chosen.only(join, wanted)
	}
	joinPlace, keyPlace := p.place(join), -1
	if t.isOwner() {
		keyPlace = p.place(t.Key[0])
	}
	row := &runtime.Row{Table: t.Table, Cells: make([]runtime.Cell, len(t.Columns))}
	var record []byte
	// Rows of one owner mostly come together, so they are looked up and counted as one.
	var id runtime.Cell
	var owners []entry
	count, counted, finder := 0, 0, cursor{index: &t.owner.ids}
	err := chosen.scanValues(ctx, func(values []source.Value) error {
		if next := cellOf(&values[joinPlace], join); next != id {
			p.countRows(count-counted, id, owners)
			id, owners, counted = next, finder.find(next), count
		}
		count++
		if count%countEvery == 0 {
			s.options.Progress.Rows.Add(countEvery)
		}
		if keyPlace >= 0 && (len(owners) > 0 || !limited) {
			t.ids.addOwners(cellOf(&values[keyPlace], t.Key[0]), owners)
		}
		record = record[:0]
		for _, notice := range owners {
			if notice.slot() < 0 {
				continue
			}
			if len(record) == 0 {
				record = encode(record, values)
			}
			if t.Table == srs.EStnTable {
				chosen.fill(row.Cells, values)
				s.wanted.station(srs.EStn{Row: row})
			}
			if err := s.keep(p, notice.slot(), record); err != nil {
				return err
			}
		}
		return nil
	})
	p.countRows(count-counted, id, owners)
	return err
}

// countRows accounts for rows that carry one id.
func (p *piece) countRows(rows int, id runtime.Cell, owners []entry) {
	if rows == 0 {
		return
	}
	t, withoutOwner := p.table, int32(skipped)
	if len(owners) == 0 {
		// Where only some notices are read, an unknown number is another notice's. A key that is no number could be anyone's.
		if !id.IsNumber() || !t.database.limited {
			withoutOwner = ownerless
			p.strays[id] += rows
		}
	}
	t.account.add(rows, owners, withoutOwner)
	if slices.ContainsFunc(owners, func(owner entry) bool { return isTargetSlot(owner.slot()) }) {
		t.targetOwners.add(id, skipped)
	}
}

// isOwner reports whether other tables find their notice through this one's key.
func (t *table) isOwner() bool {
	return slices.ContainsFunc(t.database.tables, func(other *table) bool { return other.owner == t })
}

func (x *index) addOwners(id runtime.Cell, owners []entry) {
	for _, notice := range owners {
		x.add(id, notice.slot())
	}
	if len(owners) == 0 {
		// The row is reported as a stray, and that stands for the rows below it too.
		x.add(id, ownerless)
	}
}

// countRepeats finds the repeated values of the columns that must be unique in their whole table.
func (s *Store) countRepeats(ctx context.Context) error {
	s.Inputs.Repeats = map[*runtime.Column]map[runtime.Cell]int{}
	for _, column := range s.catalogue.TableWide {
		t := s.tables[column.Table.Index]
		if !s.own.coverage.Lacks(column).IsZero() {
			continue
		}
		indexed := column == t.Key[0] && t.Parent != nil && t.isOwner()
		if indexed && !s.own.limited {
			s.Inputs.Repeats[column] = t.repeats
			continue
		}
		counts, columns := map[runtime.Cell]int{}, []*runtime.Column{column}
		_, err := scanParts(ctx, s.sources.Main, t.Name, columns, columns, func(chosen *selection) error {
			if indexed {
				chosen = chosen.only(column, t.ids.validated())
			}
			return chosen.scan(ctx, func(cells []runtime.Cell) { counts[cells[0]]++ })
		})
		if err != nil {
			return err
		}
		maps.DeleteFunc(counts, func(_ runtime.Cell, count int) bool { return count == 1 })
		s.Inputs.Repeats[column] = counts
	}
	return nil
}

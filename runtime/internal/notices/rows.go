package notices

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// MaxRows is the most rows that one notice may have. Real earth stations have a few hundred.
const MaxRows = 1_000_000

// progressStep is how many rows go by between additions to Options.Progress.Rows.
const progressStep = 1024

// loadTable copies each row of a table to the slots of the notices that it belongs to.
func (l *loader) loadTable(ctx context.Context, t *table) error {
	copyPart := l.copyRows
	switch {
	case t == l.own.root():
		return l.copyNotices(ctx, t)
	case t.owner == nil:
		copyPart = l.copyTargetNotices
	}
	if t.database.coverage.has(t) {
		for _, p := range t.parts {
			if err := copyPart(ctx, p); err != nil {
				return err
			}
		}
	}
	t.ids.Sort()
	t.findRepeatedKeys()
	t.ids.Compact()
	close(t.indexed)
	return t.spool.finish()
}

// copyNotices copies the source's notice table, which listNotices has indexed.
func (l *loader) copyNotices(ctx context.Context, t *table) error {
	notice, rows := t.blankNotice(), 0
	var slots []scan.Entry
	for _, p := range t.parts {
		err := l.list.narrow(p.Selection).Values(ctx, func(values []source.Value) error {
			id := p.Cell(values, t.Key[0].Index)
			if !l.list.includes(id) {
				t.account.add(1, nil, notSelected)
				return nil
			}
			rows++
			slots = slices.DeleteFunc(append(slots[:0], t.ids.Find(id)...), leadsToTarget)
			if !id.Present() {
				p.Fill(notice.Cells, values)
				slots = append(slots, scan.EntryOf(l.slotWithoutNumber(notice)))
			}
			t.account.add(1, slots, notSelected)
			// A target that is a satellite notice gets this row too, though none of those below it.
			slots = append(slots, l.targets.Find(id)...)
			return l.spoolRow(p, slots, values)
		})
		if err != nil {
			return err
		}
	}
	if rows != l.list.rows {
		return fmt.Errorf("%s: another program changed table %s during this run; run again", l.own.Name(), t.Name)
	}
	l.options.Progress.Rows.Add(int64(rows))
	return t.spool.finish()
}

func (l *loader) slotWithoutNumber(notice srs.Notice) int32 {
	switch {
	case l.catalogue.Satellite(notice.Row).Met():
		return ofSatellite
	case l.selects(notice.Adm()):
		return l.list.blankSlot
	}
	return notSelected
}

// copyTargetNotices copies and indexes the rows of the targets in the notice table of --srs.
func (l *loader) copyTargetNotices(ctx context.Context, p *tablePart) error {
	wanted := idsWithSlots(&l.targets)
	if len(wanted) == 0 {
		return nil
	}
	t := p.table
	notice := t.blankNotice()
	return p.Only(t.Key[0], wanted).Values(ctx, func(values []source.Value) error {
		id := p.Cell(values, t.Key[0].Index)
		slots := l.targets.Find(id)
		if len(slots) == 0 {
			return nil
		}
		p.Fill(notice.Cells, values)
		// A satellite notice is no target to merge with, and may be very large.
		if !l.catalogue.Satellite(notice.Row).Met() {
			addAll(&t.ids, id, slots)
		}
		return l.spoolRow(p, slots, values)
	})
}

// copyRows finds each row's slots through the owner's ids, and adds its key to the table's own.
func (l *loader) copyRows(ctx context.Context, p *tablePart) error {
	t, selection := p.table, p.Selection
	if t.database.limited {
		wanted := idsWithSlots(&t.owner.ids)
		if len(wanted) == 0 {
			return nil
		}
		selection = selection.Only(t.Join[0], wanted)
	}
	// The rows of one owner mostly come together, so they are looked up and counted as one.
	var id runtime.Cell
	var slots []scan.Entry
	rows, counted, join := 0, 0, t.Join[0].Index
	err := selection.Values(ctx, func(values []source.Value) error {
		if next := p.Cell(values, join); next != id {
			p.countRows(rows-counted, id, slots)
			id, slots, counted = next, t.owner.ids.Find(next), rows
		}
		rows++
		if rows%progressStep == 0 {
			l.options.Progress.Rows.Add(progressStep)
		}
		if t.isOwner {
			t.addKey(p.Cell(values, t.Key[0].Index), slots)
		}
		if t.Table == srs.EStnTable && len(slots) > 0 && highest(slots) >= 0 {
			l.lookups.Want(p.Cell(values, srs.EStnStnNameColumn.Index), p.Cell(values, srs.EStnSatNameColumn.Index))
		}
		return l.spoolRow(p, slots, values)
	})
	p.countRows(rows-counted, id, slots)
	return err
}

// addKey leads the rows below a row to the same slots.
func (t *table) addKey(key runtime.Cell, slots []scan.Entry) {
	addAll(&t.ids, key, slots)
	if len(slots) == 0 && !t.database.limited {
		// The row is reported as unowned, which covers the rows below it too.
		t.ids.Add(key, unowned)
	}
}

// spoolRow copies a row to each slot, and passes over marks.
func (l *loader) spoolRow(p *tablePart, slots []scan.Entry, values []source.Value) error {
	for _, entry := range slots {
		slot := entry.Value()
		if slot < 0 {
			continue
		}
		if l.sizes[slot].Add(1) > MaxRows {
			return fmt.Errorf("%s: %s has more than %d rows, which is the limit for one notice", l.own.Name(), l.nameOf(slot), MaxRows)
		}
		batch, place := slot/l.slotsPerBatch(), slot%l.slotsPerBatch()
		if err := p.table.spool.add(int(batch), int(place)<<l.partBits()|p.number, values); err != nil {
			return err
		}
	}
	return nil
}

func (l *loader) nameOf(slot int32) string {
	ids := &l.own.root().ids
	if isTargetSlot(slot) {
		ids = &l.targets
	}
	for id, entries := range ids.All() {
		if slices.ContainsFunc(entries, func(entry scan.Entry) bool { return entry.Value() == slot }) {
			return "notice " + id.String()
		}
	}
	return "the notice with no number"
}

// findRepeatedKeys reads the repeated keys off the sorted index. A row has one entry there for its own notice,
// and one more for each notice that modifies that.
func (t *table) findRepeatedKeys() {
	t.repeats = map[runtime.Cell]int{}
	for id, entries := range t.ids.All() {
		rows := 0
		for _, entry := range entries {
			if !leadsToTarget(entry) {
				rows++
			}
		}
		if rows > 1 {
			t.repeats[id] = rows
		}
	}
}

// countRepeats finds the repeated values of the columns that must be unique in their whole table.
func (l *loader) countRepeats(ctx context.Context) error {
	l.Inputs.Repeats = map[*runtime.Column]map[runtime.Cell]int{}
	for _, column := range l.catalogue.TableWide {
		if !l.own.coverage.MissingColumn(column).IsZero() {
			continue
		}
		t := l.own.tables[column.Table.Index]
		var only []runtime.Cell
		if column == t.Key[0] && t.owner != nil && t.isOwner {
			if !l.own.limited {
				l.Inputs.Repeats[column] = t.repeats
				continue
			}
			only = append([]runtime.Cell{}, idsWithSlots(&t.ids)...) // nil would ask for every row
		}
		counts := map[runtime.Cell]int{}
		if err := l.own.ScanColumn(ctx, column, only, func(value runtime.Cell) { counts[value]++ }); err != nil {
			return err
		}
		maps.DeleteFunc(counts, func(_ runtime.Cell, count int) bool { return count == 1 })
		l.Inputs.Repeats[column] = counts
	}
	return nil
}

package notices

import (
	"context"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Unowned is the rows of a table that carry an id which their owner's table lacks.
type Unowned struct {
	Column *runtime.Column
	Owner  *runtime.Table
	ID     runtime.Cell
	Rows   int
	// Source names the file that has them. It is "" unless the database has several parts.
	Source string

	part *tablePart
}

// Unowned returns the source's rows that belong to no notice, in a fixed order.
func (s *Store) Unowned() (all []Unowned) {
	for _, t := range s.own.tables {
		all = append(all, t.unowned()...)
	}
	return all
}

func (t *table) unowned() (all []Unowned) {
	for _, p := range t.parts {
		for id, rows := range p.unowned {
			all = append(all, p.unownedRows(id, rows))
		}
	}
	slices.SortStableFunc(all, func(a, b Unowned) int { return a.ID.Compare(b.ID) })
	return all
}

func (p *tablePart) unownedRows(id runtime.Cell, rows int) Unowned {
	return Unowned{p.table.Join[0], p.table.owner.Table, id, rows, p.fileName(), p}
}

// reviewUnowned keeps as unowned only the rows whose owner is known not to exist, and finds those that
// could be a target's.
func (l *loader) reviewUnowned(ctx context.Context, t *table) error {
	if t.owner == nil {
		return nil
	}
	d := t.database
	t.forgetBelowAbsentTables()
	if d.limited {
		if err := t.forgetOwnedIn(ctx, d.Database); err != nil {
			return err
		}
	}
	if d == l.own && l.sources.Beside != nil {
		if err := t.forgetOwnedIn(ctx, l.sources.Beside); err != nil {
			return err
		}
	}
	for _, rows := range t.unowned() {
		isListed := slices.ContainsFunc(d.faultyRows, func(listed Unowned) bool { return listed.part == rows.part })
		if !scan.IsUsualID(rows.ID) && !isListed {
			d.faultyRows = append(d.faultyRows, rows)
		}
	}
	return t.findLostRows(ctx)
}

// forgetBelowAbsentTables forgets the unowned rows of a part that lacks the table above them. The rules of
// that table are reported as not checked, and the rows may be sound.
func (t *table) forgetBelowAbsentTables() {
	for _, p := range t.parts {
		inSamePart := func(other *tablePart) bool { return other.Source == p.Source }
		if len(p.unowned) > 0 && !t.database.cover(inSamePart).has(t) {
			clear(p.unowned)
		}
	}
}

// forgetOwnedIn forgets the unowned rows whose owner is in a database, and was not read.
func (t *table) forgetOwnedIn(ctx context.Context, from *parts.Database) error {
	var ids []runtime.Cell
	for _, rows := range t.unowned() {
		if rows.ID.Present() {
			ids = append(ids, rows.ID)
		}
	}
	if len(ids) == 0 {
		return nil
	}
	return from.ScanColumn(ctx, t.owner.Key[0], ids, func(id runtime.Cell) {
		if !id.Present() {
			return
		}
		for _, p := range t.parts {
			t.account.Unowned -= p.unowned[id]
			t.account.NotSelected += p.unowned[id]
			delete(p.unowned, id)
		}
	})
}

// findLostRows marks each target in which an owner has no row of a mandatory table, if the table has an unowned
// row. That row may be the owner's, with a mistyped number.
func (t *table) findLostRows(ctx context.Context) error {
	mayHaveUnowned := t.database.limited || t.account.Unowned > 0
	if !mayHaveUnowned || !t.isMandatory || !t.database.coverage.has(t) {
		return nil
	}
	if !t.database.limited {
		err := t.database.ScanColumn(ctx, t.Join[0], nil, func(id runtime.Cell) {
			if slices.ContainsFunc(t.owner.ids.Find(id), leadsToTarget) {
				t.ownersInTargets.Add(id, 0)
			}
		})
		if err != nil {
			return err
		}
	}
	t.ownersInTargets.Sort()
	var slots []int32
	for id, entries := range t.owner.ids.All() {
		for _, entry := range entries {
			if leadsToTarget(entry) && !t.ownersInTargets.Has(id) {
				slots = append(slots, entry.Value())
			}
		}
	}
	if len(slots) == 0 {
		return nil
	}
	first, err := t.firstUnowned(ctx)
	if err != nil || first == nil {
		return err
	}
	t.lostRows = map[int32]*Unowned{}
	for _, slot := range slots {
		t.lostRows[slot] = first
	}
	return nil
}

// firstUnowned returns the unowned row with the lowest id, or nil. It searches the whole table, also where only
// some of it was read.
func (t *table) firstUnowned(ctx context.Context) (first *Unowned, err error) {
	if !t.database.limited {
		if all := t.unowned(); len(all) > 0 {
			first = &all[0]
		}
		return first, nil
	}
	err = t.database.ScanUnowned(ctx, t.Table, func(part source.Source, id runtime.Cell) {
		if first == nil || id.Compare(first.ID) < 0 {
			first = new(t.partIn(part).unownedRows(id, 0))
		}
		if id == first.ID && part == first.part.Source {
			first.Rows++
		}
	})
	return first, err
}

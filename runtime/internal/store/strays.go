package store

import (
	"context"
	"maps"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// Stray is the rows of a table that carry an id which their owner's table lacks.
type Stray struct {
	Column *runtime.Column
	Owner  *runtime.Table
	ID     runtime.Cell
	Rows   int
	// Source names the file that has them. It is "" unless the database has several parts.
	Source string

	piece *piece
}

// Strays returns the source's rows that belong to no notice, in a fixed order.
func (s *Store) Strays() (strays []Stray) {
	for _, t := range s.tables[1:] {
		strays = append(strays, t.strays()...)
	}
	return strays
}

func (t *table) strays() (strays []Stray) {
	for _, p := range t.pieces {
		for id, rows := range p.strays {
			strays = append(strays, p.stray(id, rows))
		}
	}
	slices.SortStableFunc(strays, func(a, b Stray) int { return a.ID.Compare(b.ID) })
	return strays
}

func (p *piece) stray(id runtime.Cell, rows int) Stray {
	return Stray{p.table.Join[0], p.table.owner.Table, id, rows, p.fileName(), p}
}

// fileName is the name of the piece's part, or "" if the database has no other.
func (p *piece) fileName() string {
	if len(p.table.database.Parts) < 2 {
		return ""
	}
	return p.source.Name()
}

// settleStrays keeps as strays only the rows whose owner is known not to exist, and finds those that
// could be a target's.
func (s *Store) settleStrays(ctx context.Context, d *database) error {
	for _, t := range d.tables[1:] {
		t.dropStraysOfAbsentOwners()
		if d.limited {
			if err := t.dropStraysOwnedIn(ctx, d.Database); err != nil {
				return err
			}
		}
		if d == s.own && s.sources.Beside != nil {
			if err := t.dropStraysOwnedIn(ctx, s.sources.Beside); err != nil {
				return err
			}
		}
		for _, stray := range t.strays() {
			isListed := slices.ContainsFunc(d.faultyRows, func(listed Stray) bool { return listed.piece == stray.piece })
			if _, usual := usualID(stray.ID); !usual && !isListed {
				d.faultyRows = append(d.faultyRows, stray)
			}
		}
		if s.hasMandatoryItem(t.Table) {
			if err := t.findLostRows(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// dropStraysOfAbsentOwners forgets the rows of a part that lacks the table above them. The rules of
// that table are reported as not checked, and the rows may be sound.
func (t *table) dropStraysOfAbsentOwners() {
	for _, p := range t.pieces {
		if len(p.strays) == 0 || !t.database.uneven {
			continue
		}
		coverage := t.database.cover(func(other *piece) bool { return other.source == p.source })
		if !coverage.Gap(t.Table).IsZero() {
			clear(p.strays)
		}
	}
}

// dropStraysOwnedIn forgets the rows whose owner is in a database, and was not read.
func (t *table) dropStraysOwnedIn(ctx context.Context, from *parts.Database) error {
	var ids []runtime.Cell
	for _, p := range t.pieces {
		ids = slices.AppendSeq(ids, maps.Keys(p.strays))
	}
	ids = slices.DeleteFunc(ids, func(id runtime.Cell) bool { return !id.Present() })
	if len(ids) == 0 {
		return nil
	}
	key := t.owner.Key[:1]
	_, err := scanParts(ctx, from, t.owner.Name, key, key, func(chosen *selection) error {
		return chosen.only(key[0], ids).scan(ctx, func(row []runtime.Cell) {
			if row[0].Present() {
				t.dropStrays(row[0])
			}
		})
	})
	return err
}

func (t *table) dropStrays(id runtime.Cell) {
	for _, p := range t.pieces {
		t.account.Stray -= p.strays[id]
		t.account.NotSelected += p.strays[id]
		delete(p.strays, id)
	}
}

func (s *Store) hasMandatoryItem(table *runtime.Table) bool {
	return slices.ContainsFunc(s.catalogue.Items, func(item *runtime.Item) bool {
		return item.Mandatory && item.Column != nil && item.Column.Table == table
	})
}

// findLostRows is for a table that each owner should have rows in. Where an owner in a target has none,
// a stray row with any number could be its own. Only then is the whole table searched for one.
func (t *table) findLostRows(ctx context.Context) error {
	if !t.database.coverage.Gap(t.Table).IsZero() {
		return nil
	}
	t.targetOwners.seal(nil)
	var slots []int32
	for id, slot := range t.owner.ids.all() {
		if isTargetSlot(slot) && len(t.targetOwners.find(id)) == 0 {
			slots = append(slots, slot)
		}
	}
	if len(slots) == 0 {
		return nil
	}
	strays, err := t.allStrays(ctx)
	if err != nil || len(strays) == 0 {
		return err
	}
	t.lostRows = map[int32]Stray{}
	for _, slot := range slots {
		t.lostRows[slot] = strays[0]
	}
	return nil
}

// allStrays is strays, also where only some of the rows were read.
func (t *table) allStrays(ctx context.Context) (strays []Stray, err error) {
	if !t.database.limited {
		return t.strays(), nil
	}
	var owners index
	key, join := t.owner.Key[:1], t.Join[:1]
	_, err = scanParts(ctx, t.database.Database, t.owner.Name, key, key, func(chosen *selection) error {
		return chosen.scan(ctx, func(row []runtime.Cell) { owners.add(row[0], skipped) })
	})
	if err != nil {
		return nil, err
	}
	owners.seal(nil)
	finder := cursor{index: &owners}
	_, err = scanParts(ctx, t.database.Database, t.Name, join, join, func(chosen *selection) error {
		counts := map[runtime.Cell]int{}
		err := chosen.scan(ctx, func(row []runtime.Cell) {
			if len(finder.find(row[0])) == 0 {
				counts[row[0]]++
			}
		})
		for id, rows := range counts {
			strays = append(strays, t.pieceIn(chosen.source).stray(id, rows))
		}
		return err
	})
	slices.SortStableFunc(strays, func(a, b Stray) int { return a.ID.Compare(b.ID) })
	return strays, err
}

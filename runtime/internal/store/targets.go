package store

import (
	"context"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Each notice has two slots in the spools: one for its own rows, and the next for its target's. So a
// target is loaded by the same scans as everything else, and is never held in memory beyond its batch.
// The modifications of one target in a batch share the slot of the first.
const slotsPerNotice = 2

func ownSlot(rank int32) int32 { return rank * slotsPerNotice }

func targetSlot(own int32) int32 { return own + 1 }

func isTargetSlot(slot int32) bool { return slot > 0 && slot%slotsPerNotice == 1 }

// chooseTargetColumns prepares to read targets from --srs, unless that is the source itself.
func (s *Store) chooseTargetColumns(ctx context.Context) error {
	from, main := s.sources.SRS, s.sources.Main
	if !slices.ContainsFunc(from.Parts, func(part source.Source) bool { return !main.Has(part) }) {
		return nil
	}
	layout, err := versionOf(ctx, from)
	if err != nil {
		return err
	}
	first := len(s.pieces)
	s.srs, err = s.chooseTables(ctx, from, layout)
	if err != nil {
		return err
	}
	s.srs.limited = true
	for _, p := range s.pieces[first:] {
		if err := s.useKeptTargets(ctx, p.selection); err != nil {
			return err
		}
	}
	return nil
}

// leadToTargets makes the rows of a target go to the notices that modify it, too.
func (s *Store) leadToTargets(found *noticeScan) {
	ids := &s.tables[0].ids
	type batchTarget struct {
		batch  int
		target runtime.Cell
	}
	// Rows that repeat a notice's number may name several targets. Those all go to the notice's own slot.
	named := map[runtime.Cell]int{}
	for _, pair := range found.modifies {
		named[pair.notice]++
	}
	firstSlots := map[batchTarget]int32{}
	s.sharedSlots = map[int32]int32{}
	var inSource index
	for _, pair := range found.modifies {
		slot := targetSlot(ids.find(pair.notice)[0].slot())
		if named[pair.notice] == 1 {
			key := batchTarget{int(slot) / s.batchSlots(), pair.target}
			if first, isLoaded := firstSlots[key]; isLoaded {
				s.sharedSlots[slot] = first
				continue
			}
			firstSlots[key] = slot
		}
		s.targets.add(pair.target, slot)
		// A satellite notice is no target to merge with, and may be very large.
		if len(ids.find(pair.target)) > 0 && len(found.satellites.find(pair.target)) == 0 {
			inSource.add(pair.target, slot)
		}
	}
	for target, slot := range inSource.all() {
		ids.add(target, slot)
	}
	ids.seal(nil)
	s.targets.seal(nil)
}

// loadTargets reads from --srs the rows of the notices that are modified. stations is closed once
// their satellites are known.
func (s *Store) loadTargets(ctx context.Context, stations chan<- struct{}) error {
	if err := s.loadTargetNotices(ctx, s.srs.tables[0]); err != nil {
		return err
	}
	for _, t := range s.srs.tables[1:] {
		if err := s.loadTable(ctx, t); err != nil {
			return err
		}
		if t.Table == srs.EStnTable {
			close(stations)
		}
	}
	return nil
}

func (s *Store) loadTargetNotices(ctx context.Context, t *table) error {
	wanted := s.targets.validated()
	if len(wanted) == 0 {
		return nil
	}
	row := &runtime.Row{Table: t.Table, Cells: make([]runtime.Cell, len(t.Columns))}
	key := t.Key[0]
	var record []byte
	for _, p := range t.pieces {
		err := p.only(key, wanted).scanValues(ctx, func(values []source.Value) error {
			id := cellOf(&values[p.place(key)], key)
			for _, modifier := range s.targets.find(id) {
				p.fill(row.Cells, values)
				// A satellite notice is no target to merge with, and may be very large.
				if !s.catalogue.Satellite(row).Met() {
					t.ids.add(id, modifier.slot())
				}
				record = encode(record[:0], values)
				if err := s.keep(p, modifier.slot(), record); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	t.ids.seal(nil)
	return s.finish(t)
}

// Target is the rows of the notice that another one modifies.
type Target struct {
	Notice
	// From names the part of --srs that has it, or is "" for the source.
	From string
	// Unjoined is a row that belongs to no notice, and could be this one's. It is nil if there is none.
	Unjoined *Stray
}

// chooseHome keeps the records of one copy of a target, which --srs and the source may both have, and
// --srs in several parts. The first part with the notice's row is its home.
func (s *Store) chooseHome(records []located) (chosen []located, home *piece) {
	var rivals []source.Source
	for _, record := range records {
		p := s.pieces[record.piece]
		if p.table.Parent != nil {
			continue
		}
		if p.table.database == s.srs {
			rivals = append(rivals, p.source)
		}
		if home == nil || home.table.database == s.own {
			home = p
		}
	}
	if home == nil {
		return nil, nil
	}
	records = slices.DeleteFunc(records, func(record located) bool { return s.pieces[record.piece].table.database != home.table.database })
	if home.table.database == s.own {
		return records, home
	}
	// A table's rows are those of the part that gave their owner or, in a database that is split by table, of another.
	givers := make([]source.Source, len(s.srs.tables))
	givers[0] = home.source
	whole := s.hasWhole(home.source, records) && slices.ContainsFunc(rivals, func(rival source.Source) bool { return rival != home.source })
	for _, record := range records {
		p := s.pieces[record.piece]
		t := p.table
		if t.Parent == nil {
			continue
		}
		// A part that has groups has its own numbers for them.
		foreign := whole || slices.Contains(rivals, p.source) || t.owner.Parent != nil && t.owner.pieceIn(p.source) != nil
		if p.source == givers[t.owner.Index] || givers[t.Index] == nil && (p.source == home.source || !foreign) {
			givers[t.Index] = p.source
		}
	}
	return slices.DeleteFunc(records, func(record located) bool {
		p := s.pieces[record.piece]
		return p.source != givers[p.table.Index]
	}), home
}

// hasWhole reports whether a part has rows of a notice down to its assignments.
func (s *Store) hasWhole(part source.Source, records []located) bool {
	return slices.ContainsFunc(records, func(record located) bool {
		return s.pieces[record.piece].source == part && s.pieces[record.piece].table.Table == srs.AssgnTable
	})
}

// unjoinedRow returns a stray row that could belong to the target in a slot, or nil.
func (d *database) unjoinedRow(slot int32, home *piece) *Stray {
	for i := range d.faultyRows {
		// A part with other notices, such as a circular beside the SRS, has its rows for those.
		if part := d.faultyRows[i].piece.source; part == home.source || d.tables[0].pieceIn(part) == nil {
			return &d.faultyRows[i]
		}
	}
	for _, t := range d.tables {
		if len(t.lostRows) == 0 {
			continue
		}
		if stray, isLost := t.lostRows[slot]; isLost {
			return &stray
		}
	}
	return nil
}

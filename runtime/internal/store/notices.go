package store

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// waitingBatch is how many notices are read back at a time to be given their rank.
const waitingBatch = 4096

// unranked marks the notices to be validated, until their ranks are known.
const unranked = 0

// noticeScan is what one scan of the notice table finds.
type noticeScan struct {
	// Ranks are known only after the last row, so the rows first wait in the order they came.
	waiting spool
	rows    int
	// asked holds the numbers to be validated, and whether each was found. alsoRead holds their targets.
	asked, alsoRead map[runtime.Cell]bool
	blanks          bool
	// satellites has the satellite notices, as unranked if their administration is selected.
	satellites index
	modifies   []modification
}

// modification is the numbers of a notice and of the target that it names.
type modification struct{ notice, target runtime.Cell }

// loadNotices gives each earth-station notice its rank, which is its place in the report.
func (s *Store) loadNotices(ctx context.Context) error {
	notices := s.tables[0]
	var found noticeScan
	found.waiting.expect(1)
	defer found.waiting.close()
	if err := s.scanNotices(ctx, &found); err != nil {
		return err
	}
	if err := s.findMistyped(ctx, &found.satellites); err != nil {
		return err
	}
	s.options.Progress.Rows.Add(int64(found.rows))
	ranks, blankSlot := notices.ids.rankInOrder(), int32(skipped)
	if found.blanks {
		// The notices that have no number come last, as one.
		ranks, blankSlot = ranks+1, ownSlot(ranks)
	}
	s.sizes, s.batchSize = make([]atomic.Int32, ownSlot(ranks)), max(smallestBatch, int(ranks)/mostBatches+1)
	for _, t := range s.spooled {
		t.spool.expect(s.Batches())
	}
	s.leadToTargets(&found)
	close(notices.loaded)
	return s.spoolNotices(&found.waiting, blankSlot)
}

func (s *Store) scanNotices(ctx context.Context, found *noticeScan) error {
	notices := s.tables[0]
	if err := s.findAskedTargets(ctx, found); err != nil {
		return err
	}
	var record []byte
	row := srs.Notice{Row: &runtime.Row{Table: notices.Table, Cells: make([]runtime.Cell, len(notices.Columns))}}
	for _, p := range notices.pieces {
		chosen := p.selection
		if found.asked != nil {
			chosen = p.only(notices.Key[0], slices.AppendSeq(keysOf(found.asked), maps.Keys(found.alsoRead)))
		}
		err := chosen.scanValues(ctx, func(values []source.Value) error {
			chosen.fill(row.Cells, values)
			id := row.NtcID().Cell
			if _, asked := found.asked[id]; found.asked != nil && !asked && !found.alsoRead[id] {
				notices.account.add(1, nil, skipped)
				return nil
			}
			notices.ids.add(id, s.classify(row, found))
			record = encode(record[:0], values)
			found.rows++
			return found.waiting.add(found.rows/waitingBatch, p.number, record)
		})
		if err != nil {
			return err
		}
	}
	found.satellites.seal(nil)
	return s.allFound(found.asked)
}

// classify counts a row of the notice table. It returns unranked if it is to be validated, or else its mark.
func (s *Store) classify(row srs.Notice, found *noticeScan) int32 {
	id, isSatellite := row.NtcID().Cell, s.catalogue.Satellite(row.Row).Met()
	_, asked := found.asked[id]
	if asked {
		found.asked[id] = true
	}
	onlyTarget, selected := found.asked != nil && !asked, s.selects(row.Adm())
	switch {
	case isSatellite && onlyTarget:
		found.satellites.add(id, skipped)
		return ofSatellite
	case onlyTarget:
		return skipped
	case isSatellite && selected:
		found.satellites.add(id, unranked)
		s.Satellites++
		return ofSatellite
	case isSatellite:
		found.satellites.add(id, skipped)
		s.Satellites++
		return ofSatellite
	case !selected:
		s.Others++
		return skipped
	}
	s.Notices++
	found.blanks = found.blanks || !id.Present()
	if target := row.TgtNtcID().Cell; target.HasValue() && id.Present() && target != id {
		found.modifies = append(found.modifies, modification{id, target})
	}
	return unranked
}

// findAskedTargets notes the notices that were asked for and their targets, so that the source may skip the rest.
func (s *Store) findAskedTargets(ctx context.Context, found *noticeScan) error {
	notices, key := s.tables[0], s.tables[0].Key[0]
	if len(s.options.Notices) == 0 {
		return nil
	}
	found.asked, found.alsoRead = map[runtime.Cell]bool{}, map[runtime.Cell]bool{}
	for _, text := range s.options.Notices {
		found.asked[TextCell(text, key)] = false
	}
	_, err := scanParts(ctx, s.sources.Main, notices.Name, []*runtime.Column{key, srs.NoticeTgtNtcIDColumn}, nil, func(pairs *selection) error {
		return pairs.only(key, keysOf(found.asked)).scan(ctx, func(pair []runtime.Cell) {
			if _, asked := found.asked[pair[0]]; asked && pair[1].HasValue() {
				found.alsoRead[pair[1]] = true
			}
		})
	})
	return err
}

// findMistyped takes a satellite notice with a station and no orbit for an earth station of a wrong type.
func (s *Store) findMistyped(ctx context.Context, satellites *index) error {
	suspects, notices := map[runtime.Cell]bool{}, &s.tables[0].ids
	notices.seal(nil)
	for _, id := range satellites.validated() {
		// A number that an earth station has too is a duplicate.
		if len(notices.find(id)) == 1 {
			suspects[id] = true
		}
	}
	s.mistyped = map[runtime.Cell]bool{}
	for _, column := range []*runtime.Column{srs.GeoNtcIDColumn, srs.NonGeoNtcIDColumn, srs.EStnNtcIDColumn} {
		if len(suspects) == 0 {
			return nil
		}
		columns, isStation := []*runtime.Column{column}, column.Table == srs.EStnTable
		_, err := scanParts(ctx, s.sources.Main, column.Table.Name, columns, columns, func(chosen *selection) error {
			if isStation || s.own.limited {
				chosen = chosen.only(column, keysOf(suspects))
			}
			return chosen.scan(ctx, func(row []runtime.Cell) {
				if suspects[row[0]] && isStation {
					s.mistyped[row[0]] = true
				}
				delete(suspects, row[0])
			})
		})
		if err != nil {
			return err
		}
	}
	for id := range s.mistyped {
		notices.add(id, unranked)
		s.Satellites, s.Notices = s.Satellites-1, s.Notices+1
	}
	return nil
}

func (s *Store) selects(administration runtime.Symbol) bool {
	named := func(symbol string) bool { return strings.EqualFold(strings.TrimSpace(symbol), administration.String()) }
	return len(s.options.Administrations) == 0 || slices.ContainsFunc(s.options.Administrations, named)
}

func (s *Store) allFound(asked map[runtime.Cell]bool) error {
	for _, text := range s.options.Notices {
		if !asked[TextCell(text, s.tables[0].Key[0])] {
			s.UnknownNotices = append(s.UnknownNotices, text)
		}
	}
	if s.UnknownNotices != nil && s.sources.Library == nil {
		return fmt.Errorf("%s: there is no notice %s", s.sources.Main.Name(), strings.Join(s.UnknownNotices, ", "))
	}
	return nil
}

func (s *Store) spoolNotices(waiting *spool, blankSlot int32) (err error) {
	notices := s.tables[0]
	row := &runtime.Row{Table: notices.Table, Cells: make([]runtime.Cell, len(notices.Columns))}
	var data []byte
	var owners []entry
	known := new(texts)
	for batch := range waiting.batches {
		data, err = waiting.read(batch, data[:0])
		if err != nil {
			return err
		}
		for record := range frames(data) {
			p := s.pieces[record.place]
			p.decode(row.Cells, data, record.start, known)
			owners = s.appendSlots(owners[:0], row, blankSlot)
			notices.account.add(1, owners, skipped)
			for _, owner := range owners {
				if owner.slot() < 0 {
					continue
				}
				if err := s.keep(p, owner.slot(), data[record.start:record.end]); err != nil {
					return err
				}
			}
		}
	}
	return s.finish(notices)
}

// appendSlots appends a notice row's own slot or mark, and the slots of the notices that modify it.
func (s *Store) appendSlots(slots []entry, row *runtime.Row, blankSlot int32) []entry {
	id := srs.Notice{Row: row}.NtcID().Cell
	switch {
	case id.Present():
	case s.catalogue.Satellite(row).Met():
		return append(slots, newEntry(0, ofSatellite))
	case s.selects(srs.Notice{Row: row}.Adm()):
		return append(slots, newEntry(0, blankSlot))
	}
	for _, own := range s.tables[0].ids.find(id) {
		if !isTargetSlot(own.slot()) {
			slots = append(slots, own)
		}
	}
	return append(slots, s.targets.find(id)...)
}

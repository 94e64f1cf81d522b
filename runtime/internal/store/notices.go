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

// roll is what one scan of the notice table finds.
type roll struct {
	// Ranks are known only after the last row, so the rows first wait in the order they came.
	waiting spool
	rows    int
	// asked holds the numbers to be validated, and whether each was found. alsoRead holds their targets.
	asked, alsoRead map[runtime.Cell]bool
	blanks          bool
	// satellites has the satellite notices, as unranked if their administration is selected.
	satellites index
	// modifies pairs notices with their targets.
	modifies [][2]runtime.Cell
}

// loadNotices gives each earth-station notice its rank, which is its place in the report.
func (s *Store) loadNotices(ctx context.Context) error {
	notices := s.tables[0]
	var found roll
	found.waiting.expect(1)
	defer found.waiting.close()
	if err := s.callRoll(ctx, &found); err != nil {
		return err
	}
	if err := s.findMistyped(ctx, &found.satellites); err != nil {
		return err
	}
	s.options.RowsRead.Add(int64(found.rows))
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

func (s *Store) callRoll(ctx context.Context, found *roll) error {
	notices := s.tables[0]
	chosen, err := s.narrowRoll(ctx, found)
	if err != nil {
		return err
	}
	var record []byte
	row := srs.Notice{Row: &runtime.Row{Table: notices.Table, Cells: make([]runtime.Cell, len(notices.columns))}}
	err = chosen.scanValues(ctx, func(values []source.Value) error {
		chosen.fill(row.Cells, values)
		id, isSatellite := row.NtcID().Cell, s.catalogue.Satellite(row.Row).Met()
		_, asked := found.asked[id]
		mark := int32(skipped)
		if asked {
			found.asked[id] = true
		} else if found.asked != nil && !found.alsoRead[id] {
			return nil
		}
		switch selected := s.selects(row.Adm()); {
		case found.asked != nil && !asked:
			if isSatellite {
				found.satellites.add(id, skipped)
			}
		case isSatellite && selected:
			found.satellites.add(id, unranked)
			s.Satellites++
		case isSatellite:
			found.satellites.add(id, skipped)
			s.Satellites++
		case !selected:
			s.Others++
		default:
			mark, s.Notices, found.blanks = unranked, s.Notices+1, found.blanks || !id.Present()
			if target := row.TgtNtcID().Cell; target.HasValue() && id.Present() && target != id {
				found.modifies = append(found.modifies, [2]runtime.Cell{id, target})
			}
		}
		notices.ids.add(id, mark)
		record = encode(record[:0], values)
		found.rows++
		return found.waiting.add(found.rows/waitingBatch, 0, record)
	})
	if err != nil {
		return err
	}
	found.satellites.seal(nil)
	return s.allFound(found.asked)
}

// narrowRoll lets the source skip all but the notices that were asked for, and their targets.
func (s *Store) narrowRoll(ctx context.Context, found *roll) (*selection, error) {
	notices, key := s.tables[0], s.tables[0].Key[0]
	if len(s.options.Notices) == 0 {
		return notices.selection, nil
	}
	found.asked, found.alsoRead = map[runtime.Cell]bool{}, map[runtime.Cell]bool{}
	for _, text := range s.options.Notices {
		found.asked[TextCell(text, key)] = false
	}
	pairs, err := choose(ctx, s.sources.Main, notices.Name, []*runtime.Column{key, srs.NoticeTgtNtcIDColumn})
	if err != nil {
		return nil, err
	}
	err = pairs.only(key, keysOf(found.asked)).scan(ctx, func(pair []runtime.Cell) {
		if _, asked := found.asked[pair[0]]; asked && pair[1].HasValue() {
			found.alsoRead[pair[1]] = true
		}
	})
	return notices.only(key, slices.AppendSeq(keysOf(found.asked), maps.Keys(found.alsoRead))), err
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
	for _, table := range []string{"geo", "non_geo", srs.EStnTable.Name} {
		if len(suspects) == 0 {
			return nil
		}
		chosen, err := choose(ctx, s.sources.Main, table, []*runtime.Column{ntcID}, ntcID)
		if err != nil {
			return err
		}
		if table == srs.EStnTable.Name || len(s.options.Notices) > 0 {
			chosen = chosen.only(ntcID, keysOf(suspects))
		}
		err = chosen.scan(ctx, func(row []runtime.Cell) {
			if suspects[row[0]] && table == srs.EStnTable.Name {
				s.mistyped[row[0]] = true
			}
			delete(suspects, row[0])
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

// leadToTargets makes the rows of a target go to the notices that modify it, too.
func (s *Store) leadToTargets(found *roll) {
	ids := &s.tables[0].ids
	var inSource index
	for _, pair := range found.modifies {
		id, target := pair[0], pair[1]
		slot := targetSlot(ids.find(id)[0].slot())
		// A satellite notice is no target to merge with, and may be very large.
		if s.targets.add(target, slot); len(ids.find(target)) > 0 && len(found.satellites.find(target)) == 0 {
			inSource.add(target, slot)
		}
	}
	for target, slot := range inSource.all() {
		ids.add(target, slot)
	}
	ids.seal(nil)
	s.targets.seal(nil)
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
	if s.UnknownNotices != nil && !s.options.NoticesOptional {
		return fmt.Errorf("%s: there is no notice %s", s.sources.Main.Name(), strings.Join(s.UnknownNotices, ", "))
	}
	return nil
}

func (s *Store) spoolNotices(waiting *spool, blankSlot int32) (err error) {
	notices := s.tables[0]
	cells := make([]runtime.Cell, len(notices.columns))
	var data []byte
	var slots []int32
	known := new(texts)
	for batch := range waiting.batches {
		if data, err = waiting.read(batch, data[:0]); err != nil {
			return err
		}
		for record := range frames(data) {
			notices.decode(cells, data, record.start, known)
			id := cells[notices.Key[0].Index]
			if slots = slots[:0]; !id.Present() && blankSlot != skipped {
				slots = append(slots, blankSlot)
			}
			for _, own := range notices.ids.find(id) {
				if own.slot() != skipped && !isTargetSlot(own.slot()) {
					slots = append(slots, own.slot())
				}
			}
			for _, modifier := range s.targets.find(id) {
				slots = append(slots, modifier.slot())
			}
			for _, slot := range slots {
				if err := s.keep(notices, slot, data[record.start:record.end]); err != nil {
					return err
				}
			}
		}
	}
	return s.finish(notices)
}

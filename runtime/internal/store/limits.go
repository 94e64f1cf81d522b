package store

import "fmt"

// MaxRows is the most rows that one notice may have. Real earth stations have a few hundred.
const MaxRows = 1_000_000

// run is a table's latest rows, which are of one notice and not yet counted: the tables share the counts.
type run struct {
	slot, rows   int32
	batch, place int
}

const longestRun = 1024

// keep spools a row in a slot.
func (s *Store) keep(p *piece, slot int32, record []byte) error {
	t := p.table
	if slot != t.run.slot || t.run.rows == longestRun {
		if err := s.count(t.run); err != nil {
			return err
		}
		t.run = run{slot: slot, batch: int(slot) / s.batchSlots(), place: int(slot) % s.batchSlots()}
	}
	t.run.rows++
	return t.spool.add(t.run.batch, t.run.place<<s.pieceBits()|p.number, record)
}

func (s *Store) count(rows run) error {
	if rows.rows > 0 && s.sizes[rows.slot].Add(rows.rows) > MaxRows {
		return fmt.Errorf("%s: %s has more than %d rows, which is the limit for one notice", s.sources.Main.Name(), s.nameOf(rows.slot), MaxRows)
	}
	return nil
}

// finish follows a table's last keep.
func (s *Store) finish(t *table) error {
	if err := s.count(t.run); err != nil {
		return err
	}
	return t.spool.finish()
}

func (s *Store) nameOf(slot int32) string {
	ids := &s.tables[0].ids
	if isTargetSlot(slot) {
		ids = &s.targets
	}
	for id, owner := range ids.all() {
		if owner == slot {
			return "notice " + id.String()
		}
	}
	return "the notice with no number"
}

package store

import (
	"fmt"

	"github.com/srsval/srsval/runtime/internal/source"
)

const (
	// MaxRows is the most rows that one notice may have. Real earth stations have a few hundred.
	MaxRows = 1_000_000
	// MaxCell is the most bytes that one value may have. The SRS's longest columns hold 30 characters.
	MaxCell = 1 << 20
)

// run is a table's latest rows, which are of one notice and not yet counted: the tables share the counts.
type run struct {
	slot, rows   int32
	batch, place int
}

const longestRun = 1024

// keep spools a row in a slot.
func (s *Store) keep(t *table, slot int32, record []byte) error {
	if slot != t.run.slot || t.run.rows == longestRun {
		if err := s.count(t.run); err != nil {
			return err
		}
		t.run = run{slot: slot, batch: int(slot) / s.batchSlots(), place: int(slot) % s.batchSlots()}
	}
	t.run.rows++
	return t.spool.add(t.run.batch, t.run.place, record)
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

// record encodes a row in the buffer, unless it has a value over the limit.
func (s *selection) record(buffer []byte, values []source.Value) ([]byte, error) {
	if buffer = encode(buffer[:0], values); len(buffer) <= MaxCell {
		return buffer, nil
	}
	for i, value := range values {
		if value.Kind == source.Text && len(value.Text) > MaxCell {
			return nil, fmt.Errorf("%s: a value of %s.%s has %d bytes, and the limit is %d",
				s.source.Name(), s.query.Table, s.query.Columns[i], len(value.Text), MaxCell)
		}
	}
	return buffer, nil
}

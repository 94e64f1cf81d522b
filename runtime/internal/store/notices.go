package store

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// waitingBatch is how many notices are read back at a time to be given their rank.
const waitingBatch = 4096

// loadNotices gives each earth-station notice its rank, which is its place in the report.
func (s *Store) loadNotices(ctx context.Context) error {
	notices := s.tables[0]
	key := notices.Key[0]
	chosen := notices.selection
	// asked holds the numbers to be validated, and whether each was found.
	asked := map[runtime.Cell]bool{}
	if len(s.options.Notices) > 0 {
		var ids []runtime.Cell
		for _, text := range s.options.Notices {
			ids = append(ids, TextCell(text, key))
			asked[ids[len(ids)-1]] = false
		}
		chosen = chosen.only(key, ids)
	}

	// Ranks are known only after the last row, so the rows first wait in the order they came.
	var waiting spool
	waiting.expect(1)
	defer waiting.close()
	// Until the ranks are known, the index only tells the notices to be validated from the others.
	const unranked = 0
	blanks := false
	var record []byte
	row := srs.Notice{Row: &runtime.Row{Table: notices.Table, Cells: make([]runtime.Cell, len(notices.columns))}}
	err := chosen.scanValues(ctx, func(values []source.Value) (err error) {
		chosen.fill(row.Cells, values)
		id := row.Cells[key.Index]
		if _, wanted := asked[id]; wanted {
			asked[id] = true
		} else if len(asked) > 0 {
			return nil
		}
		switch {
		case s.catalogue.Satellite(row.Row).Met():
			notices.ids.add(id, skipped)
			s.Satellites++
		case !s.selects(row.Adm()):
			notices.ids.add(id, skipped)
			s.Others++
		default:
			notices.ids.add(id, unranked)
			s.Notices, blanks = s.Notices+1, blanks || !id.Present()
			s.wanted.target(row.TgtNtcID().Cell)
		}
		if record, err = chosen.record(record, values); err != nil {
			return err
		}
		return waiting.add(s.noticeRows()/waitingBatch, 0, record)
	})
	if err != nil {
		return err
	}
	if err := s.allFound(asked); err != nil {
		return err
	}
	s.options.RowsRead.Add(int64(s.noticeRows()))
	ranks, blankRank := notices.ids.rankInOrder(), int32(skipped)
	if blanks {
		// The notices that have no number come last, as one.
		ranks, blankRank = ranks+1, ranks
	}
	s.sizes, s.batchSize = make([]atomic.Int32, ranks), max(smallestBatch, int(ranks)/mostBatches+1)
	for _, t := range s.tables {
		t.spool.expect(s.Batches())
	}
	close(notices.loaded)
	return s.spoolNotices(&waiting, blankRank)
}

func (s *Store) noticeRows() int { return s.Notices + s.Satellites + s.Others }

func (s *Store) selects(administration runtime.Symbol) bool {
	named := func(symbol string) bool { return strings.EqualFold(strings.TrimSpace(symbol), administration.String()) }
	return len(s.options.Administrations) == 0 || slices.ContainsFunc(s.options.Administrations, named)
}

func (s *Store) allFound(asked map[runtime.Cell]bool) error {
	var missing []string
	for _, text := range s.options.Notices {
		if !asked[TextCell(text, s.tables[0].Key[0])] {
			missing = append(missing, text)
		}
	}
	if missing != nil {
		return fmt.Errorf("%s: there is no notice %s", s.sources.Main.Name(), strings.Join(missing, ", "))
	}
	return nil
}

func (s *Store) spoolNotices(waiting *spool, blankRank int32) (err error) {
	notices := s.tables[0]
	cells := make([]runtime.Cell, len(notices.columns))
	var data []byte
	for batch := range waiting.batches {
		if data, err = waiting.read(batch, data[:0]); err != nil {
			return err
		}
		text := string(data)
		for record := range frames(data) {
			notices.decode(cells, data, text, record.start)
			rank := blankRank
			if id := cells[notices.Key[0].Index]; id.Present() {
				rank = notices.ids.find(id)[0].rank()
			}
			if rank == skipped {
				continue
			}
			if err := s.keep(notices, rank, data[record.start:record.end]); err != nil {
				return err
			}
		}
	}
	return s.finish(notices)
}

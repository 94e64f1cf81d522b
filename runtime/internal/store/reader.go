package store

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Notice is all the rows that carry one notice number, or that lead to it.
type Notice struct {
	// Rows has, for each of the schema's tables, the rows' cells in no order.
	Rows [][][]runtime.Cell
	// Areas is empty unless the station has several. Its row then holds the first.
	Areas []runtime.Cell
}

// Batches returns how many batches of notices there are.
func (s *Store) Batches() int { return (s.ranks + batchSize - 1) / batchSize }

// Reader decodes batches into memory of its own, which it uses again for the next batch.
type Reader struct {
	store   *Store
	notices [batchSize]Notice
	cells   []runtime.Cell
	data    []byte
}

// NewReader returns a reader for one goroutine.
func (s *Store) NewReader() *Reader {
	reader := &Reader{store: s}
	for i := range reader.notices {
		reader.notices[i].Rows = make([][][]runtime.Cell, len(s.tables))
	}
	return reader
}

// Read returns a batch's notices in order.
func (r *Reader) Read(batch int) (notices []Notice, err error) {
	total := 0
	for _, t := range r.store.tables {
		total += t.spool.rows(batch) * len(t.columns)
	}
	r.cells = slices.Grow(r.cells[:0], total)
	free := r.cells[:total]
	for i, t := range r.store.tables {
		for j := range r.notices {
			rows := r.notices[j].Rows[:len(r.store.tables)]
			r.notices[j].Rows, rows[i] = rows, rows[i][:0]
		}
		if r.data, err = t.spool.read(batch, r.data[:0]); err != nil {
			return nil, err
		}
		text, width := string(r.data), len(t.columns)
		for at := 0; at < len(r.data); free = free[width:] {
			notice := r.notices[r.data[at]].Rows
			at = t.decode(free, r.data, text, at+1)
			notice[i] = append(notice[i], free[:width:width])
		}
	}
	notices = r.notices[:min(batchSize, r.store.ranks-batch*batchSize)]
	if own := len(r.store.catalogue.Schema.Tables); len(r.store.tables) > own {
		for i := range notices {
			notices[i].takeAreas(notices[i].Rows[own])
			notices[i].Rows = notices[i].Rows[:own]
		}
	}
	return notices, nil
}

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

// A batch is the notices that are checked as one piece of work. A large source has larger batches and
// not more of them, since each costs memory while a table is read.
const (
	smallestBatch = 64
	mostBatches   = 256
)

// Batches returns how many batches of notices there are.
func (s *Store) Batches() int { return (len(s.sizes) + s.batchSize - 1) / s.batchSize }

// Reader decodes one notice after another, into memory that it uses again for the next.
type Reader struct {
	store *Store
	data  []byte
	text  string
	// records has, for each notice of the batch, where its rows are.
	records [][]located
	rows    [][][]runtime.Cell
	cells   []runtime.Cell
}

type located struct{ table, start int }

// NewReader returns a reader for one goroutine.
func (s *Store) NewReader() *Reader {
	return &Reader{store: s, records: make([][]located, s.batchSize), rows: make([][][]runtime.Cell, len(s.tables))}
}

// Read loads a batch, and returns how many notices it has.
func (r *Reader) Read(batch int) (notices int, err error) {
	for i := range r.records {
		r.records[i] = r.records[i][:0]
	}
	r.data = r.data[:0]
	for i, t := range r.store.tables {
		start := len(r.data)
		if r.data, err = t.spool.read(batch, r.data); err != nil {
			return 0, err
		}
		for record := range frames(r.data, start) {
			r.records[record.place] = append(r.records[record.place], located{i, record.start})
		}
	}
	r.text = string(r.data)
	return min(r.store.batchSize, len(r.store.sizes)-batch*r.store.batchSize), nil
}

// Notice returns one of the batch's notices, which is valid until the next call.
func (r *Reader) Notice(place int) Notice {
	tables, total := r.store.tables, 0
	for _, record := range r.records[place] {
		total += len(tables[record.table].columns)
	}
	r.cells = slices.Grow(r.cells[:0], total)
	for i := range r.rows {
		r.rows[i] = r.rows[i][:0]
	}
	free := r.cells[:total]
	for _, record := range r.records[place] {
		t := tables[record.table]
		width := len(t.columns)
		t.decode(free, r.data, r.text, record.start)
		r.rows[record.table], free = append(r.rows[record.table], free[:width:width]), free[width:]
	}
	own := len(r.store.catalogue.Schema.Tables)
	notice := Notice{Rows: r.rows[:own]}
	if len(tables) > own {
		notice.takeAreas(r.rows[own])
	}
	return notice
}

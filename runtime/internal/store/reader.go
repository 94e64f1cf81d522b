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
	smallestBatch = 256
	mostBatches   = 256
)

// Batches returns how many batches of notices there are.
func (s *Store) Batches() int { return (len(s.sizes) + s.batchSize - 1) / s.batchSize }

// Reader decodes one notice after another, into memory that it uses again for the next.
type Reader struct {
	store *Store
	data  []byte
	// records says where the batch's rows are in data, notice by notice, and starts where each notice's are in records.
	records []located
	starts  []int
	// gathered is the records of one notice.
	gathered []byte
	rows     [][][]runtime.Cell
	cells    []runtime.Cell
}

type located struct {
	start         int
	length, table int32
}

// NewReader returns a reader for one goroutine.
func (s *Store) NewReader() *Reader {
	return &Reader{store: s, starts: make([]int, s.batchSize+2), rows: make([][][]runtime.Cell, len(s.tables))}
}

// Read loads a batch, and returns how many notices it has.
func (r *Reader) Read(batch int) (notices int, err error) {
	r.data = r.data[:0]
	ends := make([]int, len(r.store.tables))
	for i, t := range r.store.tables {
		if r.data, err = t.spool.read(batch, r.data); err != nil {
			return 0, err
		}
		ends[i] = len(r.data)
	}
	r.sortRecords(ends)
	return min(r.store.batchSize, len(r.store.sizes)-batch*r.store.batchSize), nil
}

// sortRecords is a counting sort by notice. ends says where each table's records end in data.
func (r *Reader) sortRecords(ends []int) {
	clear(r.starts)
	for record := range frames(r.data) {
		r.starts[record.place+2]++
	}
	for i := range r.starts[1:] {
		r.starts[i+1] += r.starts[i]
	}
	total := r.starts[len(r.starts)-1]
	r.records = slices.Grow(r.records[:0], total)[:total]
	table := int32(0)
	for record := range frames(r.data) {
		for record.end > ends[table] {
			table++
		}
		r.records[r.starts[record.place+1]] = located{record.start, int32(record.end - record.start), table}
		r.starts[record.place+1]++
	}
}

// Notice returns one of the batch's notices, which is valid until the next call.
func (r *Reader) Notice(place int) Notice {
	tables, records, total := r.store.tables, r.records[r.starts[place]:r.starts[place+1]], 0
	r.gathered = r.gathered[:0]
	for _, record := range records {
		total += len(tables[record.table].columns)
		r.gathered = append(r.gathered, r.data[record.start:][:record.length]...)
	}
	// A finding keeps the text that its cells are cut from, so each notice has its own.
	text := string(r.gathered)
	r.cells = slices.Grow(r.cells[:0], total)
	for i := range r.rows {
		r.rows[i] = r.rows[i][:0]
	}
	free, at := r.cells[:total], 0
	for _, record := range records {
		t := tables[record.table]
		width := len(t.columns)
		t.decode(free, r.gathered, text, at)
		r.rows[record.table], free, at = append(r.rows[record.table], free[:width:width]), free[width:], at+int(record.length)
	}
	own := len(r.store.catalogue.Schema.Tables)
	notice := Notice{Rows: r.rows[:own]}
	if len(tables) > own {
		notice.takeAreas(r.rows[own])
	}
	return notice
}

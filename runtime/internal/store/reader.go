package store

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Notice is all the rows that carry one notice number, or that lead to it.
type Notice struct {
	// Rows has, for each of the schema's tables, the rows' cells in no order.
	Rows [][][]runtime.Cell
	// Areas is empty unless the station has several, and its row then holds the first, or it has no row.
	Areas []runtime.Cell
}

// A batch is the notices that are checked as one piece of work. A large source has larger batches and
// not more of them, since each costs memory while a table is read.
const (
	smallestBatch = 256
	mostBatches   = 256
)

// Batches returns how many batches of notices there are.
func (s *Store) Batches() int { return (len(s.sizes) + s.batchSlots() - 1) / s.batchSlots() }

func (s *Store) batchSlots() int { return s.batchSize * slotsPerNotice }

// Reader decodes one notice after another, into memory that it uses again for the next.
type Reader struct {
	store *Store
	data  []byte
	// records says where the batch's rows are in data, slot by slot, and starts where each slot's are in records.
	records     []located
	starts      []int
	own, target decoder
	found       Target
	texts       texts
}

// decoder is the memory for the rows of one slot.
type decoder struct {
	rows  [][][]runtime.Cell
	cells []runtime.Cell
}

type located struct {
	start, table int
}

// NewReader returns a reader for one goroutine.
func (s *Store) NewReader() *Reader {
	return &Reader{store: s, starts: make([]int, s.batchSlots()+2)}
}

// Read loads a batch, and returns how many notices it has.
func (r *Reader) Read(batch int) (notices int, err error) {
	r.data = r.data[:0]
	ends := make([]int, len(r.store.spooled))
	for i, t := range r.store.spooled {
		if r.data, err = t.spool.read(batch, r.data); err != nil {
			return 0, err
		}
		ends[i] = len(r.data)
	}
	r.sortRecords(ends)
	return min(r.store.batchSize, len(r.store.sizes)/slotsPerNotice-batch*r.store.batchSize), nil
}

// sortRecords is a counting sort by slot. ends says where each table's records end in data.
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
	table := 0
	for record := range frames(r.data) {
		for record.end > ends[table] {
			table++
		}
		r.records[r.starts[record.place+1]] = located{record.start, table}
		r.starts[record.place+1]++
	}
}

// Notice returns one of the batch's notices, and its target if that was found. Both are valid until the next call.
func (r *Reader) Notice(place int) (Notice, *Target) {
	slot := int(ownSlot(int32(place)))
	notice := r.decode(&r.own, r.records[r.starts[slot]:r.starts[slot+1]])
	records, home := r.store.chooseHome(r.records[r.starts[slot+1]:r.starts[slot+2]])
	if home == nil {
		return notice, nil
	}
	r.found = Target{Notice: r.decode(&r.target, records), From: home.source.Name(), Coverage: r.store.SRS}
	if home == r.store.tables[0] {
		r.found.From, r.found.Coverage = "", r.store.Own
	}
	return notice, &r.found
}

func (r *Reader) decode(into *decoder, records []located) Notice {
	tables, own, total := r.store.spooled, len(r.store.catalogue.Schema.Tables), 0
	for _, record := range records {
		total += len(tables[record.table].columns)
	}
	into.cells = slices.Grow(into.cells[:0], total)
	if into.rows == nil {
		into.rows = make([][][]runtime.Cell, own+1)
	}
	for i := range into.rows {
		into.rows[i] = into.rows[i][:0]
	}
	free := into.cells[:total]
	for _, record := range records {
		t := tables[record.table]
		width := len(t.columns)
		t.decode(free, r.data, record.start, &r.texts)
		into.rows[t.Index], free = append(into.rows[t.Index], free[:width:width]), free[width:]
	}
	notice := Notice{Rows: into.rows[:own]}
	notice.takeAreas(into.rows[own])
	return notice
}

package store

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Notice is all the rows that carry one notice number, or that lead to it.
type Notice struct {
	// Rows has, for each of the schema's tables, the rows' cells in no order.
	Rows [][][]runtime.Cell
	// Areas is empty unless the station has several, and its row then holds the first, or it has no row.
	Areas []runtime.Cell
	// AreaRows counts the rows that the areas were read from.
	AreaRows int
	// Coverage says what the parts that hold the notice lack.
	Coverage *Coverage
	// Source names the file that has the notice's row. It is "" unless the database has several parts.
	Source string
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

// pieceBits is how many bits of a record's place give its piece. The rest give its slot in the batch.
func (s *Store) pieceBits() int { return bits.Len(uint(len(s.pieces))) }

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
	// firstSlot is the batch's.
	firstSlot int32
	// targetRecords is a copy, since several notices may share a target's records.
	targetRecords []located
	// coverages holds one for each set of pieces that a notice has had rows in, where the parts differ.
	coverages map[string]*Coverage
}

// decoder is the memory for the rows of one slot.
type decoder struct {
	rows  [][][]runtime.Cell
	cells []runtime.Cell
}

type located struct {
	start, piece int
}

// NewReader returns a reader for one goroutine.
func (s *Store) NewReader() *Reader {
	return &Reader{store: s, starts: make([]int, s.batchSlots()+2), coverages: map[string]*Coverage{}}
}

// Read loads a batch, and returns how many notices it has.
func (r *Reader) Read(batch int) (notices int, err error) {
	r.data, r.firstSlot = r.data[:0], int32(batch*r.store.batchSlots())
	for _, t := range r.store.spooled {
		r.data, err = t.spool.read(batch, r.data)
		if err != nil {
			return 0, err
		}
	}
	r.sortRecords()
	return min(r.store.batchSize, len(r.store.sizes)/slotsPerNotice-batch*r.store.batchSize), nil
}

// sortRecords is a counting sort by slot.
func (r *Reader) sortRecords() {
	clear(r.starts)
	shift := r.store.pieceBits()
	for record := range frames(r.data) {
		r.starts[record.place>>shift+2]++
	}
	for i := range r.starts[1:] {
		r.starts[i+1] += r.starts[i]
	}
	total := r.starts[len(r.starts)-1]
	r.records = slices.Grow(r.records[:0], total)[:total]
	for record := range frames(r.data) {
		next := &r.starts[record.place>>shift+1]
		r.records[*next] = located{record.start, record.place & (1<<shift - 1)}
		*next++
	}
}

func (r *Reader) recordsIn(slot int32) []located {
	place := slot - r.firstSlot
	return r.records[r.starts[place]:r.starts[place+1]]
}

// Notice returns one of the batch's notices, and its target if that was found. Both are valid until the next call.
func (r *Reader) Notice(place int) (Notice, *Target) {
	own := r.firstSlot + ownSlot(int32(place))
	notice := r.decode(&r.own, r.recordsIn(own))
	slot, isShared := r.store.sharedSlots[targetSlot(own)]
	if !isShared {
		slot = targetSlot(own)
	}
	r.targetRecords = append(r.targetRecords[:0], r.recordsIn(slot)...)
	records, home := r.store.chooseHome(r.targetRecords)
	if home == nil {
		return notice, nil
	}
	from := home.table.database
	r.found = Target{Notice: r.decode(&r.target, records), Unjoined: from.unjoinedRow(slot, home)}
	if from != r.store.own {
		r.found.From = home.source.Name()
	}
	return notice, &r.found
}

// decode makes a notice of records from one database. The first is a row of the notice table.
func (r *Reader) decode(into *decoder, records []located) Notice {
	pieces, own, total := r.store.pieces, len(r.store.catalogue.Schema.Tables), 0
	for _, record := range records {
		total += len(pieces[record.piece].columns)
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
		p := pieces[record.piece]
		width, table := len(p.columns), p.table.Index
		p.decode(free, r.data, record.start, &r.texts)
		into.rows[table], free = append(into.rows[table], free[:width:width]), free[width:]
	}
	first := pieces[records[0].piece]
	notice := Notice{Rows: into.rows[:own], AreaRows: len(into.rows[own]), Coverage: r.coverageOf(first.table.database, records), Source: first.fileName()}
	notice.takeAreas(into.rows[own])
	return notice
}

// coverageOf returns what is absent for the records, which are in the order of their pieces.
func (r *Reader) coverageOf(from *database, records []located) *Coverage {
	if !from.uneven {
		return from.coverage
	}
	var numbers []int
	var key []byte
	for i, record := range records {
		if i == 0 || record.piece != records[i-1].piece {
			numbers, key = append(numbers, record.piece), binary.AppendUvarint(key, uint64(record.piece))
		}
	}
	known := r.coverages[string(key)]
	if known == nil {
		known = from.cover(func(p *piece) bool { return slices.Contains(numbers, p.number) })
		r.coverages[string(key)] = known
	}
	return known
}

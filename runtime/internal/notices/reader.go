package notices

import (
	"encoding/binary"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// Notice is all the rows that carry one notice number, or that lead to it.
type Notice struct {
	// Rows has, for each of the schema's tables, the rows' cells in no order.
	Rows [][][]runtime.Cell
	// Areas is empty unless the station has several, and its row then holds the first, or it has no row.
	Areas []runtime.Cell
	// AreaRows counts the rows that the areas were read from, unless those are among Rows. AddedAreaRows counts
	// the rows there that were not read, but made from the station's column.
	AreaRows, AddedAreaRows int
	// Coverage says what the parts that hold the notice lack.
	Coverage *Coverage
	// Source names the file that has the notice's row. It is "" unless the database has several parts.
	Source string
	// LikelyTarget is the notice that its target's number may be a slip for. It is loaded only with Options.Suggest.
	LikelyTarget *Target
}

// Reader decodes one notice after another, into memory that it uses again for the next.
type Reader struct {
	store *Store
	// data is the current batch, as the spools gave it, and firstSlot its first slot.
	data      []byte
	firstSlot int32
	// records lists the batch's rows slot by slot, and starts says where each slot's are in that list.
	records                   []record
	starts                    []int
	own, target, likelyTarget rowBuffer
	// coverages holds one for each set of table parts that a notice has had rows in, where the parts differ.
	coverages map[string]*Coverage
}

// record locates a row in Reader.data, and its table part in Store.tableParts.
type record struct{ start, part int }

// rowBuffer is the memory for the rows of one slot.
type rowBuffer struct {
	rows  [][][]runtime.Cell
	cells []runtime.Cell
}

// NewReader returns a reader for one goroutine.
func (s *Store) NewReader() *Reader {
	r := &Reader{store: s, starts: make([]int, s.slotsPerBatch()+2), coverages: map[string]*Coverage{}}
	for _, buffer := range [...]*rowBuffer{&r.own, &r.target, &r.likelyTarget} {
		buffer.rows = make([][][]runtime.Cell, len(s.own.tables))
	}
	return r
}

// Read loads a batch, and returns how many notices it has.
func (r *Reader) Read(batch int) (notices int, err error) {
	s := r.store
	r.data, r.firstSlot = r.data[:0], int32(batch)*s.slotsPerBatch()
	for _, t := range s.tables {
		r.data, err = t.spool.read(batch, r.data)
		if err != nil {
			return 0, err
		}
	}
	r.sortRecords()
	return min(s.batchSize, s.count-batch*s.batchSize), nil
}

// sortRecords is a counting sort by slot. The records of a slot stay in the order of their table parts.
func (r *Reader) sortRecords() {
	clear(r.starts)
	shift := r.store.partBits()
	for key := range frames(r.data) {
		r.starts[key>>shift+2]++
	}
	for i := range r.starts[1:] {
		r.starts[i+1] += r.starts[i]
	}
	total := r.starts[len(r.starts)-1]
	r.records = slices.Grow(r.records[:0], total)[:total]
	for key, start := range frames(r.data) {
		next := &r.starts[key>>shift+1]
		r.records[*next] = record{start, key & (1<<shift - 1)}
		*next++
	}
}

func (r *Reader) recordsIn(slot int32) []record {
	place := slot - r.firstSlot
	return r.records[r.starts[place]:r.starts[place+1]]
}

// Notice returns one of the batch's notices, and its target if that was found. Both are valid until the next call.
func (r *Reader) Notice(place int) (Notice, *Target) {
	own := r.firstSlot + ownSlot(place)
	notice := r.decode(&r.own, r.recordsIn(own))
	slot, isShared := r.store.sharedSlots[targetSlot(own)]
	if !isShared {
		slot = targetSlot(own)
	}
	notice.LikelyTarget = r.decodeTarget(&r.likelyTarget, likelyTargetSlot(own))
	return notice, r.decodeTarget(&r.target, slot)
}

// decodeTarget returns nil if the slot has no notice.
func (r *Reader) decodeTarget(into *rowBuffer, slot int32) *Target {
	records, home := r.store.chooseCopy(r.recordsIn(slot))
	if home == nil {
		return nil
	}
	from := home.table.database
	target := &Target{Notice: r.decode(into, records), Unjoined: from.unjoinedRow(slot, home)}
	if from != r.store.own {
		target.From = home.Source.Name()
	}
	return target
}

// decode makes a notice of records from one database. The first is a row of the notice table.
func (r *Reader) decode(into *rowBuffer, records []record) Notice {
	parts, total := r.store.tableParts, 0
	for _, record := range records {
		total += len(parts[record.part].Columns)
	}
	into.cells = slices.Grow(into.cells[:0], total)
	for i := range into.rows {
		into.rows[i] = into.rows[i][:0]
	}
	free := into.cells[:total]
	for _, record := range records {
		p := parts[record.part]
		width, table := len(p.Columns), p.table.index
		cells := free[:width:width]
		free = free[width:]
		p.Decode(cells, r.data[record.start:])
		if p.isPublished != nil {
			p.clearUnpublished(&cells[srs.NoticeWicNoColumn.Index])
		}
		into.rows[table] = append(into.rows[table], cells)
	}
	first, areas := parts[records[0].part], r.store.own.areas.index
	notice := Notice{Rows: into.rows, Coverage: r.coverageOf(first.table.database, records), Source: first.fileName()}
	if AreasAreTable() {
		notice.AddedAreaRows = notice.addAreaRows()
	} else {
		notice.Rows, notice.AreaRows = into.rows[:areas], len(into.rows[areas])
	}
	notice.takeAreas(into.rows[areas])
	return notice
}

// clearUnpublished blanks a wic_no that does not make its notice published, so that merging and every
// amendment agree on what is published.
func (p *tablePart) clearUnpublished(wicNo *runtime.Cell) {
	if wicNo.Present() && !p.isPublished(*wicNo) {
		*wicNo = runtime.Cell{}
	}
}

// coverageOf returns what is absent for the records.
func (r *Reader) coverageOf(from *database, records []record) *Coverage {
	if !from.uneven {
		return from.coverage
	}
	var numbers []int
	var key []byte
	for i, record := range records {
		if i == 0 || record.part != records[i-1].part {
			numbers = append(numbers, record.part)
			key = binary.AppendUvarint(key, uint64(record.part))
		}
	}
	known := r.coverages[string(key)]
	if known == nil {
		known = from.cover(func(p *tablePart) bool { return slices.Contains(numbers, p.number) })
		r.coverages[string(key)] = known
	}
	return known
}

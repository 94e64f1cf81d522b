package jet

import "fmt"

// A chain of pointers this long is taken for a loop.
const maxRowMoves = 1024

// scanner is the state of one pass over a table.
type scanner struct {
	table    *Table
	visit    func(*Row) error
	row      Row
	moved    pageCache
	rowCount rowCount
}

// Scan calls visit for each row, in stored order, and stops at the first error.
// An error from visit is returned as it is. The row is valid only during the
// call. Several scans may run at once, of one table too.
//
// Some damage shows only after the last row.
func (t *Table) Scan(visit func(*Row) error) error {
	s := scanner{table: t, visit: visit, row: Row{table: t}}
	if err := t.db.eachPage(t.dataPages, s.scanPage); err != nil {
		return err
	}
	return t.checkRowCount(s.rowCount)
}

func (s *scanner) scanPage(p page) error {
	if !p.isDataOf(s.table.definitionPage) {
		s.rowCount.noteForeignPage(p, s.table.db.free.has(p.number))
		return nil
	}
	count, end := p.slotCount(), pageSize
	slotsEnd := slotsOffset + 2*count
	for i := range count {
		// This is page.row, with what the rows share worked out once.
		slot := p.slot(i)
		start, flags := slot&slotOffsetMask, slot&^slotOffsetMask
		if start < slotsEnd || start > end {
			_, _, err := p.row(i)
			return err
		}
		data := p.bytes[start:end:end]
		end = start
		if flags&slotDeleted != 0 {
			continue
		}
		home := p.number
		if flags&slotPointer != 0 {
			var err error
			data, home, err = s.follow(data, home)
			if err != nil {
				return err
			}
		}
		if err := s.row.reset(data, home); err != nil {
			return err
		}
		s.rowCount.rows++
		if err := s.visit(&s.row); err != nil {
			return err
		}
	}
	s.rowCount.noteScanned(p)
	return nil
}

// follow returns the moved row that a pointer on page from leads to, and its page.
func (s *scanner) follow(pointer []byte, from uint32) ([]byte, uint32, error) {
	for range maxRowMoves {
		if len(pointer) < 4 {
			return nil, 0, damaged(from, "the pointer to a moved row is too short")
		}
		target := rowPointer(uint32At(pointer, 0))
		p, err := s.moved.read(s.table.db, target.page())
		if err != nil {
			return nil, 0, err
		}
		if !p.isDataOf(s.table.definitionPage) {
			return nil, 0, damaged(p.number, fmt.Sprintf("it should hold a row moved from page %d but is %s", from, p.describe()))
		}
		data, flags, err := p.row(target.slot())
		switch {
		case err != nil:
			return nil, 0, err
		case flags&slotPointer != 0:
			pointer, from = data, p.number
		case flags&slotDeleted == 0:
			return nil, 0, damaged(from, "the pointer to a moved row leads to a row that was not moved")
		default:
			return data, p.number, nil
		}
	}
	return nil, 0, damaged(from, "the pointers to a moved row form a loop")
}

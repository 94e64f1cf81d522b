package jet

import (
	"fmt"
	"slices"
)

// rowCount is the evidence on whether a scan lost rows.
//
// A sound file may state a wrong row count, and its usage map may list a page
// that has since gone to another use. Neither proves anything alone, so rows
// count as lost when the count is off and a page accounts for it.
type rowCount struct {
	rows        int64
	foreignPage *DamageError // the first listed page that is neither the table's nor free
	unevenPage  *DamageError // the first page that may have lost slots
}

func (c *rowCount) noteForeignPage(p page, free bool) {
	if c.foreignPage == nil && !free {
		c.foreignPage = &DamageError{Page: p.number, Cause: "it is listed as holding rows but is " + p.describe()}
	}
}

func (c *rowCount) noteScanned(p page) {
	if c.unevenPage == nil && !p.freeSpaceAddsUp() {
		c.unevenPage = &DamageError{Page: p.number, Cause: "its row count does not match its free space"}
	}
}

func (t *Table) checkRowCount(found rowCount) error {
	lost := func(number uint32, cause string) error {
		return damaged(number, fmt.Sprintf("%s, and table %s has %d rows where its header says %d", cause, t.Name, found.rows, t.statedRows))
	}
	switch {
	case found.rows == t.statedRows:
		return nil
	case found.foreignPage != nil:
		return lost(found.foreignPage.Page, found.foreignPage.Cause)
	case found.rows > t.statedRows:
		return nil
	case found.unevenPage != nil:
		return lost(found.unevenPage.Page, found.unevenPage.Cause)
	}
	first, rows, err := t.countUnlistedRows()
	if err != nil {
		return err
	}
	if found.rows+rows == t.statedRows {
		return lost(first, "it holds rows but is missing from the usage map")
	}
	return nil
}

// countUnlistedRows searches the whole file for rows of the table on pages that
// are neither in its map nor free, and returns the first such page as well.
func (t *Table) countUnlistedRows() (first uint32, rows int64, err error) {
	var unlisted []uint32
	for number := range t.db.pageCount {
		if _, listed := slices.BinarySearch(t.dataPages, number); !listed && !t.db.free.has(number) {
			unlisted = append(unlisted, number)
		}
	}
	err = t.db.eachPage(unlisted, func(p page) error {
		if !p.isDataOf(t.definitionPage) {
			return nil
		}
		for slot := range p.slotCount() {
			if _, flags, err := p.row(slot); err == nil && flags&slotDeleted == 0 {
				if rows == 0 {
					first = p.number
				}
				rows++
			}
		}
		return nil
	})
	return first, rows, err
}

package jet

import (
	"fmt"
	"slices"
)

// tally is the evidence on whether a scan lost rows.
//
// A sound file may state a wrong row count, and its usage map may list a page
// that has since gone to another use. Neither proves anything alone, so rows
// count as lost when the count is off and a page accounts for it.
type tally struct {
	rows     int64
	stranger *DamageError // the first listed page that is neither the table's nor free
	uneven   *DamageError // the first page that may have lost slots
}

func (t *tally) noteStranger(p page, free bool) {
	if t.stranger == nil && !free {
		t.stranger = &DamageError{Page: p.number, Cause: "it is listed as holding rows but is " + p.describe()}
	}
}

func (t *tally) noteScanned(p page) {
	if t.uneven == nil && !p.freeSpaceAddsUp() {
		t.uneven = &DamageError{Page: p.number, Cause: "its row count does not match its free space"}
	}
}

func (t *Table) checkTally(found tally) error {
	lost := func(number uint32, cause string) error {
		return damaged(number, fmt.Sprintf("%s, and table %s has %d rows where its header says %d", cause, t.Name, found.rows, t.statedRows))
	}
	switch {
	case found.rows == t.statedRows:
		return nil
	case found.stranger != nil:
		return lost(found.stranger.Page, found.stranger.Cause)
	case found.rows > t.statedRows:
		return nil
	case found.uneven != nil:
		return lost(found.uneven.Page, found.uneven.Cause)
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

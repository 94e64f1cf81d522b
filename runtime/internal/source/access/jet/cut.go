package jet

import (
	"errors"
	"slices"
)

// findCut refuses a file that was cut at a page boundary.
//
// No header holds the file's length, but pages past the end normally count as
// free. Access sometimes reserves such pages without writing them, so they show
// a cut only if a table, an index or a long value has one.
func (db *DB) findCut() error {
	if !slices.ContainsFunc(db.free, func(b bitmap) bool { return b.covers(db.pageCount) && !b.has(db.pageCount) }) {
		return nil
	}
	for _, name := range db.TableNames() {
		if _, err := db.Table(name); isCut(err) {
			return err
		}
	}
	var taken []uint32
	for number := freePagesPointer.page() + 1; number < db.pageCount; number++ {
		if !db.free.has(number) {
			taken = append(taken, number)
		}
	}
	return db.eachPage(taken, db.findCutInMaps)
}

// findCutInMaps looks at the usage maps on a page. They are the rows that belong to no table.
func (db *DB) findCutInMaps(p page) error {
	if !p.isDataOf(0) {
		return nil
	}
	for slot := range min(p.slotCount(), 1<<8) {
		if p.slot(slot)&slotDeleted != 0 {
			continue
		}
		used, err := db.readUsageMap(rowPointer(p.number<<8 | uint32(slot)))
		if err == nil {
			_, err = db.listPages(used)
		}
		if isCut(err) {
			return err
		}
	}
	return nil
}

// isCut passes over other damage, which matters only in a table that is read.
func isCut(err error) bool {
	damage, ok := errors.AsType[*DamageError](err)
	return ok && damage.CutOff
}

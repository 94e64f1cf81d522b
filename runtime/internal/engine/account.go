package engine

import (
	"fmt"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// fate is what became of one of a notice's rows. A row that several parents take has the highest of theirs.
type fate uint8

const (
	unplaced fate = iota
	// unlinked rows are in a table that is reported as absent for the notice.
	unlinked
	orphaned
	belowOrphan
	suppressed
	judged
)

// placeRest gives a fate to each row that the tree did not take: its parent's, or that of an orphan.
func (b *builder) placeRest() {
	for _, table := range b.plan.catalogue.Schema.Tables[1:] {
		planned := &b.tables[table.Index]
		var parents map[string]fate
		var key []byte
		for i, own := range b.fates[table.Index] {
			if own != unplaced {
				continue
			}
			if parents == nil {
				parents = b.parentsOutsideTree(table)
			}
			key = key[:0]
			for _, column := range table.Join {
				key = b.notice.Rows[table.Index][i][column.Index].AppendKey(key)
			}
			switch parent, found := parents[string(key)]; {
			case parent == orphaned:
				own = belowOrphan
			case found:
				own = parent
			case !planned.gap.IsZero() || !planned.unlinked.IsZero():
				own = unlinked
			default:
				own = orphaned
			}
			b.fates[table.Index][i] = own
		}
	}
}

// parentsOutsideTree leads from the table's join to the fate of a parent row that is not judged.
func (b *builder) parentsOutsideTree(table *runtime.Table) map[string]fate {
	parents := map[string]fate{}
	for i, own := range b.fates[table.Parent.Index] {
		if own == judged {
			continue
		}
		var key []byte
		for _, column := range b.tables[table.Index].parentJoin {
			key = b.notice.Rows[table.Parent.Index][i][column].AppendKey(key)
		}
		parents[string(key)] = max(parents[string(key)], own)
	}
	return parents
}

// RowAccount says what became of the rows that were read from one table of the source.
type RowAccount struct {
	notices.Account
	noticeRows
}

// noticeRows counts the rows in the notices that were validated.
type noticeRows struct {
	// Judged rows had their rules run, and Suppressed ones are in something that the notice removes.
	Judged, Suppressed int
	// Reported rows were not judged, and the report says so: they have no parent, their table is absent
	// for the notice, or a fault stopped its validation.
	Reported int
}

// countRows adds the current notice's rows to the checker's account.
func (c *checker) countRows() {
	count := func(table, rows int, own fate) {
		switch counts := &c.account[table]; {
		case own == judged && (c.wasChecked || table == 0):
			counts.Judged += rows
		case c.wasChecked && own == suppressed, !c.wasChecked && !c.result.Stopped:
			counts.Suppressed += rows
		default:
			counts.Reported += rows
		}
	}
	for table, fates := range c.fates {
		for start, end := 0, 0; start < len(fates); start = end {
			for end < len(fates) && fates[end] == fates[start] {
				end++
			}
			count(table, end-start, fates[start])
		}
	}
	count(len(c.fates), c.notice.AreaRows, judged)
}

// balance adds up the accounts. It fails if a row is in none of them, since the report would then be untrue.
func balance(loaded *notices.Store, checkers []*checker) ([]RowAccount, error) {
	var accounts []RowAccount
	for i, read := range loaded.Accounts() {
		sum := RowAccount{Account: read}
		for _, c := range checkers {
			sum.Judged += c.account[i].Judged
			sum.Suppressed += c.account[i].Suppressed
			sum.Reported += c.account[i].Reported
		}
		accounted := sum.Judged + sum.Suppressed + sum.Reported + sum.Satellite + sum.NotSelected + sum.Unowned - sum.Shared
		if accounted != sum.Read {
			return nil, fmt.Errorf("%d rows of table %s were read and %d accounted for, which is a fault of srsval", sum.Read, sum.Table, accounted)
		}
		accounts = append(accounts, sum)
	}
	return accounts, nil
}

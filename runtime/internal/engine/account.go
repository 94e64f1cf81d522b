package engine

import (
	"fmt"
	"iter"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// rowState is what became of one of a notice's rows. A row that several parents take has the highest of theirs.
type rowState uint8

const (
	unplaced rowState = iota
	// unjoinable rows are in a table that is reported as absent for the notice.
	unjoinable
	orphaned
	belowOrphan
	suppressed
	judged
)

// classifyRest gives a state to each row that the tree did not take: its parent's, or that of an orphan.
func (b *builder) classifyRest() {
	for _, table := range b.plan.catalogue.Schema.Tables[1:] {
		var parents map[string]rowState
		var key []byte
		for i, state := range b.states[table.Index] {
			if state != unplaced {
				continue
			}
			if parents == nil {
				parents = b.parentsOutsideTree(table)
			}
			key = key[:0]
			for _, column := range table.Join {
				key = b.notice.Rows[table.Index][i][column.Index].AppendKey(key)
			}
			parent, found := parents[string(key)]
			switch {
			case parent == orphaned:
				state = belowOrphan
			case found:
				state = parent
			case !b.notice.Coverage.MissingJoin(table).IsZero():
				state = unjoinable
			default:
				state = orphaned
			}
			b.states[table.Index][i] = state
		}
	}
}

// parentsOutsideTree maps the values of the table's join to the state of a parent row that is not judged.
func (b *builder) parentsOutsideTree(table *runtime.Table) map[string]rowState {
	parents := map[string]rowState{}
	for i, state := range b.states[table.Parent.Index] {
		if state == judged {
			continue
		}
		var key []byte
		for _, column := range table.ParentJoin() {
			key = b.notice.Rows[table.Parent.Index][i][column.Index].AppendKey(key)
		}
		parents[string(key)] = max(parents[string(key)], state)
	}
	return parents
}

// orphans yields the rows that join no row above them. They have no Parent.
func (b *builder) orphans() iter.Seq[*runtime.Row] {
	return func(yield func(*runtime.Row) bool) {
		for _, table := range b.plan.catalogue.Schema.Tables {
			for i, state := range b.states[table.Index] {
				if state == orphaned && !yield(&runtime.Row{Table: table, Cells: b.notice.Rows[table.Index][i]}) {
					return
				}
			}
		}
	}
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

// countRows adds the current notice's rows to the worker's account. walked is false if the notice took an early
// exit, and stopped says that a fault was the cause.
func (w *worker) countRows(walked, stopped bool) {
	count := func(table, rows int, state rowState) {
		counts := &w.account[table]
		switch {
		case state == judged && (walked || table == 0):
			counts.Judged += rows
		case walked && state == suppressed, !walked && !stopped:
			counts.Suppressed += rows
		default:
			counts.Reported += rows
		}
	}
	built := &w.checker.own
	for table, states := range built.states {
		for _, state := range states {
			count(table, 1, state)
		}
	}
	count(len(built.states), built.notice.AreaRows, judged)
	if added := built.notice.AddedAreaRows; added > 0 {
		count(srs.EsCtryTable.Index, -added, judged)
	}
}

// balance adds up the accounts. It fails if a row is in none of them, since the report would then be untrue.
func balance(loaded *notices.Store, workers []*worker) ([]RowAccount, error) {
	var accounts []RowAccount
	for i, read := range loaded.Accounts() {
		sum := RowAccount{Account: read}
		for _, w := range workers {
			sum.Judged += w.account[i].Judged
			sum.Suppressed += w.account[i].Suppressed
			sum.Reported += w.account[i].Reported
		}
		accounted := sum.Judged + sum.Suppressed + sum.Reported + sum.Satellite + sum.NotSelected + sum.Unowned - sum.Shared
		if accounted != sum.Read {
			return nil, fmt.Errorf("%d rows of table %s were read and %d accounted for, which is a fault of srsval", sum.Read, sum.Table, accounted)
		}
		accounts = append(accounts, sum)
	}
	return accounts, nil
}

package notices

import (
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Account counts what became of the rows that were read from one table of the source.
type Account struct {
	Table string
	Read  int
	// Shared counts a row once more for each further notice that it leads to, which happens where
	// notices use the same group number.
	Shared int
	// Satellite rows belong to satellite notices, and NotSelected ones to notices that were not asked for.
	Satellite, NotSelected int
	// Unowned rows lead to no notice. They are reported, or the row above them is, or its table as absent.
	Unowned int
}

// Accounts has an entry for each of the schema's tables, and then one for the areas unless they are among those.
// The rows that it leaves over are in the notices.
func (s *Store) Accounts() (accounts []Account) {
	for _, t := range s.own.tables {
		accounts = append(accounts, t.account)
	}
	return accounts
}

// countRows accounts for rows that carry one id of their owner.
func (p *tablePart) countRows(rows int, id runtime.Cell, slots []scan.Entry) {
	if rows == 0 {
		return
	}
	t, mark := p.table, int32(notSelected)
	// Where only some notices are read, an unknown number is another notice's. A key that is no number could be anyone's.
	if len(slots) == 0 && (!t.database.limited || !id.IsNumber()) {
		mark = unowned
		p.unowned[id] += rows
	}
	t.account.add(rows, slots, mark)
	if t.database.limited && t.isMandatory && slices.ContainsFunc(slots, leadsToTarget) {
		t.ownersInTargets.Add(id, 0)
	}
}

// add counts rows that go to the slots. The mark is for rows that have neither a slot nor a mark among those.
func (a *Account) add(rows int, slots []scan.Entry, mark int32) {
	notices := 0
	for _, entry := range slots {
		if slot := entry.Value(); slot < 0 {
			mark = slot
		} else if !isTargetSlot(slot) {
			notices++
		}
	}
	a.Read += rows
	switch {
	case notices > 0:
		a.Shared += rows * (notices - 1)
	case mark == ofSatellite:
		a.Satellite += rows
	case mark == unowned:
		a.Unowned += rows
	default:
		a.NotSelected += rows
	}
}

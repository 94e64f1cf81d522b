package store

// Account counts what became of the rows that were read from one table of the source.
type Account struct {
	Table string
	Read  int
	// Shared counts a row once more for each further notice that it leads to, which happens where
	// notices use the same group number.
	Shared int
	// Satellite rows belong to satellite notices, and NotSelected ones to notices that were not asked for.
	Satellite, NotSelected int
	// Stray rows lead to no notice. They are reported, or the row above them is, or its table as absent.
	Stray int
}

// Accounts has an entry for each of the schema's tables, and then one for the areas. The rows that it
// leaves over are in the notices.
func (s *Store) Accounts() []Account {
	accounts := make([]Account, len(s.tables))
	for i, t := range s.tables {
		accounts[i] = t.account
	}
	return accounts
}

// add counts rows that go to the given slots, or have one of the marks that stand for no slot.
func (a *Account) add(rows int, owners []entry, withoutOwner int32) {
	notices, mark := 0, withoutOwner
	for _, owner := range owners {
		if slot := owner.slot(); slot < 0 {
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
	case mark == ownerless:
		a.Stray += rows
	default:
		a.NotSelected += rows
	}
}

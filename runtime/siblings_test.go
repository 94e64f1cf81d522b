package runtime

import "testing"

func TestOnceRemembersEachTestForEachLargeRow(t *testing.T) {
	type view struct{ *Row }
	calls := 0
	isFirst := func(v view) Outcome { calls++; return Holds(v.Index == 0) }
	isSecond := func(v view) Outcome { calls++; return Holds(v.Index == 1) }
	for index := range 2 {
		row := view{&Row{Index: index, Below: [][]Row{make([]Row, 1000)}}}
		for range 3 {
			if Once(row, isFirst).Met() != (index == 0) || Once(row, isSecond).Met() != (index == 1) {
				t.Errorf("row %d got the outcome of another row or test", index)
			}
		}
	}
	if calls != 4 {
		t.Errorf("2 tests of 2 rows took %d calls", calls)
	}
}

func TestUniqueWithinComparesRowsOfDifferentParents(t *testing.T) {
	name := &Column{Name: "name", Kind: KindSymbol}
	notice := &Table{Name: "notice"}
	beam := &Table{Name: "beam", Parent: notice}
	group := &Table{Name: "group", Parent: beam, Columns: []*Column{name}}
	NewSchema([]*Table{notice, beam, group}, nil)

	names := [][]string{{"A", "", "B"}, {"B", "", "C"}}
	root := &Row{Table: notice, Below: [][]Row{make([]Row, len(names))}}
	for i, own := range names {
		parent := &root.Below[0][i]
		*parent = Row{Table: beam, Parent: root, Index: i, Below: make([][]Row, 1)}
		for j, symbol := range own {
			parent.Below[0] = append(parent.Below[0], Row{Table: group, Parent: parent, Index: j, Cells: []Cell{SymbolCell(symbol)}})
		}
	}
	first, second := root.Below[0][0].Below[0], root.Below[0][1].Below[0]
	if !first[2].UniqueWithin(notice, name).Met() || !second[2].UniqueWithin(notice, name).Met() {
		t.Error("the first row with a value is taken for a repeat")
	}
	if repeat := second[0].UniqueWithin(notice, name); repeat.Verdict() != False || repeat.Witness() != &first[2] {
		t.Errorf("the second B has verdict %v, or does not point at the first", repeat.Verdict())
	}
	if second[1].UniqueWithin(notice, name).Verdict() == False || second[1].UniqueWithBlanksWithin(notice, name).Verdict() != False {
		t.Error("a second blank must be a repeat only where blanks are compared")
	}
}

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

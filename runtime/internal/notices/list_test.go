package notices

import (
	"testing"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

func TestSlotsFollowTheOrderOfIDsOfEveryKind(t *testing.T) {
	number, text := runtime.NumberCell, runtime.MalformedCell
	inOrder := []runtime.Cell{number(-3), number(0), number(7), number(7.5), number(8), number(1e12), text("a"), text("b")}
	satellites := []runtime.Cell{number(5), text("aa")}
	var list noticeList
	for i := range 2 * len(inOrder) {
		list.marks.Add(inOrder[i*3%len(inOrder)], toValidate)
	}
	for _, id := range append(satellites, number(8), text("b")) {
		list.marks.Add(id, ofSatellite)
	}
	list.marks.Sort()
	var ids scan.Index
	if count := list.assignSlots(&ids); count != len(inOrder) {
		t.Errorf("%d notices have a slot, want %d", count, len(inOrder))
	}
	check := func(id runtime.Cell, want int) {
		if found := ids.Find(id); len(found) != 1 || int(found[0].Value()) != want {
			t.Errorf("%s has the entries %v, want one of slot %d", id, found, want)
		}
	}
	for rank, id := range inOrder {
		check(id, rank*slotsPerNotice)
	}
	for _, id := range satellites {
		check(id, ofSatellite)
	}
}

package store

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestRanksFollowTheOrderOfIDsOfEveryKind(t *testing.T) {
	number, text := runtime.NumberCell, runtime.MalformedCell
	inOrder := []runtime.Cell{number(-3), number(0), number(7), number(7.5), number(8), number(1e12), text("a"), text("b")}
	satellites := []runtime.Cell{number(5), text("aa")}
	var ids index
	for i := range 2 * len(inOrder) {
		ids.add(inOrder[i*3%len(inOrder)], 0)
	}
	for _, id := range append(satellites, number(8), text("b")) {
		ids.add(id, skipped)
	}
	if ranks := ids.rankInOrder(); int(ranks) != len(inOrder) {
		t.Errorf("%d ranks, want %d", ranks, len(inOrder))
	}
	check := func(id runtime.Cell, want int) {
		if found := ids.find(id); len(found) != 1 || int(found[0].slot()) != want {
			t.Errorf("%s has the entries %v, want one of slot %d", id, found, want)
		}
	}
	for rank, id := range inOrder {
		check(id, rank*slotsPerNotice)
	}
	for _, id := range satellites {
		check(id, skipped)
	}
}

func TestACursorFindsWhatASearchOfAllEntriesDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var ids index
	slots := map[int][]int32{}
	for slot := range int32(300) {
		id := random.IntN(400)
		ids.add(runtime.NumberCell(float64(id)), slot)
		slots[id] = append(slots[id], slot)
	}
	ids.seal(nil)
	finder := cursor{index: &ids}
	for id, step := 0, 0; step < 5000; id, step = (id+400+random.IntN(30)-8)%400, step+1 {
		var got []int32
		for _, found := range finder.find(runtime.NumberCell(float64(id))) {
			got = append(got, found.slot())
		}
		if !slices.Equal(got, slots[id]) {
			t.Fatalf("id %d has the slots %v, want %v", id, got, slots[id])
		}
	}
}

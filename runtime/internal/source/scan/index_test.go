package scan

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestAnIndexFindsWhatAMapDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ids := []runtime.Cell{runtime.NumberCell(-3), runtime.NumberCell(7.5), runtime.NumberCell(math.MaxUint32), runtime.NumberCell(1e12), runtime.MalformedCell("a")}
	for number := range 400 {
		ids = append(ids, runtime.NumberCell(float64(number)))
	}
	var index Index
	want := map[runtime.Cell][]int32{}
	for value := int32(-500); value < 500; value++ {
		id := ids[random.IntN(len(ids))]
		index.Add(id, value)
		index.Add(id, value)
		want[id] = append(want[id], value)
	}
	index.Sort()
	index.Compact()
	for _, id := range ids {
		var got []int32
		for _, entry := range index.Find(id) {
			got = append(got, entry.Value())
		}
		if !slices.Equal(got, want[id]) {
			t.Errorf("id %s has the values %v, want %v", id, got, want[id])
		}
	}
}

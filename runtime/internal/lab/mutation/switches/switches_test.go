package switches

import (
	"slices"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestEachSwitchChangesOnlyItsOwnPlace(t *testing.T) {
	no := func() bool { return false }
	// Each is true as written, and false as changed.
	places := []func(int) bool{
		func(n int) bool { return Pick(n, 1, 2) == 1 },
		func(n int) bool { return Negate(n, true) },
		func(n int) bool { return Logic(n, "||", true, no) },
		func(n int) bool { return !Logic(n, "&&", true, no) },
		func(n int) bool { return Order(n, "<=", 1, 1) },
		func(n int) bool { return !Order(n, ">", 1, 1) },
		func(n int) bool { return Arithmetic(n, "+", 6, 2) == 8 },
		func(n int) bool { return Arithmetic(n, "-", 6, 2) == 4 },
		func(n int) bool { return Arithmetic(n, "*", 6, 2) == 12 },
		func(n int) bool { return Arithmetic(n, "/", 6, 2) == 3 },
		func(n int) bool { return Extreme(n, "min", 6, 2) == 2 },
		func(n int) bool { return Extreme(n, "max", 6, 2) == 6 },
		func(n int) bool { return Join(n, "Or", runtime.Pass(), runtime.Holds(false)).Met() },
		func(n int) bool { return !Join(n, "And", runtime.Pass(), runtime.Holds(false)).Met() },
	}
	for on := None; on < len(places); on++ {
		TurnOn(on)
		for n, place := range places {
			if got := place(n); got != (n != on) {
				t.Errorf("with switch %d on, place %d gives %v", on, n, got)
			}
		}
	}
}

func TestWatchMarksOnlyWhatWouldChange(t *testing.T) {
	noticed := Watch(3)
	if !Order(0, "<", 1, 2) || Order(1, "<", 2, 2) || !slices.Equal(noticed, []bool{false, true, false}) {
		t.Errorf("noticed %v, want only the comparison of equal values", noticed)
	}
}

package cli

import "testing"

func TestGarbageHasAFixedRoomUntilMuchIsInUse(t *testing.T) {
	for live, want := range map[uint64]int{0: 400, 8 << 20: 200, 32 << 20: 50, 1 << 30: 40} {
		if got := roomPercent(live); got != want {
			t.Errorf("with %d bytes in use: %d%%, want %d%%", live, got, want)
		}
	}
}

package guard

import (
	"strings"
	"testing"
)

func TestAPanicInAGoroutineIsTheGroupsErrorAndStopsTheOthers(t *testing.T) {
	group, ctx := NewGroup(t.Context())
	group.Go(func() error { <-ctx.Done(); return nil })
	group.Go(func() error { panic("out of range") })
	err := group.Wait()
	if err == nil || !strings.Contains(err.Error(), "a fault of srsval: out of range") || !strings.Contains(err.Error(), "guard_test.go") {
		t.Errorf("got %v, want the cause and its place", err)
	}
}

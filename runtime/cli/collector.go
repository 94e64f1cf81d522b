package cli

import (
	"os"
	goruntime "runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// garbageRoom is how much garbage may pile up between collections. Go would allow as much as is in
	// use, which doubles the memory of a large run, and makes a small one collect often.
	garbageRoom = 16 << 20
	// leastPercent keeps the collector's work linear once much is in use.
	leastPercent = 40
	// smallestHeap is the least that Go counts as in use.
	smallestHeap = 4 << 20
)

// paceCollector sets the GC percentage anew after each collection, unless the user has set GOGC.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(roomPercent(live[0].Value.Uint64()))
	goruntime.AddCleanup(new(*int), func(struct{}) { paceCollector() }, struct{}{})
}

func roomPercent(live uint64) int {
	return max(leastPercent, int(100*garbageRoom/max(live, smallestHeap)))
}

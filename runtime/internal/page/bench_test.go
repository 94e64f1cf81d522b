package main

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
)

// largeCircular makes a circular of over 300 MB, and zips it.
func largeCircular(t testing.TB, folder string) (zipped string, megabytes float64) {
	t.Helper()
	shape := maker.IFIC()
	shape.Bulk *= 6
	access := madeAccess(t, shape, filepath.Join(folder, "ific.mdb"))
	return put(t, folder, "ific.zip", zipOf(access)), float64(must(os.Stat(access)).Size()) / 1e6
}

// BenchmarkShort is the page's part of the short form in lab/bench: the time from choosing a file until the
// report is shown, each time in a page that was just opened.
func BenchmarkShort(b *testing.B) {
	timed := func(b *testing.B, path string, rounds int) {
		var times []time.Duration
		for range rounds {
			page, start := openPage(b), time.Now()
			if got := page.choose(filingInput, path); got.Cause != "" {
				b.Fatal(got.Cause)
			}
			times = append(times, time.Since(start))
		}
		slices.Sort(times)
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(times[rounds/2].Seconds()*1000, "ms")
	}
	b.Run("page/filing", func(b *testing.B) {
		timed(b, madeAccess(b, maker.Shape{Seed: 1, Stations: 1, Faulty: 1, Satellites: 1}, filepath.Join(b.TempDir(), "filing.mdb")), 3)
	})
	b.Run("page/circular", func(b *testing.B) {
		zipped, megabytes := largeCircular(b, b.TempDir())
		timed(b, zipped, 1)
		b.ReportMetric(megabytes, "MB-unzipped")
	})
}

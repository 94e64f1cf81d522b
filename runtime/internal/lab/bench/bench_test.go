package bench

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
)

// The sizes, in earth-station notices. A tenth of each is made too.
const (
	medium = 20_000
	large  = 200_000
)

// suite is what the benchmarks share.
type suite struct {
	*databases
	validator
}

func (s suite) indexed(b *testing.B, from kind, shape maker.Shape) string {
	return s.get(b, recipe{from, shape, true}).location
}

func BenchmarkRatios(b *testing.B) {
	s := suite{newDatabases(b), buildValidator(b)}
	for _, from := range []kind{sqlite, postgres} {
		b.Run(string(from), func(b *testing.B) { s.sql(b, from) })
	}
	for _, from := range []kind{access, csv} {
		b.Run(string(from), func(b *testing.B) { s.files(b, from) })
	}
}

func (s suite) sql(b *testing.B, from kind) {
	for _, wanted := range []struct {
		name string
		recipe
	}{
		{"indexed", recipe{from, maker.SRS(medium), true}},
		{"unindexed", recipe{from, maker.SRS(medium), false}},
		{"circular", recipe{from, maker.IFIC(), true}},
	} {
		b.Run("scan/"+wanted.name, func(b *testing.B) {
			source := s.get(b, wanted.recipe).location
			compare(b, "x-scan", s.on(b, source), func() { runQueries(b, from, source, bareScans()) })
		})
	}
	b.Run("query-a-rule", func(b *testing.B) {
		source, queries := s.indexed(b, from, maker.SRS(medium)), slices.Collect(maps.Values(ruleQueries(b)))
		compare(b, "x-queries", s.on(b, source), func() { runQueries(b, from, source, queries) })
		b.ReportMetric(float64(len(queries)), "queries")
	})
	s.tenfold(b, from)
	b.Run("memory", func(b *testing.B) {
		s.comparePeaks(b, "x-tenth", s.indexed(b, from, maker.SRS(large)), s.indexed(b, from, maker.SRS(medium)))
	})
	for _, format := range []string{"jsonl", "csv"} {
		b.Run("memory-all-faulty/"+format, func(b *testing.B) {
			faulty := func(stations int) string {
				shape := maker.SRS(stations)
				shape.Faulty = 1
				return s.get(b, recipe{from, shape, false}).location
			}
			s.comparePeaks(b, "x-tenth", faulty(large), faulty(medium), "--format", format)
		})
	}
	b.Run("one-notice", func(b *testing.B) {
		whole, alone := s.get(b, recipe{from, maker.SRS(large), true}), s.indexed(b, from, maker.SRS(1))
		compare(b, "x-alone", s.on(b, whole.location, "--notice", fmt.Sprint(whole.LastNotice)), s.on(b, alone))
	})
}

func (s suite) tenfold(b *testing.B, from kind) {
	for _, stations := range []int{medium, large} {
		b.Run(fmt.Sprint("tenfold/", stations), func(b *testing.B) {
			compare(b, "x-tenth", s.on(b, s.indexed(b, from, maker.SRS(stations))), s.on(b, s.indexed(b, from, maker.SRS(stations/10))))
		})
	}
}

func (s suite) files(b *testing.B, from kind) {
	if from == access {
		for name, shape := range map[string]maker.Shape{"stations": maker.SRS(medium), "circular": maker.IFIC()} {
			b.Run("mdb-export/"+name, func(b *testing.B) {
				source := s.indexed(b, from, shape)
				compare(b, "x-export", s.on(b, source), exporter(b, source))
			})
		}
	}
	s.tenfold(b, from)
	b.Run("memory", func(b *testing.B) {
		s.comparePeaks(b, "x-tenth", s.indexed(b, from, maker.SRS(large)), s.indexed(b, from, maker.SRS(medium)))
	})
	b.Run("memory-circular", func(b *testing.B) {
		tenth := maker.IFIC()
		tenth.Satellites /= 10
		s.comparePeaks(b, "x-tenth-of-satellites", s.indexed(b, from, maker.IFIC()), s.indexed(b, from, tenth))
	})
}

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

var (
	sqlKinds  = []kind{sqlite, postgres}
	allKinds  = []kind{sqlite, postgres, access, csv}
	withFixes = []string{"--advice", "--suggest"}
)

// suite is what the benchmarks share.
type suite struct {
	*databases
	validator
}

func newSuite(b *testing.B) suite { return suite{newDatabases(b), buildValidator(b)} }

func (s suite) indexed(b *testing.B, from kind, shape maker.Shape) string {
	return s.get(b, recipe{from, shape, true}).location
}

// BenchmarkShort is the short form, at 20,000 notices. Short/main has the five main figures. The page has one of the same name.
func BenchmarkShort(b *testing.B) {
	s, stations := newSuite(b), maker.SRS(medium)
	b.Run("main", func(b *testing.B) {
		unmodified := stations
		unmodified.NoModifications = true
		b.Run("sqlite-scan", func(b *testing.B) { s.againstScan(b, recipe{sqlite, stations, true}) })
		b.Run("sqlite-scan-no-modifications", func(b *testing.B) { s.againstScan(b, recipe{sqlite, unmodified, true}) })
		b.Run("postgres-scan", func(b *testing.B) { s.againstScan(b, recipe{postgres, stations, true}) })
		b.Run("postgres-queries", func(b *testing.B) { s.againstQueries(b, recipe{postgres, stations, true}) })
		b.Run("access-export", func(b *testing.B) { s.againstExport(b, stations) })
	})
	b.Run("sqlite-queries", func(b *testing.B) { s.againstQueries(b, recipe{sqlite, stations, true}) })
	for _, pair := range [][2]kind{{access, accessParts}, {sqlite, sqliteParts}} {
		b.Run("parts/"+string(pair[0]), func(b *testing.B) {
			whole, split := s.get(b, recipe{pair[0], stations, false}).location, s.get(b, recipe{pair[1], stations, false}).location
			compare(b, "x-one-file", s.on(b, maker.Part(split, "notice")), s.on(b, whole))
		})
	}
	b.Run("filing", func(b *testing.B) { s.oneFiling(b, 1) })
	b.Run("advice", func(b *testing.B) {
		source := s.indexed(b, sqlite, stations)
		compare(b, "x-plain", s.on(b, source, "--advice"), s.on(b, source))
	})
	b.Run("suggest", func(b *testing.B) {
		source := s.indexed(b, sqlite, stations)
		compare(b, "x-plain", s.on(b, source, withFixes...), s.on(b, source))
	})
	b.Run("faulty-rows", func(b *testing.B) {
		whole, tenth := crowded(b, maker.FaultyHorizon)
		compare(b, "x-tenth", s.on(b, whole, withFixes...), s.on(b, tenth, withFixes...))
	})
}

func (s suite) againstScan(b *testing.B, wanted recipe) {
	source := s.get(b, wanted).location
	compare(b, "x-scan", s.on(b, source), func() { runQueries(b, wanted.kind, source, bareScans()) })
}

func (s suite) againstQueries(b *testing.B, wanted recipe) {
	source, queries := s.get(b, wanted).location, slices.Collect(maps.Values(ruleQueries(b)))
	compare(b, "x-queries", s.on(b, source), func() { runQueries(b, wanted.kind, source, queries) })
	b.ReportMetric(float64(len(queries)), "queries")
}

func (s suite) againstExport(b *testing.B, shape maker.Shape) {
	source := s.indexed(b, access, shape)
	compare(b, "x-export", s.on(b, source), exporter(b, func(string) string { return source }))
}

// srsWithFiling is a modification and an SRS in parts. For each of the scale, that has 1,000 earth stations
// and 74,000 groups of satellites, which have 98% of its rows.
func srsWithFiling(scale int) recipe {
	shape := maker.IFIC()
	shape.Stations, shape.Satellites, shape.Faulty = 1000*scale, 200*scale, 0
	return recipe{srsAndFiling, shape, false}
}

func (s suite) oneFiling(b *testing.B, scale int) {
	made := s.get(b, srsWithFiling(scale))
	holder := func(table string) string { return maker.Part(made.location, table) }
	filing, flags := maker.Filing(made.location), []string{"--srs", holder("notice")}
	compare(b, "x-export", s.on(b, filing, flags...), exporter(b, holder, "geo", "non_geo", "s_beam", "pub_ssn", "ant_type"))
	b.ReportMetric(s.peak(b, filing, flags...), "MB")
	b.ReportMetric(float64(made.Rows), "rows")
}

// BenchmarkShapes measures other databases than the short form does.
func BenchmarkShapes(b *testing.B) {
	s := newSuite(b)
	for _, from := range sqlKinds {
		b.Run("unindexed/"+string(from), func(b *testing.B) { s.againstScan(b, recipe{from, maker.SRS(medium), false}) })
		b.Run("circular/"+string(from), func(b *testing.B) { s.againstScan(b, recipe{from, maker.IFIC(), true}) })
	}
	b.Run("circular/access", func(b *testing.B) { s.againstExport(b, maker.IFIC()) })
	for _, from := range []kind{access, csv} {
		b.Run("circular-memory/"+string(from), func(b *testing.B) {
			tenth := maker.IFIC()
			tenth.Satellites /= 10
			s.comparePeaks(b, "x-tenth-of-satellites", s.indexed(b, from, maker.IFIC()), s.indexed(b, from, tenth))
		})
	}
	b.Run("large-srs", func(b *testing.B) { s.oneFiling(b, 5) })
}

// BenchmarkGrowth measures time and memory at 200,000 notices, against a tenth of them.
func BenchmarkGrowth(b *testing.B) {
	s := newSuite(b)
	for _, from := range allKinds {
		for _, stations := range []int{medium, large} {
			b.Run(fmt.Sprint("time/", from, "/", stations), func(b *testing.B) {
				compare(b, "x-tenth", s.on(b, s.indexed(b, from, maker.SRS(stations))), s.on(b, s.indexed(b, from, maker.SRS(stations/10))))
			})
		}
		b.Run("memory/"+string(from), func(b *testing.B) {
			s.comparePeaks(b, "x-tenth", s.indexed(b, from, maker.SRS(large)), s.indexed(b, from, maker.SRS(medium)))
		})
	}
	for _, from := range sqlKinds {
		b.Run("one-notice/"+string(from), func(b *testing.B) {
			whole, alone := s.get(b, recipe{from, maker.SRS(large), true}), s.indexed(b, from, maker.SRS(1))
			compare(b, "x-alone", s.on(b, whole.location, "--notice", fmt.Sprint(whole.LastNotice)), s.on(b, alone))
		})
		for _, format := range []string{"jsonl", "csv"} {
			b.Run("all-faulty/"+string(from)+"/"+format, func(b *testing.B) {
				faulty := func(stations int) string {
					shape := maker.SRS(stations)
					shape.Faulty = 1
					return s.get(b, recipe{from, shape, false}).location
				}
				s.comparePeaks(b, "x-tenth", faulty(large), faulty(medium), "--format", format)
			})
		}
	}
}

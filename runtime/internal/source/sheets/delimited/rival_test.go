package delimited_test

import (
	"encoding/csv"
	"strings"
	"testing"
	"time"

	"github.com/srsval/srsval/runtime/internal/source/sheets/delimited"
)

// BenchmarkAgainstEncodingCSV reports how many times as long the library takes to split the same rows.
func BenchmarkAgainstEncodingCSV(b *testing.B) {
	const rows = 20_000
	text := strings.Repeat(`119600001,119500101,"E","KUP",,,,,2019-06-01,,,,,,36000,,,"H",,,,,"A",1`+strings.Repeat(",", 50)+"\r\n", rows)
	timed := func(next func() error) time.Duration {
		start := time.Now()
		for range rows {
			if err := next(); err != nil {
				b.Fatal(err)
			}
		}
		return time.Since(start)
	}
	var ours, theirs time.Duration
	for b.Loop() {
		reader, library := delimited.NewReader(strings.NewReader(text)), csv.NewReader(strings.NewReader(text))
		library.ReuseRecord = true
		ours += timed(func() error { _, err := reader.ReadRow(','); return err })
		theirs += timed(func() error { _, err := library.Read(); return err })
	}
	b.ReportMetric(float64(theirs)/float64(ours), "library/ours")
}

package validation

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/source"
)

// counted counts the scans of each of a source's tables.
type counted struct {
	source.Source
	mutex sync.Mutex
	scans map[string]int
}

func (c *counted) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	c.mutex.Lock()
	c.scans[query.Table]++
	c.mutex.Unlock()
	return c.Source.Scan(ctx, query, visit)
}

func discard[T any](*T) error { return nil }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestManyFilingsScanTheSRSAsOftenAsOne(t *testing.T) {
	folder := t.TempDir()
	srs := filepath.Join(folder, "srs.db")
	must(t, sample.Write(t.Context(), srs, cases.Script("mod")))
	image, err := os.ReadFile(srs)
	must(t, err)
	// Each filing but the first names a satellite and a target of its own.
	var filings []string
	for i := range 5 {
		path := filepath.Join(folder, fmt.Sprint(i, ".db"))
		must(t, os.WriteFile(path, image, 0o644))
		if i > 0 {
			change := fmt.Sprintf("update e_stn set sat_name = 'OTHER-%d'; update notice set tgt_ntc_id = %[1]d where act_code = 'M'", i)
			must(t, sample.Write(t.Context(), path, change))
		}
		filings = append(filings, path)
	}
	scansFor := func(filings []string) map[string]int {
		batch, err := Open(t.Context(), rules.Catalogue, config.Options{Sources: filings, SRS: []string{srs}, Each: true})
		must(t, err)
		defer batch.Close()
		parts := batch.separate.consulted.SRS.Parts
		counter := &counted{Source: parts[0], scans: map[string]int{}}
		parts[0] = counter
		summary, err := batch.Run(t.Context(), discard[engine.Notice], discard[Filing])
		must(t, err)
		if summary.Notices != 2*len(filings) || summary.Merged != 1 {
			t.Fatalf("%d filings gave %d notices, of which %d were merged", len(filings), summary.Notices, summary.Merged)
		}
		return counter.scans
	}
	one, all := scansFor(filings[:1]), scansFor(filings)
	if one["grp"] == 0 || !maps.Equal(one, all) {
		t.Errorf("the scans for one filing are\n%v\nand for five\n%v", one, all)
	}
}

// A count that the engine gains must not stay 0 in the totals of separate filings.
func TestEveryCountOfAFilingIsInTheTotals(t *testing.T) {
	var filing, total Summary
	counts := func(s *Summary) map[string]reflect.Value {
		found, value := map[string]reflect.Value{}, reflect.ValueOf(s).Elem()
		for _, field := range reflect.VisibleFields(value.Type()) {
			if field.Type.Kind() == reflect.Int && field.Name != "OtherFilings" {
				found[field.Name] = value.FieldByIndex(field.Index)
			}
		}
		return found
	}
	for _, count := range counts(&filing) {
		count.SetInt(3)
	}
	total.add(filing)
	total.add(filing)
	for name, count := range counts(&total) {
		if count.Int() != 6 {
			t.Errorf("%s is %d for two filings with 3 each", name, count.Int())
		}
	}
}

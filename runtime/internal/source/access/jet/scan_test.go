package jet

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	at "github.com/srsval/srsval/runtime/internal/source/access/accesstest"
)

func TestSoundButUntidyFilesAreRead(t *testing.T) {
	all := []string{"#emiss"}
	for i := range smallRows {
		all = append(all, emission(i))
	}
	without := func(from, to int) []string { return slices.Delete(slices.Clone(all), 1+from, 1+to) }

	for _, c := range []struct {
		name  string
		alter func(image)
		want  []string
	}{
		{"untouched", func(image) {}, all},
		{"header count too high", func(m image) { m.put32(emissDefinition, statedRowsInImage, 1<<31) }, all},
		{"header count too low", func(m image) { m.put32(emissDefinition, statedRowsInImage, 0) }, all},
		{"deleted row", func(m image) { m.flag(firstData, 1, 0x8000) }, without(1, 2)},
		{"deleted pointer", func(m image) { m.flag(firstData, 1, 0xc000) }, without(1, 2)},
		{"row moved twice", func(m image) {
			m.point(firstData, secondData, 0)
			m.point(secondData, firstData, 1)
			m.flag(secondData, 0, 0xc000)
			m.flag(firstData, 1, 0x8000)
		}, slices.Delete(without(rowsPerPage, rowsPerPage+1), 1, 2)},
		{"freed page that keeps its rows", func(m image) {
			m.page(emissMaps)[inlineMapAt+5] &^= 1
			m.page(freeBitmap)[4] |= 1 << firstData
		}, without(0, rowsPerPage)},
		{"freed page that is still listed", func(m image) {
			m.page(firstData)[0] = 9
			m.page(freeBitmap)[4] |= 1 << firstData
		}, without(0, rowsPerPage)},
		{"listed page that another table now owns", func(m image) {
			m.page(emissMaps)[inlineMapAt+5] |= 1 << (catalogueData - firstData)
		}, all},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := smallImage(t)
			c.alter(m)
			if diff := cmp.Diff(c.want, must(m.dump())); diff != "" {
				t.Errorf("rows (-want +got):\n%s", diff)
			}
		})
	}
}

func TestConcurrentScansOfAnIndirectMap(t *testing.T) {
	const rows = 600 * rowsPerPage // an inline map ends at 512 pages
	db := must(Open(writeEmissions(t, rows)))
	defer db.Close()
	table := must(db.Table("EMISS"))
	var scans sync.WaitGroup
	for range 4 {
		scans.Go(func() {
			var next int64
			err := table.Scan(func(row *Row) error {
				if id := must(row.Value(0)).Int; id != next {
					return fmt.Errorf("got row %d", id)
				}
				next++
				return nil
			})
			if err != nil || next != rows {
				t.Errorf("read %d of %d rows: %v", next, rows, err)
			}
		})
	}
	scans.Wait()
}

func TestDefinitionOfSeveralPages(t *testing.T) {
	var columns []at.Column
	var values []at.Value
	for i := range 255 {
		columns = append(columns, at.Column{Name: fmt.Sprint("column_", i), Type: at.Text})
		values = append(values, at.TextValue(fmt.Sprint(i)))
	}
	path := filepath.Join(t.TempDir(), "wide.mdb")
	file := must(at.Create(path))
	check(t, must(file.Table("wide", columns...)).Append(values...))
	check(t, file.Close())

	table := must(must(image(must(os.ReadFile(path))).open()).Table("wide"))
	var got []string
	check(t, table.Scan(func(row *Row) error {
		got = append(got, table.Columns[254].Name, string(must(row.Value(254)).Bytes))
		return nil
	}))
	if want := []string{"column_254", "254"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestScanStopsAtTheVisitorsError(t *testing.T) {
	stop, visits := errors.New("stop"), 0
	err := must(must(smallImage(t).open()).Table("emiss")).Scan(func(*Row) error {
		visits++
		return stop
	})
	if !errors.Is(err, stop) || visits != 1 {
		t.Errorf("got %v after %d rows", err, visits)
	}
}

func readColumns(table *Table, count int) error {
	return table.Scan(func(row *Row) error {
		for column := range count {
			if _, err := row.Value(column); err != nil {
				return err
			}
		}
		return nil
	})
}

func TestScanDoesNotAllocateForEachRow(t *testing.T) {
	table := must(must(smallImage(t).open()).Table("emiss"))
	allocations := testing.AllocsPerRun(1, func() { check(t, readColumns(table, len(table.Columns))) })
	if allocations > smallRows/10 {
		t.Errorf("%v allocations for %d rows", allocations, smallRows)
	}
}

func BenchmarkScan(b *testing.B) {
	const rows = 3_000_000 // enough for a second bitmap page
	path := writeEmissions(b, rows)
	db := must(Open(path))
	defer db.Close()
	table := must(db.Table("emiss"))
	for _, columns := range []int{1, len(table.Columns)} {
		b.Run(fmt.Sprint("columns=", columns), func(b *testing.B) {
			b.SetBytes(must(os.Stat(path)).Size())
			b.ReportAllocs()
			for b.Loop() {
				check(b, readColumns(table, columns))
			}
			b.ReportMetric(rows*float64(b.N)/b.Elapsed().Seconds(), "rows/s")
		})
	}
}

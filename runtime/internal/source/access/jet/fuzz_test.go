package jet

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"unicode/utf8"
)

// FuzzFile patches sound files, because the fuzzer gets nowhere with inputs of
// many pages. A patch is four bytes: page, 12 bits of offset, and the new byte.
func FuzzFile(f *testing.F) {
	bases := []image{smallImage(f)}
	for _, name := range []string{"overflowTestV2000.mdb", "test2V2000.mdb", "fixedNumericTestV2000.mdb"} {
		if sample, err := os.ReadFile(filepath.Join(samplesDir, name)); err == nil {
			bases = append(bases, sample)
		}
	}
	for base := range bases {
		f.Add(uint8(base), uint16(0), []byte{2, 16, 0, 0})
	}
	for _, damage := range damages {
		m := slices.Clone(bases[0])
		damage.alter(m)
		var patches []byte
		for at, b := range m {
			if b != bases[0][at] && len(patches) < 64 {
				patches = append(patches, byte(at/pageSize), byte(at), byte(at>>8), b)
			}
		}
		f.Add(uint8(0), uint16(0), patches)
	}
	f.Fuzz(func(t *testing.T, base uint8, cut uint16, patches []byte) {
		m := slices.Clone(bases[int(base)%len(bases)])
		for ; len(patches) >= 4; patches = patches[4:] {
			m.page(int(patches[0]) % (len(m) / pageSize))[uint16At(patches, 1)%pageSize] = patches[3]
		}
		db, err := m[:max(0, len(m)-int(cut)*pageSize/4)].open()
		if err != nil {
			return
		}
		for _, name := range db.TableNames() {
			if table, err := db.Table(name); err == nil {
				_ = table.Scan(func(row *Row) error {
					readAnyhow(t, row)
					return nil
				})
			}
		}
	})
}

// FuzzRow decodes any bytes as a row of any column.
func FuzzRow(f *testing.F) {
	db := must(smallImage(f).open())
	for storedType := range typeExtendedDate + 1 {
		block := make([]byte, columnBlockLen)
		block[0] = byte(storedType)
		f.Add(block, slices.Concat([]byte{1, 0}, make([]byte, 42), []byte{44, 0, 2, 0, 1, 0, 1}))
	}
	f.Fuzz(func(t *testing.T, block, data []byte) {
		if len(block) < columnBlockLen {
			return
		}
		row := Row{table: &Table{db: db, maxColumns: 0xffff, Columns: []Column{parseColumn("c", block)}}}
		if row.reset(data, 0) == nil {
			readAnyhow(t, &row)
		}
	})
}

// readAnyhow goes on after errors, as a caller may.
func readAnyhow(t *testing.T, row *Row) {
	for column := range row.table.Columns {
		value, err := row.Value(column)
		if err == nil && value.Kind != Binary && !utf8.Valid(value.Bytes) {
			t.Fatalf("column %d is not UTF-8: %q", column, value.Bytes)
		}
	}
}

package jet

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The samples are not ours to distribute, so they lie beside the repository.
const samplesDir = "../../../../../../shared/access"

func samplePath(t testing.TB, name string) string {
	t.Helper()
	if _, err := os.Stat(samplesDir); err != nil {
		t.Skip("the sample Access files are not in ../shared/access beside the repository")
	}
	return filepath.Join(samplesDir, name)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// notation writes a value as the samples' expected rows do.
func notation(v Value) string {
	switch v.Kind {
	case Bool:
		return strconv.FormatBool(v.Int == 1)
	case Int:
		return strconv.FormatInt(v.Int, 10)
	case Single:
		return fmt.Sprintf("f%d", int32(math.Float32bits(float32(v.Float))))
	case Double:
		return fmt.Sprintf("d%d", int64(math.Float64bits(v.Float)))
	case Decimal:
		whole, fraction, _ := strings.Cut(string(v.Bytes), ".")
		unscaled, _ := new(big.Int).SetString(whole+fraction, 10)
		return fmt.Sprintf("%ve-%d", unscaled, len(fraction))
	case Text:
		return fmt.Sprintf("s%x", v.Bytes)
	case Binary:
		return fmt.Sprintf("x%x", v.Bytes)
	case Time:
		return fmt.Sprintf("t%d", v.Time.UnixMilli())
	case GUID:
		return string(v.Bytes)
	}
	return "N"
}

// dump reads all of a database. It decodes a whole row before it looks at any
// value, which shows that the values stay valid together.
func dump(db *DB) ([]string, error) {
	var lines []string
	for _, name := range db.TableNames() {
		table, err := db.Table(name)
		if err != nil {
			return nil, err
		}
		lines = append(lines, "#"+name)
		values, fields := make([]Value, len(table.Columns)), make([]string, len(table.Columns))
		err = table.Scan(func(row *Row) (err error) {
			for i := range values {
				values[i], err = row.Value(i)
				if err != nil {
					return err
				}
			}
			for i, value := range values {
				fields[i] = notation(value)
			}
			lines = append(lines, strings.Join(fields, "|"))
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return lines, nil
}

func TestSamplesGiveTheRowsThatJackcessReads(t *testing.T) {
	paths := must(filepath.Glob(samplePath(t, "expected/*.txt")))
	if len(paths) == 0 {
		t.Fatal("no expected rows found")
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		t.Run(name, func(t *testing.T) {
			db := must(Open(samplePath(t, name)))
			defer db.Close()
			want := strings.Split(strings.TrimSuffix(string(must(os.ReadFile(path))), "\n"), "\n")
			if diff := cmp.Diff(want, must(dump(db))); diff != "" {
				t.Errorf("rows (-want +got):\n%s", diff)
			}
		})
	}
}

func TestEverySampleIsSniffedAndAllButJet3Read(t *testing.T) {
	for _, path := range must(filepath.Glob(samplePath(t, "*db"))) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if !Sniff(must(os.ReadFile(path))[:32]) {
				t.Error("not recognised")
			}
			db, err := Open(path)
			if filepath.Base(path) == "testV1997.mdb" {
				if !errors.Is(err, ErrJet3) {
					t.Fatalf("got %v, want ErrJet3", err)
				}
				return
			}
			defer must(db, err).Close()
			must(dump(db))
		})
	}
}

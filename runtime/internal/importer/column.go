package importer

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// storage is what a value, or a whole column, needs to be kept unchanged. Among numbers, and from
// mixed on, each holds whatever those before it hold.
type storage uint8

const (
	nothing storage = iota
	int32s
	int64s
	floats
	dates
	texts
	// mixed columns have values of several kinds.
	mixed
	// rawBytes is text with NUL or invalid UTF-8, which PostgreSQL refuses as text.
	rawBytes
)

// maxExact is where a float64 stops holding every whole number.
const maxExact = 1 << 53

// with returns the storage that holds the values of both.
func (s storage) with(other storage) storage {
	low, high := min(s, other), max(s, other)
	if low == nothing || low == high || high <= floats {
		return high
	}
	return max(high, mixed)
}

// column learns its type from its values.
type column struct {
	name string
	// described is nil for a column that no rule reads.
	described *runtime.Column
	seen      storage
	longest   int
}

func (c *column) is(kind runtime.Kind) bool { return c.described != nil && c.described.Kind == kind }

func (c *column) see(value source.Value) {
	_, needs := c.read(value)
	c.seen, c.longest = c.seen.with(needs), max(c.longest, len(value.Text))
}

func (c *column) storage() storage {
	switch {
	case c.is(runtime.KindNumber) && c.described.Short:
		// The values may all be whole by chance, and an integer column would round a later edit.
		return c.seen.with(floats)
	case c.seen != nothing:
		return c.seen
	case c.is(runtime.KindNumber):
		return floats
	case c.is(runtime.KindDate):
		return dates
	}
	return texts
}

// The columns as which any value can be tried.
var (
	anyDate   = &runtime.Column{Kind: runtime.KindDate}
	anyNumber = &runtime.Column{Kind: runtime.KindNumber}
)

// read returns the value in the kind that validation would read it as, and otherwise as it is.
func (c *column) read(value source.Value) (source.Value, storage) {
	if value.Kind == source.Null {
		return value, nothing
	}
	if value.Kind == source.Date || c.is(runtime.KindDate) {
		// Text has many ways to write a day, and a number only yyyymmdd.
		if day := scan.TextCell(spell(value), anyDate); day.HasValue() && (value.Kind == source.Text || value.Number == day.Float()) {
			return source.Value{Kind: source.Date, Number: day.Float()}, dates
		} else if !day.Present() {
			return source.Value{}, nothing
		}
	} else if value.Kind == source.Text && c.is(runtime.KindNumber) {
		if cell := scan.TextCell(string(value.Text), c.described); !cell.Present() {
			return source.Value{}, nothing
		} else if number, err := strconv.ParseFloat(strings.TrimSpace(string(value.Text)), 64); err == nil && cell.HasValue() && math.Abs(number) < maxExact {
			value = source.Value{Kind: source.Number, Number: number}
		}
	} else if n := value.Number; value.Kind == source.Number && math.Abs(n-math.Trunc(n)) > 0 && (float64(float32(n)) == n || c.is(runtime.KindSymbol)) {
		// A 32-bit float is stored as validation reads it: 40.1, not 40.099998474121094.
		value.Number = scan.TextCell(spell(value), anyNumber).Float()
	}
	return value, storageOf(value)
}

func storageOf(value source.Value) storage {
	switch size := math.Abs(value.Number); {
	case value.Kind == source.Text && (!utf8.Valid(value.Text) || bytes.IndexByte(value.Text, 0) >= 0):
		return rawBytes
	case value.Kind != source.Number || math.IsNaN(size) || math.IsInf(size, 0): // SQLite would make NaN a blank
		return texts
	case size != math.Trunc(size) || size >= maxExact:
		return floats
	case size > math.MaxInt32:
		return int64s
	}
	return int32s
}

// spell returns the text that validation reads as it would the value.
func spell(value source.Value) string {
	switch value.Kind {
	case source.Number:
		return runtime.FormatNumber(value.Number)
	case source.Date:
		day := int(value.Number)
		return runtime.DateCell(day/10000, day/100%100, day%100).String()
	default:
		return string(value.Text)
	}
}

// argument returns what the driver is given for a value, unless the survey saw nothing like it.
func (c *column) argument(value source.Value, d dialect) (argument any, fits bool) {
	value, needs := c.read(value)
	if c.seen.with(needs) != c.seen {
		return nil, false
	}
	if needs == nothing {
		return nil, true
	}
	if c.seen >= mixed && !d.mixesKinds {
		needs = c.seen
	}
	switch needs {
	case int32s, int64s:
		return int64(value.Number), true
	case floats:
		return value.Number, true
	case rawBytes:
		return []byte(spell(value)), true
	default:
		return spell(value), true
	}
}

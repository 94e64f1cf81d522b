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

// storage is the type that keeps a value, or a whole column, unchanged. Each type of number holds those
// before it, and mixed and rawBytes hold everything before them.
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

func (c *column) observe(value source.Value) {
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

// These columns let scan.TextCell read any value as a date or as a number.
var (
	anyDate   = &runtime.Column{Kind: runtime.KindDate}
	anyNumber = &runtime.Column{Kind: runtime.KindNumber}
)

// read returns the value in the kind that validation would read it as, and otherwise as it is.
func (c *column) read(value source.Value) (source.Value, storage) {
	switch {
	case value.Kind == source.Null:
		return value, nothing
	case value.Kind == source.Date || c.is(runtime.KindDate):
		day := scan.TextCell(asText(value), anyDate)
		if !day.Present() {
			return source.Value{}, nothing
		}
		// Text has many ways to write a day, and a number only yyyymmdd.
		if day.HasValue() && (value.Kind == source.Text || value.Number == day.Float()) {
			return source.Value{Kind: source.Date, Number: day.Float()}, dates
		}
	case value.Kind == source.Text && c.is(runtime.KindNumber):
		cell := scan.TextCell(string(value.Text), c.described)
		if !cell.Present() {
			return source.Value{}, nothing
		}
		number, err := strconv.ParseFloat(strings.TrimSpace(string(value.Text)), 64)
		if err == nil && cell.HasValue() && math.Abs(number) < maxExact {
			value = source.Value{Kind: source.Number, Number: number}
		}
	case value.Kind == source.Number:
		n := value.Number
		hasFraction := math.Abs(n-math.Trunc(n)) > 0
		// A 32-bit float is stored as validation reads it: 40.1, not 40.099998474121094.
		if hasFraction && (float64(float32(n)) == n || c.is(runtime.KindSymbol)) {
			value.Number = scan.TextCell(asText(value), anyNumber).Float()
		}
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

// asText returns a text that validation reads as the same value.
func asText(value source.Value) string {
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

// argument converts a value for the driver. fits is false if the column's type cannot hold it, because the source has changed.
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
		return []byte(asText(value)), true
	default:
		return asText(value), true
	}
}

package accesstest

import (
	"math"
	"time"
)

// Type is a column type, named as in Access.
type Type byte

// The column types, with their stored codes.
const (
	Integer Type = 0x03 // 16 bits
	Long    Type = 0x04 // 32 bits
	Single  Type = 0x06
	Double  Type = 0x07
	Date    Type = 0x08
	Text    Type = 0x0a // up to 255 UTF-16 units

	ole Type = 0x0b // only ever null, in the catalogue
)

// fixedWidth is 0 for a type of variable length.
func (t Type) fixedWidth() int {
	switch t {
	case Integer:
		return 2
	case Long, Single:
		return 4
	case Double, Date:
		return 8
	}
	return 0
}

// Value is one cell. The zero Value is NULL.
type Value struct {
	of   Type
	bits uint64
	text string
}

// Null returns NULL, which fits any column.
func Null() Value { return Value{} }

// IntegerValue returns a value for an Integer column.
func IntegerValue(n int16) Value { return Value{of: Integer, bits: uint64(n)} }

// LongValue returns a value for a Long column.
func LongValue(n int32) Value { return Value{of: Long, bits: uint64(n)} }

// SingleValue returns a value for a Single column.
func SingleValue(x float32) Value { return Value{of: Single, bits: uint64(math.Float32bits(x))} }

// DoubleValue returns a value for a Double column.
func DoubleValue(x float64) Value { return Value{of: Double, bits: math.Float64bits(x)} }

// TextValue returns a value for a Text column.
func TextValue(s string) Value { return Value{of: Text, text: s} }

// DateValue returns a value for a Date column: the day and time of t in UTC.
func DateValue(t time.Time) Value {
	const day = 24 * time.Hour
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	midnight := t.Truncate(day)
	days := float64(midnight.Unix()-epoch.Unix()) / day.Seconds()
	// Before the epoch too, the time of day adds to the magnitude.
	days += math.Copysign(t.Sub(midnight).Seconds()/day.Seconds(), days)
	return Value{of: Date, bits: math.Float64bits(days)}
}

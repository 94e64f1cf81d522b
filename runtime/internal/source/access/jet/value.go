package jet

import (
	"encoding/binary"
	"fmt"
	"math"
	"time"
)

// Kind says which field of a [Value] is set.
type Kind uint8

// The kinds of value.
const (
	Null    Kind = iota
	Bool         // Int is 0 or 1; Access has no null Yes/No
	Int          // Int
	Single       // Float, widened from 32 bits
	Double       // Float; also a stored date that is no day of the years 100 to 9999
	Decimal      // Bytes is plain decimal text with the column's scale: NUMERIC and currency
	Text         // Bytes is UTF-8
	Binary       // Bytes
	Time         // Time, in UTC
	GUID         // Bytes is text in braces, in upper case
)

// Value is one cell. Bytes is valid until the scan moves to the next row.
type Value struct {
	Kind  Kind
	Int   int64
	Float float64
	Bytes []byte
	Time  time.Time
}

// Value decodes the cell at an index of [Table.Columns], and no other.
func (r *Row) Value(column int) (value Value, err error) {
	err = r.Read(column, &value)
	return value, err
}

// Read is Value without the copying. It sets only the Kind, and the one field that holds a value of that kind.
func (r *Row) Read(column int, into *Value) (err error) {
	if column < 0 || column >= len(r.table.Columns) {
		return fmt.Errorf("table %s has no column %d", r.table.Name, column)
	}
	c := &r.table.Columns[column]
	switch has := r.has(c); {
	case c.calculated:
		return fmt.Errorf("%s.%s is a calculated column, which cannot be read: make it an ordinary column in Access", r.table.Name, c.Name)
	case c.storedType == typeBool:
		into.Kind, into.Int = Bool, 0
		if has {
			into.Int = 1
		}
		return nil
	case !has:
		into.Kind = Null
		return nil
	}

	var stored []byte
	var ok bool
	if c.fixed {
		stored, ok = r.fixedBytes(c)
	} else {
		stored, ok = r.variableBytes(c)
	}
	if !ok || len(stored) < c.width {
		return r.damagedValue(c, "does not fit its place in the row")
	}

	switch c.storedType {
	case typeByte:
		into.Kind, into.Int = Int, int64(stored[0])
	case typeInteger:
		into.Kind, into.Int = Int, int64(int16(uint16At(stored, 0)))
	case typeLong, typeComplex:
		into.Kind, into.Int = Int, int64(int32(uint32At(stored, 0)))
	case typeBigInt:
		into.Kind, into.Int = Int, int64(binary.LittleEndian.Uint64(stored))
	case typeSingle:
		into.Kind, into.Float = Single, float64(math.Float32frombits(uint32At(stored, 0)))
	case typeDouble:
		into.Kind, into.Float = Double, math.Float64frombits(binary.LittleEndian.Uint64(stored))
	case typeDate:
		days := math.Float64frombits(binary.LittleEndian.Uint64(stored))
		if moment, ok := decodeDate(days); ok {
			into.Kind, into.Time = Time, moment
		} else {
			into.Kind, into.Float = Double, days
		}
	case typeText:
		into.Kind, into.Bytes = Text, r.keep(appendText(r.decoded, stored))
	default:
		*into, err = r.uncommonValue(c, stored)
	}
	return err
}

// uncommonValue is apart from Read to keep the frame of that hot function small.
func (r *Row) uncommonValue(c *Column, stored []byte) (Value, error) {
	switch c.storedType {
	case typeCurrency:
		return Value{Kind: Decimal, Bytes: r.keep(appendCurrency(r.decoded, stored))}, nil
	case typeNumeric:
		return Value{Kind: Decimal, Bytes: r.keep(appendNumeric(r.decoded, stored, c.scale))}, nil
	case typeGUID:
		return Value{Kind: GUID, Bytes: r.keep(appendGUID(r.decoded, stored))}, nil
	case typeBinary, typeBigBinary:
		return Value{Kind: Binary, Bytes: r.keep(append(r.decoded, stored...))}, nil
	case typeExtendedDate:
		moment, ok := decodeExtendedDate(stored)
		if !ok {
			return Value{}, r.damagedValue(c, "is not a date")
		}
		return Value{Kind: Time, Time: moment}, nil
	case typeMemo, typeOLE:
		whole, err := r.long.read(r.table.db, stored, r.page)
		if err != nil {
			return Value{}, err
		}
		if c.storedType == typeMemo {
			return Value{Kind: Text, Bytes: r.keep(appendText(r.decoded, whole))}, nil
		}
		return Value{Kind: Binary, Bytes: r.keep(append(r.decoded, whole...))}, nil
	}
	return Value{}, damaged(r.table.definitionPage, fmt.Sprintf("column %s.%s has the unknown type %d", r.table.Name, c.Name, c.storedType))
}

// appendGUID writes a GUID as Access shows it. Its first three groups are stored little-endian.
func appendGUID(dst, stored []byte) []byte {
	return fmt.Appendf(dst, "{%08X-%04X-%04X-%X-%X}", uint32At(stored, 0), uint16At(stored, 4), uint16At(stored, 6), stored[8:10], stored[10:16])
}

// keep takes r.decoded with one more value appended and returns that value, so
// that all values of a row stay valid together.
func (r *Row) keep(extended []byte) []byte {
	start := len(r.decoded)
	r.decoded = extended
	return extended[start:len(extended):len(extended)]
}

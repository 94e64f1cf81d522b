package jet

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"math"
	"strings"
	"testing"
	"time"
)

// decode reads stored as the only, fixed column of a row.
func decode(db *DB, storedType columnType, scale int, stored []byte) (Value, error) {
	column := Column{storedType: storedType, fixed: true, width: storedType.width(), fixedLength: len(stored), scale: scale}
	row := Row{table: &Table{db: db, Columns: []Column{column}, maxColumns: 1}}
	if err := row.reset(append(append([]byte{1, 0}, stored...), 1), 0); err != nil {
		return Value{}, err
	}
	return row.Value(0)
}

func unhex(s string) []byte { return must(hex.DecodeString(strings.ReplaceAll(s, " ", ""))) }

func TestValuesGivenAsText(t *testing.T) {
	for _, c := range []struct {
		storedType   columnType
		scale        int
		stored, want string
	}{
		{typeText, 0, "", ""},
		{typeText, 0, "fffe", ""},
		{typeText, 0, "4100 1c04 3dd8 00de", "AМ😀"},
		{typeText, 0, "fffe 41e9 00 1c04 3dd8 00de 00 42", "AéМ😀B"},
		{typeText, 0, "3dd8 4100 41", "\ufffdA\ufffd"},
		{typeText, 0, "fffe 00 41", "\ufffd"},
		{typeCurrency, 0, "0000000000000080", "-922337203685477.5808"},
		{typeCurrency, 0, "0100000000000000", "0.0001"},
		{typeNumeric, 2, "80 00000000 00000000 00000000 39300000", "-123.45"},
		{typeNumeric, 1, "80 00000000 00000000 00000000 00000000", "0.0"},
		{typeNumeric, 0, "00 00000000 01000000 00000000 00000000", "18446744073709551616"},
		{typeNumeric, 0, "00 ffffffff ffffffff ffffffff ffffffff", "340282366920938463463374607431768211455"},
		{typeGUID, 0, "33221100 5544 7766 8899 aabbccddeeff", "{00112233-4455-6677-8899-AABBCCDDEEFF}"},
		{typeMemo, 0, "04000080 00000000 00000000 4100 4200", "AB"},
	} {
		if got := must(decode(nil, c.storedType, c.scale, unhex(c.stored))).Bytes; string(got) != c.want {
			t.Errorf("type %d, %s: got %q, want %q", c.storedType, c.stored, got, c.want)
		}
	}
}

func TestDates(t *testing.T) {
	date := func(days float64) Value {
		return must(decode(nil, typeDate, 0, binary.LittleEndian.AppendUint64(nil, math.Float64bits(days))))
	}
	for days, want := range map[float64]string{
		0:       "1899-12-30 00:00:00",
		2.25:    "1900-01-01 06:00:00",
		-1.25:   "1899-12-29 06:00:00",
		-0.75:   "1899-12-30 18:00:00",
		-657434: "0100-01-01 00:00:00",
		2958465: "9999-12-31 00:00:00",
	} {
		if got := date(days).Time.Format(time.DateTime); got != want {
			t.Errorf("%v days: got %s, want %s", days, got, want)
		}
	}
	for _, days := range []float64{math.NaN(), math.Inf(-1), 2958466} {
		if got := date(days); got.Kind != Double {
			t.Errorf("%v days: got %+v, want a Double", days, got)
		}
	}
	extended := must(decode(nil, typeExtendedDate, 0, []byte("0000000000000719162:0000000036615000000:7\x00")))
	if got, want := extended.Time.Format(time.RFC3339Nano), "1970-01-01T01:01:01.5Z"; got != want {
		t.Errorf("extended date: got %s, want %s", got, want)
	}
}

func TestLongValues(t *testing.T) {
	// Pages 1 and 2 each hold one piece: a pointer to the next, then 3 bytes.
	// The character B is split between them.
	read := func(header string, afterSecond uint32) (Value, error) {
		m := make(image, 3*pageSize)
		for i, piece := range []string{"00020000 410042", "00000000 004300"} {
			copy(m.page(1+i), "\x01\x01\x00\x00LVAL\x00\x00\x00\x00\x01\x00\xf9\x0f")
			copy(m.page(1 + i)[0xff9:], unhex(piece))
		}
		m.put32(2, 0xff9, afterSecond)
		return decode(&DB{file: bytes.NewReader(m), pageCount: 3}, typeMemo, 0, unhex(header+"00000000"))
	}
	if got := must(read("06000000 00010000", 0)).Bytes; string(got) != "ABC" {
		t.Errorf("chain: got %q", got)
	}
	_, err := read("ffffff3f 00010000", 0)
	wantDamage(t, err, 0, "only 6 of")
	_, err = read("ffffff3f 00010000", 1<<8)
	wantDamage(t, err, 1, "loop")
	_, err = read("06000040 00090000", 0)
	wantDamage(t, err, 9, "cut off")
	_, err = read("06000040 00000000", 0)
	wantDamage(t, err, 0, "should hold a long value")
}

func TestColumnsAddedAfterARowWasWritten(t *testing.T) {
	row := Row{table: &Table{maxColumns: 3, Columns: []Column{
		{storedType: typeText, number: 1},
		{storedType: typeBool, number: 2},
	}}}
	check(t, row.reset([]byte{1, 0, 42, 0xff}, 0)) // the mask's spare bits mean nothing
	if text, flag := notation(must(row.Value(0))), notation(must(row.Value(1))); text != "N" || flag != "false" {
		t.Errorf("got %s and %s, want N and false", text, flag)
	}
}

package scan

import (
	"math"
	"strconv"
	"testing"

	"github.com/srsval/srsval/runtime"
)

var dateColumn = &runtime.Column{Name: "d_rcv", Kind: runtime.KindDate}

// Every value of the short formats must come back from 32 bits, however it was widened or printed.
func TestTypedDecimalsSurviveSinglePrecision(t *testing.T) {
	column := shortColumn("x")
	for _, scale := range []float64{10, 100, 10000} {
		for whole := -1800000.0; whole <= 1800000; whole += 997 {
			want := math.Mod(whole, 180*scale) / scale
			widened := float64(float32(want))
			for _, got := range []runtime.Cell{
				numberCell(widened, column),
				TextCell(strconv.FormatFloat(widened, 'g', 15, 64), column),
				TextCell(strconv.FormatFloat(widened, 'g', 8, 64), column),
			} {
				if got.Float() != want {
					t.Fatalf("%v came back as %v", want, got)
				}
			}
		}
	}
}

func TestLongNumbersAreLeftAlone(t *testing.T) {
	for _, number := range []float64{119500104, 14125.0000005, 14160.999, 27000.0625, 27000.199, 14.160999} {
		if got := numberCell(number, numberColumn("x")); got.Float() != number {
			t.Errorf("%v became %v", number, got)
		}
	}
	if got := numberCell(90.000001, shortColumn("x")); got.Float() != 90.000001 {
		t.Errorf("90.000001 became %v", got)
	}
}

func TestTextCells(t *testing.T) {
	const malformed = "!"
	for _, c := range []struct {
		column     *runtime.Column
		text, want string
	}{
		{numberColumn("ntc_id"), " 12 ", "12"}, {numberColumn("ntc_id"), "+1.50", "1.5"}, {numberColumn("ntc_id"), "1e3", "1000"}, {numberColumn("ntc_id"), "-0", "0"}, {numberColumn("ntc_id"), " ", ""},
		{numberColumn("ntc_id"), "NaN", malformed}, {numberColumn("ntc_id"), "Inf", malformed}, {numberColumn("ntc_id"), "0x10", malformed}, {numberColumn("ntc_id"), "1_000", malformed},
		{numberColumn("ntc_id"), "1,5", malformed}, {numberColumn("ntc_id"), "1e999", malformed},
		{dateColumn, "2019-03-12", "2019-03-12"}, {dateColumn, "20190312", "2019-03-12"},
		{dateColumn, "2019-03-12T23:30:00-05:00", "2019-03-12"}, {dateColumn, "2020-02-29 00:00:00.000", "2020-02-29"},
		{dateColumn, "2019-02-29", malformed}, {dateColumn, "2019-03-12x", malformed}, {dateColumn, "12/03/2019", malformed},
		{dateColumn, "201903121", malformed},
	} {
		cell := TextCell(c.text, c.column)
		got := cell.String()
		if cell.Present() && !cell.HasValue() {
			got = malformed
		}
		if got != c.want {
			t.Errorf("%q as %s is %q, want %q", c.text, c.column.Name, got, c.want)
		}
	}
}

func numberColumn(name string) *runtime.Column {
	return &runtime.Column{Name: name, Kind: runtime.KindNumber}
}

func shortColumn(name string) *runtime.Column {
	return &runtime.Column{Name: name, Kind: runtime.KindNumber, Short: true}
}

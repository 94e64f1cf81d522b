package notation

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"time"
)

var dates = map[string]Date{
	"2019-03-12": {20190312, 20190312}, "20190312": {20190312, 20190312}, "20190312.0": {20190312, 20190312},
	"2019/3/12": {20190312, 20190312}, "2019.03.12 23:59": {20190312, 20190312}, "2019-03-12T23:30:00-05:00": {20190312, 20190312},
	"12 March 2019": {20190312, 20190312}, "12-MAR-19": {20190312, 20190312}, "Mar 12, 2019": {20190312, 20190312},
	"12MAR2019": {20190312, 20190312}, "Sept. 3 2019": {20190903, 20190903}, "3/3/2019": {20190303, 20190303},
	"12/03/2019": {20190312, 20191203}, "12.03.19": {20190312, 20191203}, "12-3-2019 1:05:00 PM": {20190312, 20191203},
	"04/18/16 00:00:00": {0, 20160418}, "29/02/2020": {20200229, 0}, "31/12/57": {19571231, 0}, "31/12/56": {20561231, 0},
	"29/02/2019": {}, "31/04/2019": {}, "13/13/2019": {}, "0/1/2019": {}, "2019-13-01": {}, "2019-03-12x": {}, "201903121": {},
	"1/2/019": {}, "1/2/3": {}, "12/03": {}, "12/03/2019 25:00": {}, "Ma 12 2019": {}, "2019": {}, "": {},
}

func TestParseDate(t *testing.T) {
	for text, want := range dates {
		if got := ParseDate([]byte(text)); got != want {
			t.Errorf("%q is %v, want %v", text, got, want)
		}
	}
}

func TestSerialDay(t *testing.T) {
	for _, c := range []struct {
		serial       float64
		from1904     bool
		want, likely int
	}{
		{1, false, 19000101, 0}, {59, false, 19000228, 0}, {60, false, 0, 0}, {61, false, 19000301, 0}, {2019, false, 19050711, 0},
		{40729, false, 20110705, 20110705}, {39267, true, 20110705, 20110705}, {40729.99, false, 20110705, 20110705},
		{2958465, false, 99991231, 0}, {2958466, false, 0, 0}, {-1, false, 0, 0}, {math.NaN(), false, 0, 0},
	} {
		if got, likely := SerialDay(c.serial, c.from1904), LikelySerialDay(c.serial, c.from1904); got != c.want || likely != c.likely {
			t.Errorf("%+v: got %d and %d", c, got, likely)
		}
	}
}

// numbers gives each text's value under a point and under a comma.
var numbers = map[string][2]string{
	"12": {"12", "12"}, "-12.5": {"-12.5", ""}, "−12,5": {"", "-12.5"}, "+.5": {"0.5", ""}, "1,234": {"1234", "1.234"},
	"1.234": {"1.234", "1234"}, "0,125": {"", "0.125"}, "1234,567": {"", "1234.567"}, "1.234,5": {"", "1234.5"},
	"1,234,567": {"1234567", ""}, "14\u00a0125,5": {"", "14125.5"}, "14'125.5": {"14125.5", ""},
	"1.19500101E+08": {"119500101", ""}, "1,5e-1": {"", "0.15"}, "1,234e2": {"", "123.4"},
	"1,23,4": {}, "12 5": {}, "1e999": {}, "Inf": {}, "NaN": {}, "0x10": {}, "1_000": {}, "5 m": {}, "-": {}, ".": {}, "e5": {}, "": {},
}

func TestParseNumber(t *testing.T) {
	for text, want := range numbers {
		var got [2]string
		for i, mark := range []Mark{Point, Comma} {
			if number := ParseNumber([]byte(text), mark); number.Valid {
				got[i] = strconv.FormatFloat(number.Value, 'f', -1, 64)
			}
		}
		if got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
}

func FuzzParseDate(f *testing.F) {
	for text := range dates {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got := ParseDate([]byte(text))
		for _, day := range []int{got.DayFirst, got.MonthFirst} {
			if _, err := time.Parse("20060102", strconv.Itoa(1e8 + day)[1:]); day != 0 && err != nil {
				t.Errorf("%q gave %d: %v", text, day, err)
			}
		}
		if day, err := time.Parse("2/1/2006", text); err == nil && day.Year() > 0 && got.DayFirst != day.Year()*10000+int(day.Month())*100+day.Day() {
			t.Errorf("%q gave %v", text, got)
		}
	})
}

func FuzzParseNumber(f *testing.F) {
	for text := range numbers {
		f.Add(text)
	}
	swap := strings.NewReplacer(".", ",", ",", ".")
	f.Fuzz(func(t *testing.T, text string) {
		got := ParseNumber([]byte(text), Point)
		if mirrored := ParseNumber([]byte(swap.Replace(text)), Comma); got != mirrored || math.IsInf(got.Value, 0) {
			t.Errorf("%q is %v, but %v with the marks swapped", text, got, mirrored)
		}
		want, err := strconv.ParseFloat(text, 64)
		if plain := strings.Trim(text, "0123456789.+-eE") == "" && len(text) <= maxNumberLength; plain && (got.Valid != (err == nil) || got.Valid && got.Value != want) {
			t.Errorf("%q is %v, want %v, %v", text, got, want, err)
		}
	})
}

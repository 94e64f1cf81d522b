package sheets

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/notation"
	"github.com/srsval/srsval/runtime/internal/source/sheets/workbook"
)

// valueReader turns the cells of one scan into what a database would hold. What it cannot read stays
// text, for the rules to report.
type valueReader struct {
	opened    *fileSource
	table     *fileTable
	layout    layout
	columns   []fileColumn
	longTexts longTextCount
	// marks is nil until a cell needs it.
	marks *markEvidence
}

type fileColumn struct {
	name  string
	role  meaning.Role
	isKey bool
	// buffer holds the text of a cell that was rewritten.
	buffer []byte
}

func (r *valueReader) read(ctx context.Context, values []source.Value) (err error) {
	for i := range values {
		value, column := &values[i], &r.columns[i]
		if err := r.longTexts.add(value, column.name); err != nil {
			return err
		}
		switch {
		case value.Kind == source.Null, column.role == meaning.Symbol:
		case column.role == meaning.Date:
			r.readSerial(value)
		case column.role == meaning.Status:
			readCode(value, column)
		case column.role == meaning.Flag:
			err = r.readFlag(ctx, value, column)
		case value.Kind != source.Text:
		case column.isKey && lostDigits(value.Text):
			err = roundedKey(column.name, string(value.Text))
		case column.role.IsNumber():
			err = r.readNumber(ctx, value, column)
		default:
			err = r.normalizeDecimal(ctx, value, column)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// parseUngrouped reads a number that has either decimal mark and no thousands separator.
func parseUngrouped(value *source.Value) (number float64, ok bool) {
	if value.Kind != source.Text {
		return value.Number, value.Kind == source.Number
	}
	mark := notation.Point
	if bytes.IndexByte(value.Text, ',') >= 0 {
		mark = notation.Comma
	}
	parsed := notation.ParseNumber(value.Text, mark)
	return parsed.Value, parsed.Valid && !parsed.Grouped
}

// readSerial reads a date that has become a number.
func (r *valueReader) readSerial(value *source.Value) {
	number, ok := parseUngrouped(value)
	if !ok {
		return
	}
	if day := notation.LikelySerialDay(number, r.opened.from1904); day != 0 {
		value.Kind, value.Number = source.Date, float64(day)
	} else if number == math.Trunc(number) && number >= 1e7 && number < 1e8 && notation.IsDay(int(number)) {
		value.Kind, value.Number = source.Date, number
	}
}

// readCode takes a status or a flag for a number where a spreadsheet has made one of it: 1 of 01, or 0.0 of 0.
// Package meaning gives a status its two digits again, and writes them to the column's buffer.
func readCode(value *source.Value, column *fileColumn) {
	number, ok := parseUngrouped(value)
	if !ok || len(value.Text) > 1 && !bytes.ContainsAny(value.Text, ".,") {
		return // no spreadsheet writes a number as 00 or 001
	}
	if column.role == meaning.Status || number == 0 {
		*value = source.Value{Kind: source.Number, Number: number, Text: column.buffer}
	}
}

// normalizeDecimal rewrites 11,2 as 11.2 in a provision, or in a column that may hold numbers or text.
func (r *valueReader) normalizeDecimal(ctx context.Context, value *source.Value, column *fileColumn) error {
	comma := bytes.IndexByte(value.Text, ',')
	exponent := column.role == meaning.Provision && bytes.ContainsAny(value.Text, "eE")
	if comma < 0 && !exponent {
		return nil
	}
	number, ok := parseUngrouped(value)
	if !ok {
		return nil
	}
	if comma >= 0 {
		// Only text cells are evidence here: a sheet's numeric cells have no decimal mark.
		if err := r.findMarks(ctx); err != nil || r.marks.point > r.marks.comma {
			return err
		}
	}
	if exponent {
		column.buffer = strconv.AppendFloat(column.buffer[:0], number, 'g', -1, 64)
	} else {
		column.buffer = append(column.buffer[:0], value.Text...)
		column.buffer[comma] = '.'
	}
	value.Text = column.buffer
	return nil
}

func (r *valueReader) readNumber(ctx context.Context, value *source.Value, column *fileColumn) error {
	point, comma := parseBothWays(value.Text, column.role)
	chosen := point
	if comma.Valid {
		if err := r.findMarks(ctx); err != nil {
			return err
		}
		mark := notation.Comma
		if point.Valid {
			mark = r.marks.choose(column.name, point.Grouped, r.layout.separator)
		}
		switch {
		case mark == 0:
			return fmt.Errorf("%s %q may be %v or %v, and the other numbers do not settle it; %w",
				column.name, value.Text, point.Value, comma.Value, r.opened.options.Ask(source.ErrGiveDecimalMark))
		case mark == notation.Comma && (point.Valid || r.marks.allowsComma()):
			chosen = comma
		}
	}
	if chosen.Valid {
		value.Kind, value.Number = source.Number, chosen.Value
	}
	return nil
}

// parseBothWays parses the text with a decimal point and with a decimal comma. The second result is valid only
// if the text has a point or a comma.
func parseBothWays(text []byte, meant meaning.Role) (point, comma notation.Number) {
	point = notation.ParseNumber(text, notation.Point)
	if bytes.IndexByte(text, ',') >= 0 || bytes.IndexByte(text, '.') >= 0 {
		comma = notation.ParseNumber(text, notation.Comma)
	}
	if meant == meaning.Measure && point.Valid && comma.Valid {
		point.Valid, comma.Valid = !point.Grouped, !comma.Grouped
	}
	return point, comma
}

func (r *valueReader) findMarks(ctx context.Context) (err error) {
	if r.marks != nil {
		return nil
	}
	r.marks, err = r.opened.findMarks(ctx, r.table, r.layout)
	if err != nil {
		return source.VisitError{Err: err}
	}
	return nil
}

// exponentForm matches 1.196E+08 with any decimal mark, and with the signs that some languages have for E.
var exponentForm = regexp.MustCompile(`^\+?\d+(?:[.,٫](\d*))? ?(?:[eEеЕ]|[×x·] ?10\^)\+?(\d{1,3})$`)

// lostDigits reports whether a whole number is written with an exponent and without its last digits.
func lostDigits(text []byte) bool {
	// Nearly every key is plain digits, which need no regular expression.
	if !slices.ContainsFunc(text, func(character byte) bool { return character > '9' }) {
		return false
	}
	parts := exponentForm.FindSubmatch(text)
	if parts == nil {
		return false
	}
	exponent, _ := strconv.Atoi(string(parts[2]))
	return exponent > len(parts[1])
}

// wasRounded reports whether a cell is what a spreadsheet makes of 1.196E+08 in a CSV file: a number
// of at most six significant digits, which is shown with an exponent.
func wasRounded(cell *workbook.Cell) bool {
	return cell.Scientific && cell.Number >= 1e6 && math.Mod(cell.Number, math.Pow10(int(math.Log10(cell.Number))-5)) == 0
}

// roundedKey explains a refusal. Rounded keys would merge rows that do not belong together.
func roundedKey(column, written string) error {
	return fmt.Errorf("the key %s is %s: it lost digits when a spreadsheet rounded it; go back to the original, give the column the format Number with no decimals, and save it again", column, written)
}

// shortTruth reads the truth values of one character: 1 and 0 from mdb-export, t and f from PostgreSQL.
func shortTruth(value *source.Value) (truth, ok bool) {
	if value.Kind == source.Number {
		return value.Number == 1, value.Number == 1 || value.Number == 0
	}
	if value.Kind != source.Text || len(value.Text) != 1 {
		return false, false
	}
	return value.Text[0] == '1' || value.Text[0] == 't', strings.IndexByte("10tf", value.Text[0]) >= 0
}

// findTruthColumns returns the flags that were exported as short truth values. A lone 1 may as well be a
// faulty symbol, so the column must have a truth value in every row, and the table a false one somewhere.
func (t *fileTable) findTruthColumns(ctx context.Context, found layout) (map[string]bool, error) {
	return t.truthColumns.Get(ctx, func() (map[string]bool, error) {
		places := meaning.PlacesOf(found.columns, meaning.Flag)
		hasOther, hasFalse := make([]bool, len(places)), make([]bool, len(places))
		err := t.rows(ctx, found, places, func(values []source.Value) error {
			for i := range values {
				truth, ok := shortTruth(&values[i])
				hasOther[i], hasFalse[i] = hasOther[i] || !ok, hasFalse[i] || ok && !truth
			}
			return nil
		})
		columns, anyFalse := map[string]bool{}, false
		for i, place := range places {
			columns[found.columns[place]] = !hasOther[i]
			anyFalse = anyFalse || hasFalse[i] && !hasOther[i]
		}
		if !anyFalse {
			clear(columns)
		}
		return columns, err
	})
}

func (r *valueReader) readFlag(ctx context.Context, value *source.Value, column *fileColumn) error {
	readCode(value, column)
	truth, ok := shortTruth(value)
	if !ok || value.Kind == source.Number && !truth {
		return nil // the rules take 0 for a blank
	}
	columns, err := r.table.findTruthColumns(ctx, r.layout)
	if err != nil {
		return source.VisitError{Err: r.opened.explain(r.table, err)}
	}
	if columns[column.name] {
		meaning.SetFlag(value, truth)
	}
	return nil
}

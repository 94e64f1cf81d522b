package sheets

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// valueReader turns the cells of one scan into what a database would hold. What it cannot read stays
// text, for the rules to report.
type valueReader struct {
	opened    *fileSource
	table     *fileTable
	layout    layout
	columns   []fileColumn
	longTexts longTextCount
	// marks is looked for once a cell needs it.
	marks *markEvidence
}

type fileColumn struct {
	name  string
	role  meaning.Role
	isKey bool
	// spelled holds a cell that was written anew.
	spelled []byte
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
			err = r.respell(ctx, value, column)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// eitherMark reads a number where thousands are out of the question.
func eitherMark(value *source.Value) (number float64, ok bool) {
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
	number, ok := eitherMark(value)
	if !ok {
		return
	}
	if day := notation.LikelySerialDay(number, r.opened.from1904); day != 0 {
		value.Kind, value.Number = source.Date, float64(day)
	} else if number == math.Trunc(number) && number >= 1e7 && number < 1e8 && notation.IsDay(int(number)) {
		value.Kind, value.Number = source.Date, number
	}
}

// readCode undoes what a spreadsheet does to a symbol of digits: 01 becomes 1, and 0 becomes 0.0.
func readCode(value *source.Value, column *fileColumn) {
	number, ok := eitherMark(value)
	if !ok || len(value.Text) > 1 && !bytes.ContainsAny(value.Text, ".,") {
		return // no spreadsheet writes a number as 00 or 001
	}
	if column.role == meaning.Status || number == 0 {
		*value = source.Value{Kind: source.Number, Number: number, Text: column.spelled}
	}
	if column.role == meaning.Status {
		meaning.RestoreStatus(value)
		column.spelled = value.Text
	}
}

// respell gives a point to a provision, or to a number in a column that may also hold text.
func (r *valueReader) respell(ctx context.Context, value *source.Value, column *fileColumn) error {
	comma := bytes.IndexByte(value.Text, ',')
	exponent := column.role == meaning.Provision && bytes.ContainsAny(value.Text, "eE")
	if comma < 0 && !exponent {
		return nil
	}
	number, ok := eitherMark(value)
	if !ok {
		return nil
	}
	if comma >= 0 {
		// A sheet's true numbers say nothing of how its text was written.
		if err := r.findMarks(ctx); err != nil || r.marks.point > r.marks.comma {
			return err
		}
	}
	if exponent {
		column.spelled = strconv.AppendFloat(column.spelled[:0], number, 'g', -1, 64)
	} else {
		column.spelled = append(column.spelled[:0], value.Text...)
		column.spelled[comma] = '.'
	}
	value.Text = column.spelled
	return nil
}

func (r *valueReader) readNumber(ctx context.Context, value *source.Value, column *fileColumn) error {
	point, comma := readings(value.Text, column.role)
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
			return fmt.Errorf("%s %q may be %v or %v, and the other numbers do not settle it; give --decimal-mark point or --decimal-mark comma",
				column.name, value.Text, point.Value, comma.Value)
		case mark == notation.Comma && (point.Valid || r.marks.allowsComma()):
			chosen = comma
		}
	}
	if chosen.Valid {
		value.Kind, value.Number = source.Number, chosen.Value
	}
	return nil
}

// readings returns the text as a number under each mark. Under the comma it is valid only where the
// mark makes a difference.
func readings(text []byte, meant meaning.Role) (point, comma notation.Number) {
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
	if r.marks == nil {
		if r.marks, err = r.opened.findMarks(ctx, r.table, r.layout); err != nil {
			return source.VisitError{Err: err}
		}
	}
	return nil
}

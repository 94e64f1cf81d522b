package sheets

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"unicode"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
)

// Rows that people add to a table. Read as data they would give false findings, and no row is skipped
// on a guess.
var (
	errTotals = errors.New("this is a row of totals, not of data; delete it")
	errUnits  = errors.New("this looks like a row of units or a second header, not of data; delete it")
)

func isTotal(label []byte) bool {
	return label[0] > '9' && slices.ContainsFunc([]string{"total", "totals", "grand total", "sum"}, func(word string) bool {
		return bytes.EqualFold(bytes.TrimSuffix(label, []byte(":")), []byte(word))
	})
}

// refuseUnits fails if the first row has no digit at all, and has either no letter or text in
// several columns of numbers.
func refuseUnits(ctx context.Context, table grid, found layout) error {
	if !slices.ContainsFunc(found.columns, func(name string) bool { return meaning.Of(name).IsNumber() }) {
		return nil
	}
	var places []int
	for place, name := range found.columns {
		if name != "" {
			places = append(places, place)
		}
	}
	err := table.rows(ctx, found, places, func(values []source.Value) error {
		words, filled, letters := 0, 0, false
		for i, value := range values {
			if value.Kind == source.Number || value.Kind == source.Date || bytes.ContainsAny(value.Text, "0123456789") {
				return errSeenEnough
			}
			if value.Kind == source.Text {
				filled++
			}
			letters = letters || bytes.ContainsFunc(value.Text, unicode.IsLetter)
			if value.Kind == source.Text && meaning.Of(found.columns[places[i]]).IsNumber() {
				words++
			}
		}
		if words < 2 && (letters || filled < 2) {
			return errSeenEnough
		}
		return errUnits
	})
	if errors.Is(err, errUnits) {
		return err
	}
	return ctx.Err() // any other fault is for the scan that meets it
}

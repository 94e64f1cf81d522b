package sheets

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
)

// maxTitleRows is how far down the header is looked for.
const maxTitleRows = 100

var (
	errNoHeader = fmt.Errorf("none of its first %d rows names the columns; export the table with its field names", maxTitleRows)
	errNoRows   = errors.New("it is empty; export the table with its field names, or remove it")
)

// layout is how a file or a sheet is laid out.
type layout struct {
	// columns has "" for a column without a name.
	columns []string
	// headerRow is counted from 1.
	headerRow int
	// separator is 0 for a sheet.
	separator byte
}

func (l layout) places(names []string) ([]int, error) {
	places := make([]int, len(names))
	for i, name := range names {
		places[i] = slices.Index(l.columns, name)
		if places[i] < 0 {
			return nil, errors.New("it has no column " + name)
		}
		if slices.Contains(l.columns[places[i]+1:], name) {
			return nil, errors.New("two of its columns are named " + name)
		}
	}
	return places, nil
}

// plainName reads "NTC_ID" and "Ntc Id" as ntc_id.
func plainName(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(strings.Trim(name, "\ufeff"))), "_")
}

var identifier = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// headerSearch finds the header: the first row with the most SRS column names. If no row has any, it is the
// longest row that holds only identifiers.
type headerSearch struct {
	best         layout
	known, named int
	sawText      bool
}

func (s *headerSearch) consider(cells []string, row int, separator byte) {
	candidate := layout{headerRow: row, separator: separator}
	known, named, onlyNames := 0, 0, true
	for _, cell := range cells {
		name := plainName(cell)
		candidate.columns = append(candidate.columns, name)
		if name == "" {
			continue
		}
		s.sawText = true
		if !identifier.MatchString(name) {
			onlyNames = false
			continue
		}
		named++
		if isKnownColumn(name) {
			known++
		}
	}
	if known > s.known || s.known == 0 && onlyNames && named > s.named {
		s.best, s.known, s.named = candidate, known, named
	}
}

// isSure reports whether the best row has more column names than a title or a row of data would.
func (s *headerSearch) isSure() bool { return s.known >= 4 }

func (s *headerSearch) result() (layout, error) {
	switch {
	case !s.sawText:
		return layout{}, errNoRows
	case s.named == 0:
		return layout{}, errNoHeader
	}
	return s.best, nil
}

// These errors are for rows that people add to a table. Such a row would give false findings, and skipping it
// would be a guess.
var (
	errTotals = errors.New("this is a row of totals, not of data; delete it")
	errUnits  = errors.New("this looks like a row of units or a second header, not of data; delete it")
)

// isTotal first rules out a label that starts with a digit or a sign, since it is asked about every row.
func isTotal(label []byte) bool {
	return label[0] > '9' && slices.ContainsFunc([]string{"total", "totals", "grand total", "sum"}, func(word string) bool {
		return bytes.EqualFold(bytes.TrimSuffix(label, []byte(":")), []byte(word))
	})
}

// checkFirstRow refuses a row of units or of dashes below the header. Such a row has no digit, and has either
// no letter or text in several numeric columns.
func checkFirstRow(ctx context.Context, table grid, found layout) error {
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
				return errStopScan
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
			return errStopScan
		}
		return errUnits
	})
	if errors.Is(err, errUnits) {
		return err
	}
	return ctx.Err() // any other fault is for the scan that meets it
}

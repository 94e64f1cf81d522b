package sheets

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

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
		if places[i] = slices.Index(l.columns, name); places[i] < 0 {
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

// headerSearch finds the row that is most like a header: the first with the most SRS column names
// or, in a table that has none of them, with the most names and nothing else.
type headerSearch struct {
	best         layout
	known, named int
	sawText      bool
}

func (s *headerSearch) offer(cells []string, row int, separator byte) {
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
		if named++; meaning.Of(name) != meaning.Unknown {
			known++
		}
	}
	if known > s.known || s.known == 0 && onlyNames && named > s.named {
		s.best, s.known, s.named = candidate, known, named
	}
}

// isSure reports that no title or row of data would have so many column names.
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

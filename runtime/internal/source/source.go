// Package source is the interface through which tables are read by name, whatever holds them. Nothing
// is ever written there. Each kind of database is a package below this one, and package open knows them all.
package source

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/srsval/srsval/internal/textfile"
	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// Source is an open database. Its methods may be called from several goroutines.
type Source interface {
	// Name is the location, without any password.
	Name() string
	// Columns returns a table's column names in lower case, or nil if there is no such table.
	Columns(ctx context.Context, table string) ([]string, error)
	// Scan calls visit for each row, in no set order. The values are valid only during the call.
	// It returns an error unless every row was read.
	Scan(ctx context.Context, query Query, visit func([]Value) error) error
	Close() error
}

// Database is a source that lists its tables.
type Database interface {
	Source
	// TableNames returns them in lower case, sorted.
	TableNames() []string
}

// Query asks for some columns of a table. All names are in lower case.
type Query struct {
	Table   string
	Columns []string
	// Only lets a source skip rows. It is a hint: the caller must still filter the rows that it gets.
	Only *Filter
	// Limit, above 0, lets a source stop after that many rows.
	Limit int
}

// Filter names the wanted values of one of the query's columns.
type Filter struct {
	Column string
	// Numbers is sorted.
	Numbers []int64
	// OfTexts selects by Texts instead of Numbers. They are ASCII, and match whatever white space surrounds a value.
	OfTexts bool
	Texts   []string
}

// MaxCell is the most bytes that one value may have. The SRS's longest columns hold 30 characters.
const MaxCell = 1 << 20

// MaxTexts is the most Texts in a Filter.
const MaxTexts = 100

// ValueKind says what a source holds in a cell, whatever the column was meant for.
type ValueKind uint8

// The kinds of value.
const (
	Null ValueKind = iota
	Number
	Text
	Date
)

// Value is a cell as the source holds it.
type Value struct {
	Kind ValueKind
	// Number is a number, or a date as yyyymmdd.
	Number float64
	Text   []byte
}

// SetDay sets the value to the date of a moment.
func (v *Value) SetDay(moment time.Time) {
	year, month, day := moment.Date()
	v.Kind, v.Number = Date, float64(year*10000+int(month)*100+day)
}

// Options says how to open a source.
type Options struct {
	// Readers is how many scans may run at once.
	Readers int
	// DateOrder and DecimalMark, if set, replace what the source's own values show.
	DateOrder   DateOrder
	DecimalMark notation.Mark
	// Encoding is that of the text files without a byte-order mark.
	Encoding textfile.Encoding
	// Assumptions, if set, collects what the reading had to assume.
	Assumptions *Assumptions
	// InPage is set where a remedy must name the page's control instead of a flag.
	InPage bool
}

// These remedies end the text of an error, so that the page can offer its own control for each.
var (
	ErrGiveDateOrder   = errors.New("give --date-order dmy or --date-order mdy")
	ErrGiveDecimalMark = errors.New("give --decimal-mark point or --decimal-mark comma")
	ErrGiveEncoding    = errors.New("name its code page, as in --encoding gbk or --encoding windows-1251")
	ErrGiveFolder      = errors.New("give the folder")
)

// Ask returns the remedy as it is or, in the page, with words that name the page's setting instead of a flag.
func (o Options) Ask(remedy error) error {
	if setting := pageSettings[remedy]; o.InPage && setting != "" {
		return settingError{remedy, setting}
	}
	return remedy
}

var pageSettings = map[error]string{
	ErrGiveDateOrder: "Dates in the files", ErrGiveDecimalMark: "Decimal mark", ErrGiveEncoding: "Text of CSV files",
}

type settingError struct {
	remedy  error
	setting string
}

func (e settingError) Error() string { return `change the setting "` + e.setting + `"` }
func (e settingError) Unwrap() error { return e.remedy }

// DateOrder says how to read a date such as 03/04/2019.
type DateOrder string

// The orders. Without one, the source's own dates must settle it.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// RowsPerPoll is how many rows a scan reads between two checks for cancellation.
const RowsPerPoll = 4096

// VisitError wraps an error that a scan must return as it is, without adding a file or a line to it.
type VisitError struct{ Err error }

func (e VisitError) Error() string { return e.Err.Error() }

// ErrOtherSchema is wrapped by Columns where the notice table is only in a schema that was not chosen.
var ErrOtherSchema = errors.New("it is in another schema")

// Assumptions collects what a reader had to assume, such as an encoding, so that the report can state it.
// It is safe for concurrent use. A nil one discards what is added.
type Assumptions struct {
	mutex     sync.Mutex
	sentences map[string]bool
}

// Add notes a sentence, once.
func (a *Assumptions) Add(sentence string) {
	if a == nil {
		return
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.sentences == nil {
		a.sentences = map[string]bool{}
	}
	a.sentences[sentence] = true
}

// List returns the sentences, sorted.
func (a *Assumptions) List() []string {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return slices.Sorted(maps.Keys(a.sentences))
}

package meaning

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// noOrder leaves a date that needs an order as text, for the rules to report.
const noOrder source.DateOrder = "none"

// convertingSource converts dates held as text, statuses held as numbers, and flags held as truth values.
// It infers the order of day and month only once it meets an ambiguous date.
type convertingSource struct {
	source.Source
	// tables are those whose dates are evidence.
	tables []string
	// isDatabase is set where columns have types. A few ambiguous dates among typed ones are then faulty values, not an error.
	isDatabase bool
	options    source.Options

	inferring sync.Mutex
	inferred  atomic.Pointer[source.DateOrder]
}

// OfDatabase converts the dates, statuses and flags of a database, whose columns have types.
func OfDatabase(database source.Source, options source.Options) source.Source {
	return &convertingSource{Source: database, tables: noticeTables(), isDatabase: true, options: options}
}

// OfFiles converts the dates, statuses and flags of text files or sheets, which hold the given tables.
func OfFiles(files source.Source, tables []string, options source.Options) source.Source {
	return &convertingSource{Source: files, tables: tables, options: options}
}

func (s *convertingSource) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	dates, statuses, flags := PlacesOf(query.Columns, Date), PlacesOf(query.Columns, Status), PlacesOf(query.Columns, Flag)
	if len(dates)+len(statuses)+len(flags) == 0 {
		return s.Source.Scan(ctx, query, visit)
	}
	notedCentury := false
	// pass converts every row, and visits those that wanted accepts.
	pass := func(order source.DateOrder, wanted func(neededOrder bool) bool) error {
		return s.Source.Scan(ctx, query, func(values []source.Value) error {
			neededOrder := false
			for _, place := range dates {
				value := &values[place]
				short := !notedCentury && value.Kind == source.Text && notation.LacksCentury(value.Text)
				neededOrder = readDate(value, order) || neededOrder
				if short && value.Kind == source.Date {
					notedCentury = true
					s.options.Assumptions.Add(fmt.Sprintf("%s has dates without a century, which were read as %d to %d, with the year last; export them with four digits to be sure",
						s.Name(), notation.FirstShortYear, notation.FirstShortYear+99))
				}
			}
			if !wanted(neededOrder) {
				return nil
			}
			for _, place := range statuses {
				restoreStatus(&values[place])
			}
			for _, place := range flags {
				readFlag(&values[place], s.isDatabase)
			}
			return visit(values)
		})
	}
	if order := s.knownOrder(); order != "" {
		return pass(order, func(bool) bool { return true })
	}
	// A scan cannot start inside another, which may hold the only connection. So the rows that need
	// the order wait for a second pass.
	waiting := false
	err := pass(noOrder, func(neededOrder bool) bool {
		waiting = waiting || neededOrder
		return !neededOrder
	})
	if err != nil || !waiting {
		return err
	}
	order, err := s.inferOrder(ctx)
	if err != nil {
		return err
	}
	return pass(order, func(neededOrder bool) bool { return neededOrder })
}

// readDate turns text into a date, if it is one in that order.
func readDate(value *source.Value, order source.DateOrder) (neededOrder bool) {
	if value.Kind != source.Text {
		return false
	}
	date := notation.ParseDate(value.Text)
	day := date.DayFirst
	if order == source.MonthFirst {
		day = date.MonthFirst
	}
	if day != 0 && (order != noOrder || !date.NeedsOrder()) {
		value.Kind, value.Number = source.Date, float64(day)
	}
	return date.NeedsOrder()
}

// knownOrder returns the order that was stated or has been inferred, or "".
func (s *convertingSource) knownOrder() source.DateOrder {
	if order := s.inferred.Load(); order != nil {
		return *order
	}
	return s.options.DateOrder
}

func (s *convertingSource) inferOrder(ctx context.Context) (source.DateOrder, error) {
	s.inferring.Lock()
	defer s.inferring.Unlock()
	if order := s.knownOrder(); order != "" {
		return order, nil
	}
	var evidence dateEvidence
	for _, table := range s.tables {
		// Only the tables of a notice must be readable.
		if err := evidence.scanTable(ctx, s.Source, table); err != nil && (ctx.Err() != nil || slices.Contains(noticeTables(), table)) {
			return "", err
		}
	}
	order, err := evidence.order()
	if err != nil {
		if !s.isDatabase || evidence.needOrder >= evidence.others {
			return "", fmt.Errorf("%s: %w; %w", s.Name(), err, s.options.Ask(source.ErrGiveDateOrder))
		}
		order = noOrder
	}
	s.inferred.Store(&order)
	return order, nil
}

// dateEvidence holds the first example of each kind of date: valid only day first, only month first, or both ways.
type dateEvidence struct {
	dayFirst, monthFirst, either string
	needOrder, others            int
}

func (e *dateEvidence) scanTable(ctx context.Context, from source.Source, table string) error {
	columns, err := from.Columns(ctx, table)
	query := source.Query{Table: table}
	for _, place := range PlacesOf(columns, Date) {
		query.Columns = append(query.Columns, columns[place])
	}
	if err != nil || len(query.Columns) == 0 {
		return err
	}
	return from.Scan(ctx, query, func(values []source.Value) error {
		for i := range values {
			e.add(&values[i], table, query.Columns[i])
		}
		return nil
	})
}

func (e *dateEvidence) add(value *source.Value, table, column string) {
	var date notation.Date
	if value.Kind == source.Text {
		date = notation.ParseDate(value.Text)
	}
	if !date.NeedsOrder() {
		if value.Kind == source.Date || value.Kind == source.Number || date.DayFirst != 0 {
			e.others++
		}
		return
	}
	e.needOrder++
	example := &e.either
	if date.MonthFirst == 0 {
		example = &e.dayFirst
	} else if date.DayFirst == 0 {
		example = &e.monthFirst
	}
	if *example == "" {
		*example = fmt.Sprintf("%q in %s.%s", value.Text, table, column)
	}
}

func (e *dateEvidence) order() (source.DateOrder, error) {
	switch {
	case e.dayFirst != "" && e.monthFirst != "":
		return "", errors.New("the dates disagree: " + e.dayFirst + " has the day first, and " + e.monthFirst + " the month")
	case e.dayFirst != "":
		return source.DayFirst, nil
	case e.monthFirst != "":
		return source.MonthFirst, nil
	}
	return "", errors.New("the date " + e.either + " may have the day or the month first, and no other date settles it")
}

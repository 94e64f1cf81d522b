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

// datedSource reads the dates that a source holds as text, the statuses that it holds as numbers, and
// the flags that it holds as truth values.
// It looks for the order of day and month only once it has met a date that needs it.
type datedSource struct {
	source.Source
	// tables are those whose dates are evidence.
	tables []string
	// isDatabase makes a few unsettled dates among proper ones faulty values, not a way of writing.
	isDatabase  bool
	assumptions *source.Assumptions

	settling sync.Mutex
	order    atomic.Pointer[source.DateOrder]
}

// OfDatabase reads the dates and statuses of a database, whose columns have types.
func OfDatabase(ctx context.Context, database source.Source, options source.Options) source.Source {
	if !holdsOtherForms(ctx, database) {
		return database
	}
	return newDated(&datedSource{Source: database, tables: NoticeTables(), isDatabase: true}, options)
}

// OfFiles reads the dates and statuses of text files or sheets, which hold the given tables.
func OfFiles(files source.Source, tables []string, options source.Options) source.Source {
	return newDated(&datedSource{Source: files, tables: tables}, options)
}

func newDated(s *datedSource, options source.Options) source.Source {
	if s.assumptions = options.Assumptions; options.DateOrder != "" {
		s.order.Store(&options.DateOrder)
	}
	return s
}

func holdsOtherForms(ctx context.Context, database source.Source) bool {
	return slices.ContainsFunc(Tables(), func(table string) bool {
		columns, _ := database.Columns(ctx, table) // the error is for whoever asks for the table
		return len(PlacesOf(columns, Date))+len(PlacesOf(columns, Status))+len(PlacesOf(columns, Flag)) > 0
	})
}

func (s *datedSource) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	dates, statuses, flags := PlacesOf(query.Columns, Date), PlacesOf(query.Columns, Status), PlacesOf(query.Columns, Flag)
	if len(dates)+len(statuses)+len(flags) == 0 {
		return s.Source.Scan(ctx, query, visit)
	}
	saidCentury := false
	pass := func(order source.DateOrder, wanted func(neededOrder bool) bool) error {
		return s.Source.Scan(ctx, query, func(values []source.Value) error {
			neededOrder := false
			for _, place := range dates {
				value := &values[place]
				short := !saidCentury && value.Kind == source.Text && notation.LacksCentury(value.Text)
				neededOrder = readDate(value, order) || neededOrder
				if short && value.Kind == source.Date {
					saidCentury = true
					s.assumptions.Add(fmt.Sprintf("%s has dates without a century, which were read as %d to %d, with the year last; export them with four digits to be sure",
						s.Name(), notation.FirstShortYear, notation.FirstShortYear+99))
				}
			}
			if !wanted(neededOrder) {
				return nil
			}
			for _, place := range statuses {
				RestoreStatus(&values[place])
			}
			for _, place := range flags {
				readFlag(&values[place], s.isDatabase)
			}
			return visit(values)
		})
	}
	if order := s.order.Load(); order != nil {
		return pass(*order, func(bool) bool { return true })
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
	order, err := s.settle(ctx)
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

func (s *datedSource) settle(ctx context.Context) (source.DateOrder, error) {
	s.settling.Lock()
	defer s.settling.Unlock()
	if order := s.order.Load(); order != nil {
		return *order, nil
	}
	var evidence dateEvidence
	for _, table := range s.tables {
		// A file that is no part of a notice need not be readable.
		if err := evidence.gather(ctx, s.Source, table); err != nil && (ctx.Err() != nil || slices.Contains(NoticeTables(), table)) {
			return "", err
		}
	}
	order, err := evidence.order()
	if err != nil {
		if !s.isDatabase || evidence.needOrder >= evidence.others {
			return "", fmt.Errorf("%s: %w; give --date-order dmy or --date-order mdy", s.Name(), err)
		}
		order = noOrder
	}
	s.order.Store(&order)
	return order, nil
}

// dateEvidence holds the first date, with its place, that can be read day first only, month first
// only, and either way.
type dateEvidence struct {
	dayFirst, monthFirst, either string
	needOrder, others            int
}

func (e *dateEvidence) gather(ctx context.Context, from source.Source, table string) error {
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

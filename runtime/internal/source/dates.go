package source

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// DateOrder says how to read a date such as 03/04/2019.
type DateOrder string

// The orders. Without one, the source's own dates must settle it.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	// noOrder leaves such dates as text, for the rules to report.
	noOrder DateOrder = "none"
)

// datedSource reads the dates that a source holds as text, and the statuses that it holds as numbers.
// It looks for the order of day and month only once it has met a date that needs it.
type datedSource struct {
	Source
	// tables are those whose dates are evidence.
	tables []string
	// isDatabase makes a few unsettled dates among proper ones faulty values, not a way of writing.
	isDatabase bool

	settling sync.Mutex
	order    atomic.Pointer[DateOrder]
}

func withDates(ctx context.Context, inner Source, given DateOrder) Source {
	s := &datedSource{Source: inner, tables: noticeTables(), isDatabase: true}
	if files, ok := inner.(*fileSource); ok {
		s.tables, s.isDatabase = files.tableNames(), false
	} else if !holdsDatesOrStatuses(ctx, inner) {
		return inner
	}
	if given != "" {
		s.order.Store(&given)
	}
	return s
}

func holdsDatesOrStatuses(ctx context.Context, database Source) bool {
	return slices.ContainsFunc(append(noticeTables(), "rf_status"), func(table string) bool {
		columns, _ := database.Columns(ctx, table) // the error is for whoever asks for the table
		return len(placesOf(columns, dateRole))+len(placesOf(columns, statusRole)) > 0
	})
}

func (s *datedSource) Scan(ctx context.Context, query Query, visit func([]Value) error) error {
	dates, statuses := placesOf(query.Columns, dateRole), placesOf(query.Columns, statusRole)
	if len(dates)+len(statuses) == 0 {
		return s.Source.Scan(ctx, query, visit)
	}
	pass := func(order DateOrder, wanted func(neededOrder bool) bool) error {
		return s.Source.Scan(ctx, query, func(values []Value) error {
			neededOrder := false
			for _, place := range dates {
				neededOrder = readDate(&values[place], order) || neededOrder
			}
			if !wanted(neededOrder) {
				return nil
			}
			for _, place := range statuses {
				restoreStatus(&values[place])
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
func readDate(value *Value, order DateOrder) (neededOrder bool) {
	if value.Kind != Text {
		return false
	}
	date := notation.ParseDate(value.Text)
	day := date.DayFirst
	if order == MonthFirst {
		day = date.MonthFirst
	}
	if day != 0 && (order != noOrder || !date.NeedsOrder()) {
		value.Kind, value.Number = Date, float64(day)
	}
	return date.NeedsOrder()
}

func (s *datedSource) settle(ctx context.Context) (DateOrder, error) {
	s.settling.Lock()
	defer s.settling.Unlock()
	if order := s.order.Load(); order != nil {
		return *order, nil
	}
	var evidence dateEvidence
	for _, table := range s.tables {
		// A file that is no part of a notice need not be readable.
		if err := evidence.gather(ctx, s.Source, table); err != nil && (ctx.Err() != nil || slices.Contains(noticeTables(), table)) {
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

func (e *dateEvidence) gather(ctx context.Context, from Source, table string) error {
	columns, err := from.Columns(ctx, table)
	query := Query{Table: table}
	for _, place := range placesOf(columns, dateRole) {
		query.Columns = append(query.Columns, columns[place])
	}
	if err != nil || len(query.Columns) == 0 {
		return err
	}
	return from.Scan(ctx, query, func(values []Value) error {
		for i := range values {
			e.add(&values[i], table, query.Columns[i])
		}
		return nil
	})
}

func (e *dateEvidence) add(value *Value, table, column string) {
	var date notation.Date
	if value.Kind == Text {
		date = notation.ParseDate(value.Text)
	}
	if !date.NeedsOrder() {
		if value.Kind == Date || value.Kind == Number || date.DayFirst != 0 {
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

func (e *dateEvidence) order() (DateOrder, error) {
	switch {
	case e.dayFirst != "" && e.monthFirst != "":
		return "", errors.New("the dates disagree: " + e.dayFirst + " has the day first, and " + e.monthFirst + " the month")
	case e.dayFirst != "":
		return DayFirst, nil
	case e.monthFirst != "":
		return MonthFirst, nil
	}
	return "", errors.New("the date " + e.either + " may have the day or the month first, and no other date settles it")
}

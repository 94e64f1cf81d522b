package rule

import (
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Day is a date in the sentence.
type Day struct{ Year, Month, Day int }

func (Day) operator() operandOperator { return &dayEntry }

var dayEntry = operand[Day]{
	kind:    isDate[Day],
	call:    func(n Day) Term { return function("Day", n.Year, n.Month, n.Day) },
	eval:    func(n Day, _ Env) runtime.Cell { return runtime.Day(n.Year, n.Month, n.Day).Cell },
	english: say[Day]("{.}"),
	message: constantValue[Day],
}

// DayOfRun is the day of the validation.
type DayOfRun struct{}

func (DayOfRun) operator() operandOperator { return &dayOfRunEntry }

var dayOfRunEntry = operand[DayOfRun]{
	kind:    isDate[DayOfRun],
	call:    func(DayOfRun) Term { return method(RowOf{}, "DayOfRun") },
	eval:    func(_ DayOfRun, env Env) runtime.Cell { return env.ownRow().DayOfRun().Cell },
	english: say[DayOfRun]("the day of the run"),
	message: dayOfRunValue[DayOfRun],
}

// Receipt is the date of receipt. In a filer's view, the day of the run replaces a blank one.
type Receipt struct{ Field *runtime.Column }

func (Receipt) operator() operandOperator { return &receiptEntry }

var receiptEntry = operand[Receipt]{
	kind:    isDate[Receipt],
	call:    func(n Receipt) Term { return method(RowOf{}, "Receipt", Value(n)) },
	eval:    func(n Receipt, env Env) runtime.Cell { return env.ownRow().Receipt(env.date(Value(n))).Cell },
	english: say[Receipt]("{Field:date} (with --external and no such date, the day of the run)"),
	message: func(n Receipt, d describer) clause.Value {
		aside := english.Choose(d.Cell(n.Field).HasValue(), "", ", if that is today"+clause.EndAside)
		return clause.Value{Cell: d.Value(n), Description: "the date of receipt", Aside: aside, Day: clause.Receipt, Inputs: OwnFields(n)}
	},
	blank: func(n Receipt) []Blank {
		const effect = ", the day of the run takes its place under --external; otherwise the test of it gives no finding."
		return []Blank{{Field: n.Field, Note: "Without " + FieldName(n.Field) + effect}}
	},
}

// ReceiptLimit is the day before which the filing must have been received: the day of the run, or in a filer's view the next.
type ReceiptLimit struct{}

func (ReceiptLimit) operator() operandOperator { return &receiptLimitEntry }

var receiptLimitEntry = operand[ReceiptLimit]{
	kind:    isDate[ReceiptLimit],
	call:    func(ReceiptLimit) Term { return method(RowOf{}, "ReceiptLimit") },
	eval:    func(_ ReceiptLimit, env Env) runtime.Cell { return env.ownRow().ReceiptLimit().Cell },
	english: say[ReceiptLimit]("the day of the run (with --external, the day after it)"),
	message: dayOfRunValue[ReceiptLimit],
}

// dayOfRunValue names the day of the run, or the day after it.
func dayOfRunValue[T Operand](node T, d describer) clause.Value {
	cell := d.Value(node)
	if cell == d.ownRow().DayOfRun().Cell {
		return clause.Value{Cell: cell, Description: "today", Day: clause.Today}
	}
	return clause.Value{Cell: cell, Description: "tomorrow", Day: clause.Tomorrow}
}

// Shifted is a date some months later, or some days, but not both.
type Shifted struct {
	Date         Operand
	Months, Days int
}

func (Shifted) operator() operandOperator { return &shiftedEntry }

var shiftedEntry = operand[Shifted]{
	kind: isDate[Shifted],
	call: func(n Shifted) Term {
		count, unit := n.period()
		return method(n.Date, unit.method, count)
	},
	eval: func(n Shifted, env Env) runtime.Cell {
		count, unit := n.period()
		return unit.eval(env.date(n.Date), count).Cell
	},
	english: say[Shifted]("{Date:date} {Months:months}", "{Date:date} {Days:days}"),
	message: func(n Shifted, d describer) clause.Value {
		count, unit := n.period()
		date := d.operand(n.Date)
		start := english.Choose(date.Day == clause.Receipt, "receipt"+date.Aside, date.InCalculation())
		return d.calculated(n, english.Count(max(count, -count), unit.english)+english.Choose(count < 0, " before ", " from ")+start)
	},
}

type timeUnit struct {
	method, english string
	eval            func(runtime.Date, int) runtime.Date
}

// period returns the shift in the largest unit that divides it.
func (n Shifted) period() (count int, unit timeUnit) {
	switch {
	case n.Days != 0:
		return n.Days, timeUnit{"PlusDays", "day", runtime.Date.PlusDays}
	case n.Months%12 == 0:
		return n.Months / 12, timeUnit{"PlusYears", "year", runtime.Date.PlusYears}
	}
	return n.Months, timeUnit{"PlusMonths", "month", runtime.Date.PlusMonths}
}

func isDate[T Operand](T) runtime.Kind { return runtime.KindDate }

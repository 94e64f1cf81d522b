package rule

import (
	"fmt"
	"math"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Provided is met by any value. In a rule about every item, Field is nil.
type Provided struct{ Field *runtime.Column }

func (Provided) operator() operator { return &providedEntry }

var providedEntry = predicate[Provided]{
	call:    func(n Provided) Term { return method(Value(n), "Provided") },
	eval:    func(n Provided, env Env) runtime.Outcome { return env.Cell(n.Field).Provided() },
	english: say[Provided]("{Field} <is> provided"),
	message: func(n Provided, d describer) clause.Clause {
		return clause.Is(clause.Presence, d.field(n.Field), "given")
	},
	blank:      notMet[Provided],
	boundaries: noBoundaries[Provided],
	traits:     Traits{Exact: true},
}

// WellFormed is met by a value that is a number or a date, as its field's kind requires.
type WellFormed struct{ Field *runtime.Column }

func (WellFormed) operator() operator { return &wellFormedEntry }

var wellFormedEntry = predicate[WellFormed]{
	call:       func(n WellFormed) Term { return method(Value(n), "WellFormed") },
	eval:       func(n WellFormed, env Env) runtime.Outcome { return env.Cell(n.Field).WellFormed() },
	english:    say[WellFormed]("{Field:date} <is> a valid date", "{Field:number} <is> a number"),
	message:    WellFormed.clause,
	blank:      noFinding[WellFormed],
	boundaries: noBoundaries[WellFormed],
	traits:     Traits{Exact: true},
}

func (n WellFormed) kindName() string {
	return english.Choose(n.Field.Kind == runtime.KindDate, "a valid date", "a number")
}

func (n WellFormed) clause(d describer) clause.Clause {
	field, kind := d.field(n.Field), n.kindName()
	c := clause.Is(clause.Form, field, kind)
	c.Complaint = func() string {
		complaint := field.NameAndValue() + field.Verb() + "not " + kind
		if field.Unit == "" {
			return complaint
		}
		return complaint + ". Enter the number alone, " + english.Choose(field.Unit == clause.ClockUnit, "as ", "in ") + field.Unit
	}
	return c
}

// NumberIn is met by a number in a list.
type NumberIn struct {
	Value   Operand
	Numbers []float64
}

func (NumberIn) operator() operator { return &numberInEntry }

var numberInEntry = predicate[NumberIn]{
	call:    func(n NumberIn) Term { return method(n.Value, "Is", terms(n.Numbers)...) },
	eval:    func(n NumberIn, env Env) runtime.Outcome { return env.number(n.Value).Is(n.Numbers...) },
	english: say[NumberIn]("{Value} <is> {Numbers}"),
	message: func(n NumberIn, d describer) clause.Clause {
		value := d.operand(n.Value)
		return clause.Is(clause.NumberChoice, value, english.List(lists.Map(n.Numbers, value.ShowLimit), "or"))
	},
	blank:      notMet[NumberIn],
	boundaries: func(n NumberIn, _ Env, _ runtime.Cell) []runtime.Cell { return numberCells(n.Numbers...) },
	traits:     Traits{Exact: true},
}

// Between is met by a number in a range.
type Between struct {
	Value Operand
	Low   Bound `outline:"lower bound"`
	High  Bound `outline:"upper bound"`
}

func (Between) operator() operator { return &betweenEntry }

var betweenEntry = predicate[Between]{
	call: func(n Between) Term { return method(n.Value, "Between", n.Low.call(), n.High.call()) },
	eval: func(n Between, env Env) runtime.Outcome {
		return env.number(n.Value).Between(n.Low.eval(), n.High.eval())
	},
	english: say[Between]("{Value} <is> between {Low} and {High}"),
	message: Between.clause,
	blank:   noFinding[Between],
	boundaries: func(n Between, _ Env, _ runtime.Cell) []runtime.Cell {
		return numberCells(n.Low.Limit, n.High.Limit, (n.Low.Limit+n.High.Limit)/2)
	},
	traits: Traits{Exact: true},
}

func (n Between) clause(d describer) clause.Clause {
	value := d.operand(n.Value)
	complement := func(negated bool) clause.Complement {
		low, high := value.ShowWithoutUnit(n.Low.Limit), value.ShowLimit(n.High.Limit)
		switch {
		case n.Low.Inclusive && n.High.Inclusive:
			return clause.Complement{Negative: negated, Text: "between " + low + " and " + high}
		case negated:
			low = english.Choose(n.Low.Inclusive, "below ", "at most ") + low
			return clause.Complement{Text: low + " or " + english.Choose(n.High.Inclusive, "above ", "at least ") + high}
		}
		low = english.Choose(n.Low.Inclusive, "at least ", "above ") + low
		return clause.Complement{Text: low + " and " + english.Choose(n.High.Inclusive, "at most ", "below ") + high}
	}
	return clause.Clause{Kind: clause.Limit, Subject: value, Complement: complement}
}

// Holds reports whether a number lies in the range.
func (n Between) Holds(number float64) bool {
	n.Value = Constant(number)
	return Env{}.Eval(n).Met()
}

// Bound is an end of a range.
type Bound struct {
	Limit     float64
	Inclusive bool
}

func (b Bound) call() Term {
	if b.Inclusive {
		return function("Inclusive", b.Limit)
	}
	return function("Exclusive", b.Limit)
}

func (b Bound) eval() runtime.Bound {
	if b.Inclusive {
		return runtime.Inclusive(b.Limit)
	}
	return runtime.Exclusive(b.Limit)
}

// String returns the bound as the document would write it.
func (b Bound) String() string { return b.in("") }

func (b Bound) in(unit string) string {
	return Quantity(b.Limit, unit) + english.Choose(b.Inclusive, " (inclusive)", " (exclusive)")
}

// MultipleOf is met by a whole number of steps.
type MultipleOf struct {
	Value Operand
	Step  float64
}

func (MultipleOf) operator() operator { return &multipleOfEntry }

var multipleOfEntry = predicate[MultipleOf]{
	call:     func(n MultipleOf) Term { return method(n.Value, "MultipleOf", n.Step) },
	eval:     func(n MultipleOf, env Env) runtime.Outcome { return env.number(n.Value).MultipleOf(n.Step) },
	english:  say[MultipleOf]("{Value} <is> a multiple of {Step:quantity}"),
	validate: func(n MultipleOf) error { return require(n.Step > 0, "the step must be above 0") },
	message: func(n MultipleOf, d describer) clause.Clause {
		value := d.operand(n.Value)
		return clause.Is(clause.Limit, value, "a multiple of "+value.ShowLimit(n.Step))
	},
	blank: noFinding[MultipleOf],
	boundaries: func(n MultipleOf, _ Env, current runtime.Cell) []runtime.Cell {
		return numberCells(math.Round(current.Float()/n.Step)*n.Step, n.Step)
	},
}

// ClockTime is met by a time of day as hhmm.
type ClockTime struct{ Field *runtime.Column }

func (ClockTime) operator() operator { return &clockTimeEntry }

var clockTimeEntry = predicate[ClockTime]{
	call:    func(n ClockTime) Term { return method(Value(n), "ClockTime") },
	eval:    func(n ClockTime, env Env) runtime.Outcome { return env.number(Value(n)).ClockTime() },
	english: say[ClockTime]("{Field:number} <is> a time as hhmm"),
	message: func(n ClockTime, d describer) clause.Clause {
		return clause.Is(clause.Plain, d.field(n.Field), "a time of day, written as hhmm")
	},
	blank:      noFinding[ClockTime],
	boundaries: func(ClockTime, Env, runtime.Cell) []runtime.Cell { return numberCells(1259, 1260) },
	traits:     Traits{WholeNumbers: true},
}

// Compare relates two values of one kind.
type Compare struct {
	Left     Operand `outline:"value"`
	Relation Relation
	Right    Operand `outline:"limit,number"`
}

func (Compare) operator() operator { return &compareEntry }

var compareEntry = predicate[Compare]{
	call: func(n Compare) Term {
		if KindOf(n.Left) == runtime.KindDate {
			return method(n.Left, dateRelations[n.Relation].method, n.Right)
		}
		return method(n.Left, numberRelations[n.Relation].method, n.Right)
	},
	eval: func(n Compare, env Env) runtime.Outcome {
		if KindOf(n.Left) == runtime.KindDate {
			return dateRelations[n.Relation].eval(env.date(n.Left), env.date(n.Right))
		}
		return numberRelations[n.Relation].eval(env.number(n.Left), env.number(n.Right))
	},
	english: compareForms(),
	message: Compare.clause,
	blank: func(n Compare) []Blank {
		if n.Relation == Equal {
			return append(notMet(n), noFinding(n)...)
		}
		return noFinding(n)
	},
	boundaries: func(n Compare, env Env, _ runtime.Cell) []runtime.Cell {
		var fixed []runtime.Cell
		for _, side := range Operands(n) {
			if IsFixed(side) {
				fixed = append(fixed, env.Value(side))
			}
		}
		return fixed
	},
	traits: Traits{Exact: true},
}

func compareForms() (all forms[Compare]) {
	add := func(kind string, relation Relation, words string) {
		pattern := fmt.Sprintf("{Left:%s} <is> %s {Right:%[1]s}", kind, words)
		all = append(all, forms[Compare]{{pattern, func(n *Compare) { n.Relation = relation }}}...)
	}
	add("symbol", Equal, numberRelations[Equal].english)
	for _, relation := range []Relation{Equal, Below, AtMost, Above, AtLeast} {
		add("date", relation, dateRelations[relation].english)
		add("number", relation, numberRelations[relation].english)
	}
	return all
}

func (n Compare) clause(d describer) clause.Clause {
	subject, relation, limit := d.operand(n.Left), n.Relation, d.operand(n.Right)
	if subject.Inputs == nil {
		subject, relation, limit = limit, mirrored[relation], subject
	}
	c := clause.Clause{Kind: clause.Limit, Subject: subject, Others: []clause.Value{limit}}
	c.Complement = func(negated bool) clause.Complement {
		if negated && relation != Equal {
			return clause.Complement{Text: opposite[relation].limitText(KindOf(n.Left), subject, limit)}
		}
		return clause.Complement{Negative: negated, Text: relation.limitText(KindOf(n.Left), subject, limit)}
	}
	if limit.Inputs != nil && limit.Cell.HasValue() {
		c.Origin = limit.Description
	}
	if name := limit.NameBeside(subject); name != "" && (relation == AtMost || relation == AtLeast) {
		c.Complaint = func() string {
			return subject.NameAndValue() + subject.Verb() + numberRelations[opposite[relation]].english + " " + name + ", " + limit.Shown()
		}
	}
	return c
}

// limitText returns what follows "is" in a message: "at most 40 dBi".
func (r Relation) limitText(kind runtime.Kind, subject, limit clause.Value) string {
	if limit.Day == clause.Tomorrow && r == Below {
		return "today, " + runtime.Date{Cell: limit.Cell}.PlusDays(-1).String() + clause.EndAside + " at the latest"
	}
	text := limit.NameAndValue()
	if limit.Cell.HasValue() && limit.Day == 0 {
		text = subject.Show(limit.Rounded().Cell)
	}
	switch {
	case kind == runtime.KindDate:
		return fmt.Sprintf(dateRelations[r].message, text)
	case r == Equal && limit.Column != nil:
		return "the same as " + text
	}
	return fmt.Sprintf(numberRelations[r].message, text)
}

// Relation is how two values compare.
type Relation string

// The relations.
const (
	Equal   Relation = "="
	Below   Relation = "<"
	AtMost  Relation = "<="
	Above   Relation = ">"
	AtLeast Relation = ">="
)

var (
	// mirrored is each relation with its sides exchanged.
	mirrored = map[Relation]Relation{Equal: Equal, Below: Above, AtMost: AtLeast, Above: Below, AtLeast: AtMost}
	// opposite is each relation's negation. Equal has none.
	opposite = map[Relation]Relation{Below: AtLeast, AtMost: Above, Above: AtMost, AtLeast: Below}
)

// relation is the entry of a Relation for one kind of value.
type relation[V any] struct {
	method, english string
	// message is the format of a limit in a finding.
	message string
	eval    func(left, right V) runtime.Outcome
}

// numberRelations also serves symbols. They only have Equal, which compares whole cells.
var numberRelations = map[Relation]relation[runtime.Number]{
	Equal:   {"Equals", "equal to", "%s", runtime.Number.Equals},
	Below:   {"Below", "below", "below %s", runtime.Number.Below},
	AtMost:  {"AtMost", "at most", "at most %s", runtime.Number.AtMost},
	Above:   {"Above", "above", "above %s", runtime.Number.Above},
	AtLeast: {"AtLeast", "at least", "at least %s", runtime.Number.AtLeast},
}

var dateRelations = map[Relation]relation[runtime.Date]{
	Equal:   {"Equals", "on", "%s", runtime.Date.Equals},
	Below:   {"Before", "before", "before %s", runtime.Date.Before},
	AtMost:  {"NotAfter", "on or before", "%s at the latest", runtime.Date.NotAfter},
	Above:   {"After", "after", "after %s", runtime.Date.After},
	AtLeast: {"NotBefore", "on or after", "%s at the earliest", runtime.Date.NotBefore},
}

// Exactly is equality with a calculation. Unlike Equal, it gives no finding where either side has no value.
func Exactly(left, right Operand) Expr {
	return All{Compare{left, AtLeast, right}, Compare{left, AtMost, right}}
}

// equality holds the sides of Exactly, which has words of its own but is no kind of node.
type equality struct{ Left, Right Operand }

func equalityForms() []*Form {
	compiled := say[equality]("{Left} <is> exactly {Right}", "{Left:date} <is> exactly on {Right:date}").compile(Closed, nil)
	for _, form := range compiled {
		form.finish = func(sides any) (Node, error) { return Exactly(sides.(*equality).Left, sides.(*equality).Right), nil }
	}
	return compiled
}

// AsEquality recognises the result of Exactly, so that it can be printed as one comparison.
func AsEquality(all All) (Compare, bool) {
	if len(all) != 2 {
		return Compare{}, false
	}
	least, _ := all[0].(Compare)
	most, _ := all[1].(Compare)
	return Compare{least.Left, Equal, least.Right}, least.Relation == AtLeast && most == Compare{least.Left, AtMost, least.Right}
}

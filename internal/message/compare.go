package message

import (
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// Relation is how two values compare.
type Relation uint8

// The relations. Each stands as far from the end of the list as its opposite from the start.
const (
	Equal Relation = iota
	Below
	AtMost
	Above
	AtLeast
	unequal
)

func (r Relation) opposite() Relation { return unequal - r }

// mirrored is the relation with its sides exchanged.
func (r Relation) mirrored() Relation {
	return [...]Relation{Equal, Above, AtLeast, Below, AtMost, unequal}[r]
}

// Compare relates two values of one kind.
func Compare(outcome runtime.Outcome, left Value, relation Relation, right Value) Test {
	if left.inputs == nil {
		left, relation, right = right, relation.mirrored(), left
	}
	test := Test{form: measure, outcome: outcome, subject: left, others: []Value{right}}
	if right.inputs != nil && right.cell.HasValue() {
		test.origin = right.origin
	}
	test.is = func(negated bool) complement {
		if negated {
			return against(left, relation.opposite(), right)
		}
		return against(left, relation, right)
	}
	if short := shortName(left, right); short != "" && (relation == AtMost || relation == AtLeast) {
		test.complaint = func() string {
			return left.named() + left.be() + english.Choose(relation == AtMost, "above ", "below ") + short + ", " + right.shown()
		}
	}
	return test
}

// against words a limit, as it follows "is".
func against(subject Value, relation Relation, limit Value) complement {
	text := limit.named()
	switch {
	case limit.day == tomorrow && relation == Below:
		return complement{text: "today, " + runtime.Date{Cell: limit.cell}.PlusDays(-1).String() + closed + " at the latest"}
	case limit.cell.HasValue() && limit.day == otherDay:
		text = subject.show(limit.rounded().cell)
	}
	if subject.isDate() || limit.isDate() {
		return complement{relation == unequal, [...]string{text, "before " + text, text + " at the latest", "after " + text, text + " at the earliest", text}[relation]}
	}
	if limit.column != nil && (relation == Equal || relation == unequal) {
		text = "the same as " + text
	}
	return complement{relation == unequal, [...]string{"", "below ", "at most ", "above ", "at least ", ""}[relation] + text}
}

func (v Value) isDate() bool {
	cell := v.held()
	return v.column != nil && v.column.Kind == runtime.KindDate || v.column == nil && cell.HasValue() && !cell.IsNumber()
}

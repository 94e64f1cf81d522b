package example

import (
	"fmt"
	"math"
	"slices"

	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Aspect is the point in which an example tells a reading from one that is nearly the same.
type Aspect string

// The aspects, in the order in which they are shown.
const (
	Plain     Aspect = "plain"
	Bound     Aspect = "at a bound"
	Blank     Aspect = "a blank"
	NoRows    Aspect = "no rows"
	TwoRows   Aspect = "two rows that disagree"
	Across180 Aspect = "across 180 degrees"
	Across360 Aspect = "across north"
)

// mostBounds keeps a rule about a long list of bands from filling the screen.
const mostBounds = 12

// NearMisses returns the examples that tell a rule's reading from others that its sentence might have been given.
// It knows no operator: it varies notices in which a predicate decides the outcome.
func NearMisses(subject Subject) Set {
	if reason := subject.whyNoExamples(); reason != "" {
		return Set{Lacking: reason}
	}
	v := &variations{goals: newGoals(subject, nil)}
	plain := v.notices()
	if plain == nil {
		return Set{Lacking: "none was found"}
	}
	starts := append(v.decidedByEachPredicate(), plain...)
	omitted := v.addBounds(starts)
	v.addBlanks(starts)
	v.addNoRows(starts)
	v.addTwoRows(starts)
	v.addAngles(plain[0])

	set := Set{ConfirmedBy: evaluator, Examples: v.found}
	for _, notice := range slices.Backward(plain) {
		example := v.labelled(Plain, notice, subject.Rule.Item.Field)
		if !slices.ContainsFunc(v.found, func(e Example) bool { return e.Shows == Bound && e.Outcome == example.Outcome }) {
			set.Examples = slices.Insert(set.Examples, 0, example)
		}
	}
	if omitted > 0 {
		set.Lacking = fmt.Sprintf("%d more bounds are left out", omitted)
	}
	return set
}

// variations collects the near misses of one rule.
type variations struct {
	*goals
	found []Example
}

// labelled describes a near miss that is about the given fields.
func (v *variations) labelled(aspect Aspect, notice solve.Notice, about ...*runtime.Column) Example {
	example := v.describe(notice)
	example.Shows, example.about = aspect, about
	return example
}

// add leaves out an example that is already there, and one on which the rule is not checked.
func (v *variations) add(example Example) {
	same := func(other Example) bool { return other.Shows == example.Shows && other.String() == example.String() }
	if example.Outcome != "" && !slices.ContainsFunc(v.found, same) {
		v.found = append(v.found, example)
	}
}

// decidedByEachPredicate returns failing notices, each of which would pass if one predicate had the other verdict.
func (v *variations) decidedByEachPredicate() (notices []solve.Notice) {
	for predicate := range rule.Walk(v.Rule.Expr) {
		if !rule.IsPredicate(predicate) {
			continue
		}
		for _, verdict := range []rule.Expr{rule.All{}, rule.Any{}} {
			decided := rule.Rewrite(v.Rule.Expr, func(node rule.Expr) rule.Expr {
				if rule.Same(node, predicate) {
					return verdict
				}
				return node
			})
			if notice, found := v.Find(rule.All{v.fails, rule.Not{Expr: solve.Fails(decided)}}); found {
				notices = append(notices, notice)
			}
		}
	}
	return notices
}

// ownSlots returns the slots of a notice that the rule's expression reads.
func (v *variations) ownSlots(notice solve.Notice) (slots []int) {
	fields := solve.FieldsRead(v.Rule.Expr)
	for i, slot := range notice.Slots {
		if slices.Contains(fields, slot.Column) {
			slots = append(slots, i)
		}
	}
	return slots
}

// addBounds adds the two sides of each value, and of each number of rows, at which the outcome changes. It returns
// how many it leaves out.
func (v *variations) addBounds(starts []solve.Notice) (omitted int) {
	var seen []string
	limits := v.limits()
	addPair := func(name string, pair [2]solve.Notice, about ...*runtime.Column) {
		if slices.Contains(seen, name) {
			return
		}
		seen = append(seen, name)
		if len(seen) <= mostBounds {
			v.found = append(v.found, v.labelled(Bound, pair[0], about...), v.labelled(Bound, pair[1], about...))
		}
	}
	for _, start := range starts {
		for _, slot := range v.ownSlots(start) {
			for _, pair := range start.Bounds(slot, v.fails, v.passes) {
				// A limit that moves with other values is shown once from each side.
				column := start.Slots[slot].Column
				stated := slices.IndexFunc(limits, func(limit runtime.Cell) bool { return limit == pair[0].Value(slot) || limit == pair[1].Value(slot) })
				addPair(fmt.Sprint(column, stated, outcomeOf(pair[0], v.fails)), pair, column)
			}
		}
		for _, table := range v.comparedTables(start) {
			for _, count := range countsAt(limits) {
				pair := [2]solve.Notice{start.WithRows(v.Model.Schema, table, count), start.WithRows(v.Model.Schema, table, count+1)}
				if outcomeOf(pair[0], v.fails) != outcomeOf(pair[1], v.fails) {
					addPair(fmt.Sprint(table.Name, " ", count), pair)
				}
			}
		}
	}
	return max(len(seen)-mostBounds, 0)
}

// limits returns the boundary values that the rule states.
func (v *variations) limits() (cells []runtime.Cell) {
	anyDay := rule.At(&runtime.Row{Inputs: &runtime.Inputs{AsOf: solve.DayOfRun}})
	for node := range rule.Walk(v.Rule.Expr) {
		cells = append(cells, anyDay.Boundaries(node, runtime.Cell{})...)
	}
	return cells
}

// countsAt returns the numbers of rows above which the outcome may change.
func countsAt(limits []runtime.Cell) (counts []int) {
	const mostRows = 100
	for _, cell := range limits {
		if limit := math.Floor(cell.Float()); cell.IsNumber() && limit >= 1 && limit <= mostRows {
			counts = lists.AppendNew(counts, max(int(limit)-1, 1), int(limit))
		}
	}
	return counts
}

// addBlanks shows each field blank. It prefers a notice whose outcome changes by that.
func (v *variations) addBlanks(starts []solve.Notice) {
	for _, field := range solve.FieldsRead(v.Rule.Expr) {
		var chosen []solve.Notice
		for _, start := range starts {
			slot := slices.IndexFunc(start.Slots, func(slot solve.Slot) bool { return slot.Column == field })
			if slot < 0 {
				continue
			}
			blank, _ := start.With(slot, runtime.Cell{})
			chosen = append(chosen, blank)
			if outcomeOf(blank, v.fails) != outcomeOf(start, v.fails) {
				chosen[0] = blank
				break
			}
		}
		if chosen != nil {
			v.add(v.labelled(Blank, chosen[0], field))
		}
	}
}

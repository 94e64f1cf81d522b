package example

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/srsval/srsval/gen/internal/logic"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// search looks for values of one filing with which a test is met.
type search struct {
	*filing
	slots   []slot
	fields  map[slot]*runtime.Column
	leaves  map[slot][]rule.Expr
	typical values
}

// newSearch varies every field that the test reads, starting from values that suit their items.
func newSearch(f *filing, test rule.Expr, typical func(*runtime.Column) cell) *search {
	s := &search{filing: f, fields: map[slot]*runtime.Column{}, leaves: map[slot][]rule.Expr{}, typical: values{}}
	for _, read := range fieldsRead(test) {
		for _, r := range slices.Backward(f.rows) {
			at, field := slot{r, read.Name}, r.table.Column(read.Name)
			if r.table.Name == read.Table.Name && field != nil && s.fields[at] == nil {
				s.slots, s.fields[at], s.leaves[at], s.typical[at] = append(s.slots, at), field, leavesOn(field, test), typical(field)
			}
		}
	}
	for node := range rule.Walk(test) {
		reference := referenceOf(node)
		for i, field := range rule.OwnFields(node) {
			if reference != nil && i == len(f.listed[reference.Name]) {
				f.listed[reference.Name] = append(f.listed[reference.Name], typical(field))
			}
		}
	}
	return s
}

func referenceOf(test rule.Expr) *runtime.Reference {
	switch test := test.(type) {
	case rule.Lookup:
		return test.Reference
	case rule.Paired:
		return test.Reference
	}
	return nil
}

// typicalValue returns a value that passes the rules of the field's item, as far as one is found.
func typicalValue(m *model.Model, field *runtime.Column) cell {
	counts := map[string]int{}
	for table := field.Table; table != nil; table = table.Parent {
		counts[table.Name] = 1
	}
	goal := rule.All{rule.WellFormed{Field: field}}
	for _, test := range ownRules(m, field) {
		goal = append(goal, rule.Not{Expr: logic.Fails(test)})
	}
	s := newSearch(newFiling(m, counts, field.Table), goal, func(field *runtime.Column) cell { return firstGuess(m, field) })
	if found := s.find(goal); found != nil {
		return found[slot{s.judged, field.Name}]
	}
	return firstGuess(m, field)
}

func (s *search) distance(goal rule.Expr, with values) int {
	result, sure := s.run(goal, with)
	if !sure {
		return result.toMet + 1
	}
	return result.toMet
}

func (s *search) meets(goal rule.Expr, with values) bool { return s.distance(goal, with) == 0 }

// suits reports whether a value passes the rules of its own item.
func (s *search) suits(at slot, value cell) bool {
	e := evaluator{filing: s.filing, values: values{at: value}, inView: []*row{at.row}}
	return e.test(rule.All(ownRules(s.model, s.fields[at]))).toFailed > 0
}

// choices lists what a slot could hold instead: values first, then a blank, then what is no value.
func (s *search) choices(at slot, with values) []cell {
	field, current := s.fields[at], with[at]
	if current.state != valid {
		current = s.typical[at]
	}
	others := []cell{s.typical[at]}
	for _, leaf := range s.leaves[at] {
		for _, other := range s.slots {
			if other != at && with[other].state == valid && s.fields[other].Kind == field.Kind && slices.Contains(rule.OwnFields(leaf), s.fields[other]) {
				others = append(others, with[other])
			}
		}
	}
	choices := append(candidates(s.model, field, s.leaves[at], current, others), cell{})
	if field.Kind != runtime.KindSymbol {
		choices = append(choices, cell{state: malformed, symbol: "abc"})
	}
	seen := map[cell]bool{with[at]: true}
	return slices.DeleteFunc(choices, func(c cell) bool {
		repeated := seen[c]
		seen[c] = true
		return repeated
	})
}

// maxMoves bounds a search, which as a rule takes a move for each condition.
const maxMoves = 60

// find changes one value after another, each time to come nearest to the goal, or else at random. It returns
// nil if it gives up.
func (s *search) find(goal rule.Expr) values {
	random := rand.New(rand.NewPCG(1, 1))
	with := s.typical
	for move := 0; move < maxMoves && len(s.slots) > 0; move++ {
		if s.meets(goal, with) {
			return s.plainest(goal, with)
		}
		if nearer := s.nearer(goal, with); nearer != nil {
			with = nearer
			continue
		}
		for range 1 + random.IntN(2) {
			at := s.slots[random.IntN(len(s.slots))]
			choices := s.choices(at, with)
			with = with.with(at, choices[random.IntN(len(choices))])
		}
	}
	return nil
}

func (s *search) nearer(goal rule.Expr, with values) (best values) {
	// Of two moves that gain as much, the better is the one that its item has less against.
	const worth = 4
	penalty := func(at slot, c cell) int {
		switch {
		case c.state == blank:
			return 1
		case c.state == malformed:
			return 3
		case !s.suits(at, c):
			return 2
		}
		return 0
	}
	least := worth * s.distance(goal, with)
	for _, at := range s.slots {
		trial := with.with(at, cell{})
		for _, choice := range s.choices(at, with) {
			trial[at] = choice
			if cost := worth * s.distance(goal, trial); cost < least && cost+penalty(at, choice) < least {
				best, least = with.with(at, choice), cost+penalty(at, choice)
			}
		}
	}
	return best
}

// plainest undoes every change that the goal does not need.
func (s *search) plainest(goal rule.Expr, with values) values {
	for _, at := range s.slots {
		if plain := with.with(at, s.typical[at]); s.meets(goal, plain) {
			with = plain
		} else if with[at].state != valid {
			for _, choice := range s.choices(at, with) {
				if plain = with.with(at, choice); choice.state == valid && s.suits(at, choice) && s.meets(goal, plain) {
					with = plain
					break
				}
			}
		}
	}
	return with
}

// across changes one value of from, which meets stays, so that it meets goal. It tries the preferred fields first. A number
// or a date is then moved on both sides until they are one step apart.
func (s *search) across(from values, stays, goal rule.Expr, preferred []*runtime.Column) (near, beyond values) {
	rank := func(at slot) int {
		if i := slices.Index(preferred, s.fields[at]); i >= 0 {
			return i
		}
		return len(preferred)
	}
	slots := slices.SortedStableFunc(slices.Values(s.slots), func(a, b slot) int { return rank(a) - rank(b) })
	for _, at := range slots {
		choices := s.choices(at, from)
		// The nearest boundary is tried first, but a value that its item refuses only after those that it allows.
		gap := func(c cell) float64 { return math.Abs(c.number - from[at].number) }
		refused := func(c cell) int {
			switch {
			case c.state != valid:
				return 2
			case !s.suits(at, c):
				return 1
			}
			return 0
		}
		if from[at].state == valid {
			slices.SortStableFunc(choices, func(a, b cell) int { return cmp.Or(refused(a)-refused(b), cmp.Compare(gap(a), gap(b))) })
		}
		for _, choice := range choices {
			if beyond = from.with(at, choice); choice.state != malformed && s.meets(goal, beyond) {
				return s.closeIn(at, from, stays, beyond, goal)
			}
		}
	}
	return from, nil
}

func (s *search) closeIn(at slot, near values, stays rule.Expr, beyond values, goal rule.Expr) (values, values) {
	field := s.fields[at]
	for field.Kind != runtime.KindSymbol && near[at].state == valid && beyond[at].state == valid && math.Abs(near[at].number-beyond[at].number) > 1.5*step(field) {
		middle := near.with(at, onGrid(field, (near[at].number+beyond[at].number)/2))
		switch {
		case middle[at] == near[at] || middle[at] == beyond[at]:
			return near, beyond
		case s.meets(stays, middle):
			near = middle
		case s.meets(goal, middle):
			beyond = middle
		default:
			return near, beyond
		}
	}
	return near, beyond
}

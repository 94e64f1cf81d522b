// Package example finds, for a rule, a filing that fails it and one that passes. Each is confirmed by running the
// rule's expression on it. They help review, and are no test cases: they come from the reading that is under review.
package example

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/logic"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Subject is a rule and its edition.
type Subject struct {
	Model *model.Model
	Rule  *model.Rule
}

// Find returns the examples of a rule. If it has replaced an old one, they show where the two differ.
func Find(now Subject, old *Subject) Set {
	if reason := now.withoutExamples(); reason != "" {
		return Set{Lacking: reason}
	}
	f := newFinder(now, old)
	var set Set
	for _, found := range f.examples() {
		set.Examples = append(set.Examples, f.describe(found))
	}
	fails := slices.ContainsFunc(set.Examples, func(e Example) bool { return e.Outcome == Fails })
	passes := slices.ContainsFunc(set.Examples, func(e Example) bool { return e.Outcome == Passes })
	switch {
	case !fails && !passes:
		return Set{Lacking: "none was found"}
	case !fails:
		set.Lacking = "none was found that fails"
	case !passes:
		set.Lacking = "none was found that passes"
	}
	set.ConfirmedBy = ConfirmedBy
	return set
}

func (s Subject) withoutExamples() string {
	call, bound := s.Rule.Call()
	switch {
	case bound:
		return "the hand-written check extended." + call.Func + " decides, which srsgen cannot run"
	case s.Rule.Status == model.Broken:
		return "the rule is not understood"
	case s.Rule.Status == runtime.Pending || s.Rule.Expr == nil:
		return "the rule checks nothing"
	case s.Rule.Item.Field == nil:
		return "the rule is about every item"
	}
	return ""
}

// runs is met where the rule is run without the amendments.
func (s Subject) runs() rule.Expr {
	printed := *s.Model
	printed.Exits, printed.NoticeTypes = slices.Clone(printed.Exits), nil
	for i := range printed.Exits {
		printed.Exits[i].Amended = nil
	}
	for _, kind := range s.Model.NoticeTypes {
		printed.NoticeTypes = append(printed.NoticeTypes, &model.NoticeType{Code: kind.Code, Applies: kind.Applies})
	}
	return logic.Runs(&printed, s.Rule)
}

// finder holds the goals for one rule. Each includes that the rule is run.
type finder struct {
	Subject
	fails, passes rule.Expr
	// oldFails is nil without an old rule that can be run on the same row.
	oldFails rule.Expr
	// shown is the fields that an example states.
	shown    []*runtime.Column
	typical  map[*runtime.Column]cell
	searches []*search
}

// filled is a filing with its values.
type filled struct {
	*search
	values values
}

func newFinder(now Subject, old *Subject) *finder {
	runs, fails := now.runs(), logic.Fails(now.Rule.Expr)
	f := &finder{
		Subject: now, fails: rule.All{fails, runs}, passes: rule.All{rule.Not{Expr: fails}, runs},
		shown: fieldsRead(now.Rule.Expr), typical: map[*runtime.Column]cell{},
	}
	if kind := now.Model.NoticeType(now.Rule.Item.TypeCode); kind != nil {
		f.shown = append(f.shown, fieldsRead(kind.Applies)...)
	}
	if old != nil && old.withoutExamples() == "" && old.Rule.Item.Field.Table.Name == now.Rule.Item.Field.Table.Name {
		f.oldFails = rule.All{logic.Fails(old.Rule.Expr), old.runs()}
		f.shown = append(f.shown, fieldsRead(old.Rule.Expr)...)
	}
	f.searches = f.shapes()
	return f
}

func (f *finder) typicalValue(field *runtime.Column) cell {
	own := f.Model.Table(field.Table.Name)
	if own == nil || own.Column(field.Name) == nil {
		return firstGuess(f.Model, field)
	}
	field = own.Column(field.Name)
	if _, known := f.typical[field]; !known {
		f.typical[field] = typicalValue(f.Model, field)
	}
	return f.typical[field]
}

// shapes returns a search with one row of each table that is read, and others with more or fewer where that can matter.
func (f *finder) shapes() (searches []*search) {
	own, all := f.Rule.Item.Field.Table, rule.All{f.fails, f.oldFails} // only walked, so nil does no harm
	single, several := map[string]int{}, map[string]bool{}
	for _, field := range append(fieldsRead(all), f.Rule.Item.Field) {
		for table := field.Table; table != nil; table = table.Parent {
			single[table.Name] = 1
		}
	}
	for node := range rule.Walk(rule.All{f.Rule.Expr, f.oldFails}) {
		switch node := node.(type) {
		case rule.Exists:
			single[node.Table.Name], several[node.Table.Name] = 1, true
		case rule.Every:
			single[node.Table.Name], several[node.Table.Name] = 1, true
		case rule.Unique:
			// The rows are as far apart as the rule compares them.
			apart := node.Fields[0].Table
			for node.Within != nil && apart.Parent != nil && apart.Parent != node.Within {
				apart = apart.Parent
			}
			several[apart.Name] = true
		case rule.UniqueInTable, rule.Uniform, rule.Smallest:
			several[rule.OwnFields(node)[0].Table.Name] = true
		case rule.InBand, rule.InBands:
			several[f.Model.Frequency.Megahertz.Table.Name] = true
		}
	}
	add := func(count func(table *runtime.Table) int) {
		counts := map[string]int{}
		for _, table := range f.Model.Tables {
			if counts[table.Name] = single[table.Name]; several[table.Name] && !table.Single {
				counts[table.Name] = count(table)
			}
			if own.Within(table) {
				counts[table.Name] = max(counts[table.Name], 1)
			}
		}
		searches = append(searches, newSearch(newFiling(f.Model, counts, own), all, f.typicalValue))
	}
	add(func(*runtime.Table) int { return 1 })
	for _, count := range []int{2, 0} {
		for _, doubled := range f.Model.Tables {
			if several[doubled.Name] && !doubled.Single {
				add(func(table *runtime.Table) int { return map[bool]int{true: count, false: 1}[table == doubled] })
			}
		}
	}
	if len(several) > 1 {
		add(func(*runtime.Table) int { return 2 })
	}
	return searches
}

// first returns the simplest filing that meets a goal, or none.
func (f *finder) first(goal rule.Expr) (filled, bool) {
	for _, s := range f.searches {
		if with := s.find(goal); with != nil {
			return filled{s, with}, true
		}
	}
	return filled{}, false
}

// examples returns one that fails and one that passes, if possible one value apart, and where the old rule differs.
func (f *finder) examples() []filled {
	// To pass by meeting the demand shows more than to pass by missing the condition.
	obeys := rule.All{f.passes, logic.Met(engaged(f.Rule.Expr))}
	fails, passes := []rule.Expr{f.fails}, []rule.Expr{obeys, f.passes}
	if f.oldFails != nil {
		if found, ok := f.first(rule.All{f.fails, rule.Not{Expr: f.oldFails}}); ok {
			return f.withOpposite(found, rule.All{f.fails, rule.Not{Expr: f.oldFails}}, passes)
		}
		if found, ok := f.first(rule.All{f.passes, f.oldFails}); ok {
			pair := f.withOpposite(found, rule.All{f.passes, f.oldFails}, fails)
			slices.Reverse(pair)
			return pair
		}
	}
	if found, ok := f.first(f.fails); ok {
		return f.withOpposite(found, f.fails, passes)
	}
	if found, ok := f.first(f.passes); ok {
		return []filled{found}
	}
	return nil
}

// withOpposite adds to an example of one goal an example of the first opposite that has one.
func (f *finder) withOpposite(found filled, goal rule.Expr, opposites []rule.Expr) []filled {
	for _, opposite := range opposites {
		if near, beyond := found.across(found.values, goal, opposite, f.demanded()); beyond != nil {
			return []filled{{found.search, near}, {found.search, beyond}}
		}
		if other, ok := f.first(opposite); ok {
			return []filled{found, other}
		}
	}
	return []filled{found}
}

// engaged is met where one of a rule's demands applies and is met.
func engaged(test rule.Expr) rule.Expr {
	if _, conditional := rule.First[rule.If](test); !conditional {
		return test
	}
	switch test := test.(type) {
	case rule.All:
		some := rule.Any{}
		for _, part := range test {
			some = append(some, engaged(part))
		}
		return some
	case rule.If:
		return rule.All{test.Condition, engaged(test.Then)}
	case rule.Every:
		return rule.Exists{Table: test.Table, Expr: engaged(test.Expr)}
	case rule.Graded:
		return engaged(test.Expr)
	}
	return test
}

// demanded lists the fields that the rule asks something of, its own first: to change those keeps its condition met.
func (f *finder) demanded() []*runtime.Column {
	fields := fieldsRead(rule.All(slices.Collect(rule.Consequences(f.Rule.Expr))))
	if own := f.Rule.Item.Field; slices.Contains(fields, own) {
		return slices.Insert(fields, 0, own)
	}
	return fields
}

// Package example finds, for a rule, a filing that fails it and one that passes. Each is confirmed by running the
// rule's expression on it. They help review, and are no test cases: they come from the reading that is under review.
package example

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/logic"
	"github.com/srsval/srsval/gen/internal/model"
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
	case s.Rule.Status == model.Pending || s.Rule.Expr == nil:
		return "the rule checks nothing"
	case s.Rule.Item.Field == nil:
		return "the rule is about every item"
	}
	return ""
}

// runs is met where the rule is run without the amendments.
func (s Subject) runs() model.Expr {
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
	fails, passes model.Expr
	// oldFails is nil without an old rule that can be run on the same row.
	oldFails model.Expr
	// shown is the fields that an example states.
	shown    []*model.Field
	typical  map[*model.Field]cell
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
		Subject: now, fails: model.All{fails, runs}, passes: model.All{model.Not{Test: fails}, runs},
		shown: fieldsRead(now.Rule.Expr), typical: map[*model.Field]cell{},
	}
	if kind := now.Model.NoticeType(now.Rule.Item.TypeCode); kind != nil {
		f.shown = append(f.shown, fieldsRead(kind.Applies)...)
	}
	if old != nil && old.withoutExamples() == "" && old.Rule.Item.Field.Table.Name == now.Rule.Item.Field.Table.Name {
		f.oldFails = model.All{logic.Fails(old.Rule.Expr), old.runs()}
		f.shown = append(f.shown, fieldsRead(old.Rule.Expr)...)
	}
	f.searches = f.shapes()
	return f
}

func (f *finder) typicalValue(field *model.Field) cell {
	own := f.Model.Table(field.Table.Name)
	if own == nil || own.Field(field.Name) == nil {
		return firstGuess(field)
	}
	field = own.Field(field.Name)
	if _, known := f.typical[field]; !known {
		f.typical[field] = typicalValue(f.Model.Tables, field)
	}
	return f.typical[field]
}

// shapes returns a search with one row of each table that is read, and others with more or fewer where that can matter.
func (f *finder) shapes() (searches []*search) {
	own, all := f.Rule.Item.Field.Table, model.All{f.fails, f.oldFails} // only walked, so nil does no harm
	single, several := map[string]int{}, map[string]bool{}
	for _, field := range append(fieldsRead(all), f.Rule.Item.Field) {
		for table := field.Table; table != nil; table = table.Parent {
			single[table.Name] = 1
		}
	}
	for node := range model.Walk(model.All{f.Rule.Expr, f.oldFails}) {
		switch node := node.(type) {
		case model.Exists:
			single[node.Table.Name], several[node.Table.Name] = 1, true
		case model.Every:
			single[node.Table.Name], several[node.Table.Name] = 1, true
		case model.Unique:
			// The rows are as far apart as the rule compares them.
			apart := node.Fields[0].Table
			for node.Within != nil && apart.Parent != nil && apart.Parent != node.Within {
				apart = apart.Parent
			}
			several[apart.Name] = true
		case model.UniqueInTable, model.Uniform, model.Smallest:
			several[model.OwnFields(node)[0].Table.Name] = true
		case model.InBand, model.InBands:
			several[f.Model.Frequency.Megahertz.Table.Name] = true
		}
	}
	add := func(count func(table *model.Table) int) {
		counts := map[string]int{}
		for _, table := range f.Model.Tables {
			if counts[table.Name] = single[table.Name]; several[table.Name] && !table.Single {
				counts[table.Name] = count(table)
			}
			if own.Within(table) {
				counts[table.Name] = max(counts[table.Name], 1)
			}
		}
		searches = append(searches, newSearch(newFiling(f.Model.Tables, counts, own), all, f.typicalValue))
	}
	add(func(*model.Table) int { return 1 })
	for _, count := range []int{2, 0} {
		for _, doubled := range f.Model.Tables {
			if several[doubled.Name] && !doubled.Single {
				add(func(table *model.Table) int { return map[bool]int{true: count, false: 1}[table == doubled] })
			}
		}
	}
	if len(several) > 1 {
		add(func(*model.Table) int { return 2 })
	}
	return searches
}

// first returns the simplest filing that meets a goal, or none.
func (f *finder) first(goal model.Expr) (filled, bool) {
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
	obeys := model.All{f.passes, logic.Met(engaged(f.Rule.Expr))}
	fails, passes := []model.Expr{f.fails}, []model.Expr{obeys, f.passes}
	if f.oldFails != nil {
		if found, ok := f.first(model.All{f.fails, model.Not{Test: f.oldFails}}); ok {
			return f.withOpposite(found, model.All{f.fails, model.Not{Test: f.oldFails}}, passes)
		}
		if found, ok := f.first(model.All{f.passes, f.oldFails}); ok {
			pair := f.withOpposite(found, model.All{f.passes, f.oldFails}, fails)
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
func (f *finder) withOpposite(found filled, goal model.Expr, opposites []model.Expr) []filled {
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
func engaged(test model.Expr) model.Expr {
	if _, conditional := model.First[model.If](test); !conditional {
		return test
	}
	switch test := test.(type) {
	case model.All:
		some := model.Any{}
		for _, part := range test {
			some = append(some, engaged(part))
		}
		return some
	case model.If:
		return model.All{test.Condition, engaged(test.Then)}
	case model.Every:
		return model.Exists{Table: test.Table, Test: engaged(test.Test)}
	case model.Graded:
		return engaged(test.Test)
	}
	return test
}

// demanded lists the fields that the rule asks something of, its own first: to change those keeps its condition met.
func (f *finder) demanded() []*model.Field {
	fields := fieldsRead(model.All(slices.Collect(model.Consequences(f.Rule.Expr))))
	if own := f.Rule.Item.Field; slices.Contains(fields, own) {
		return slices.Insert(fields, 0, own)
	}
	return fields
}

package solve

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
)

// Form says whether the amendments apply to the exits and the notice types.
type Form int

// The forms. EitherForm runs a rule wherever one of the other two does.
const (
	Amended Form = iota
	AsPrinted
	EitherForm
)

// of applies wrap to a condition in this form. amended is nil where no amendment changes the condition.
func (f Form) of(wrap func(rule.Expr) rule.Expr, printed, amended rule.Expr) rule.Expr {
	switch {
	case amended == nil || f == AsPrinted:
		return wrap(printed)
	case f == Amended:
		return wrap(amended)
	}
	return rule.Any{wrap(printed), wrap(amended)}
}

// Precondition is something that a row must meet before a rule is run on it.
type Precondition struct {
	Tree rule.Expr
	// Reason says which rows do not meet it.
	Reason string
	// Reported is set if a notice that does not meet it gets a finding for that, or is no earth station's.
	Reported bool
}

// Runs is met by the rows on which a validation runs the rule. A test holds it against the engine.
func Runs(m *model.Model, r *model.Rule, form Form) rule.Expr {
	return AllMet(Preconditions(m, r, form))
}

// AllMet is met by the rows that meet all the preconditions.
func AllMet(preconditions []Precondition) rule.Expr {
	all := rule.All{}
	for _, precondition := range preconditions {
		all = append(all, precondition.Tree)
	}
	return all
}

// Preconditions lists the parts of Runs, in the engine's order: the notice is no satellite's and takes no early exit,
// the item's notice type applies, and the row is not being removed.
func Preconditions(m *model.Model, r *model.Rule, form Form) (list []Precondition) {
	field := r.Item.Field
	// An exit runs its own rules, whatever would come after it.
	var ownExits rule.Any
	add := func(tree rule.Expr, reason string, reported bool) {
		list = append(list, Precondition{append(slices.Clone(ownExits), tree), reason, reported})
	}
	switch {
	case m.Satellite == nil:
	case r.Advice == nil && slices.Contains(rule.Fields(m.Satellite), field):
		// An earth station with a satellite's type is held to the rules of that item.
		ownExits = append(ownExits, Met(m.Satellite))
	default:
		add(Unmet(m.Satellite), "a notice is skipped when "+rule.Describe(m.Satellite), true)
	}
	for _, exit := range m.Exits {
		if slices.ContainsFunc(exit.Rules, func(listed *model.Rule) bool { return listed.ID() == r.ID() }) {
			ownExits = append(ownExits, form.of(Met, exit.When, exit.Amended))
		} else {
			add(form.of(Unmet, exit.When, exit.Amended), exitReason(exit), !exit.Complete)
		}
	}
	if field == nil {
		return list
	}
	if applies := Applies(m, r.Item); !rule.Same(applies, rule.All{}) {
		noticeType := m.NoticeType(r.Item.TypeCode)
		// Where the type cannot be told, the rule still runs, and a failure is reported as not checked.
		notExcluded := func(tree rule.Expr) rule.Expr { return rule.Not{Expr: Fails(tree)} }
		add(form.of(notExcluded, applies, noticeType.Amended), "the item's notice type, "+noticeType.Code+", applies only when "+rule.Describe(applies), false)
	}
	for _, suppression := range m.Suppressions {
		if suppression.When != nil && field.Table.Within(suppression.Table) && !slices.Contains(suppression.Fields, field) {
			add(Unmet(suppression.When), "the item is not checked when "+rule.Describe(suppression.When), false)
		}
	}
	return list
}

// Applies returns the printed condition of an item's notice type. An unknown type limits nothing.
func Applies(m *model.Model, item *model.Item) rule.Expr {
	if noticeType := m.NoticeType(item.TypeCode); noticeType != nil && noticeType.Applies != nil {
		return noticeType.Applies
	}
	return rule.All{}
}

func exitReason(exit model.Exit) string {
	for _, r := range exit.Rules {
		if r.Expr != nil && rule.Same(rule.Negate(r.Expr), exit.When) {
			return "validation stops when rule " + r.ID() + " fails"
		}
	}
	return "validation ends early when " + rule.Describe(exit.When)
}

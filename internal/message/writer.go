package message

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// writer chooses the statement for each fault of one rule.
type writer struct {
	// own is the column of the rule's item, which the finding points at.
	own      *runtime.Column
	severity runtime.Severity
}

func (w writer) modal() string { return english.Choose(w.severity == runtime.Fatal, "must", "should") }

// describe returns a statement about the rule's own item, even if the item is only in the rule's condition.
func (w writer) describe(f fault) statement {
	readsOwn := func(n node) bool { return n.reads(w.own) }
	i := slices.IndexFunc(f.reasons, readsOwn)
	if i < 0 || slices.ContainsFunc(f.alternatives, readsOwn) {
		return w.asWritten(f)
	}
	// The rule has the form "if this item is so, another must be so".
	own := f.reasons[i]
	rest := fault{f.alternatives, slices.Delete(slices.Clone(f.reasons), i, i+1)}
	switch {
	case own.needsBlank():
		return askForOwn(own.Subject, rest)
	case allOf(f.alternatives, node.needsValue):
		return w.asWritten(f)
	case own.needsValue() && allOf(f.alternatives, node.needsBlank):
		return w.asWritten(fault{append([]node{own.not()}, f.alternatives...), rest.reasons})
	case own.needsValue():
		return onlyWhere("remove "+own.Subject.NameAndValue(), "it is allowed", rest)
	case own.shape != predicate || !allOf(f.alternatives, func(n node) bool { return n.Kind == clause.Choice }):
		if len(f.alternatives) == 1 {
			return w.asWritten(f).followedBy("Change one of the two")
		}
		return w.asWritten(f)
	case own.Kind == clause.Choice && own.declaresFact():
		return onlyWhere(own.Subject.NameAndValue()+own.Subject.Verb()+"not accepted here", "it is allowed", rest)
	case own.Kind == clause.Choice:
		return onlyWhere("change "+own.Subject.NameAndValue(), "it is allowed", rest)
	}
	return statement{main: own.fact()}.followedBy("That is allowed only where " + conditions(f.alternatives)).followedByReasons(rest.reasons)
}

// asWritten follows the rule's own direction: what the consequent requires, and the conditions that were met.
func (w writer) asWritten(f fault) statement {
	first, reasons := f.alternatives[0], f.usefulReasons()
	listed := func(name func(node) string) string { return english.List(lists.Map(f.alternatives, name), "or") }
	canComplain := first.Complaint != nil && !first.negated && len(reasons) == 0
	switch {
	case allOf(f.alternatives, node.needsValue):
		return because("give "+listed(node.name), reasons)
	case len(f.alternatives) == 2 && allOf(f.alternatives, node.needsBlank):
		return because("give "+listed(node.name)+", not both", reasons)
	case allOf(f.alternatives, node.needsBlank):
		return because("remove "+listed(node.nameAndValue), reasons)
	case len(f.alternatives) > 1 && canComplain:
		return statement{main: first.Complaint() + otherRemedies(first, f.alternatives[1:])}
	case len(f.alternatives) > 1:
		return because(node{shape: disjunction, parts: f.alternatives}.requirement(w.modal()), reasons)
	case first.negated || first.chosenRow != nil:
		// The forms below can express neither a negation nor another row.
	case first.needsListedValue() && first.declaresFact() && len(reasons) > 0:
		return because(first.requirement(w.modal()), reasons).followedBy("Enter that only if it is true")
	case first.needsListedValue() && first.subjectIsBlank():
		return because("set "+first.name()+" to "+first.complement().String(), reasons)
	case first.Kind == clause.Choice && len(reasons) == 0:
		return wrongSymbol(f)
	case canComplain:
		return statement{main: first.Complaint()}
	}
	if first.Origin != "" {
		return statement{main: first.requirement(w.modal()), reasons: []string{first.Origin}}.followedByReasons(reasons)
	}
	required := because(first.requirement(w.modal()), reasons)
	if w.severity == runtime.Warning && first.isUsualRange() && len(reasons) == 0 {
		return required.followedBy("Check it and its unit. If it is right, keep it: this is only a warning")
	}
	return required
}

// otherRemedies offers the alternatives to correcting a value. Changing another field to excuse it is not one.
func otherRemedies(wrong node, alternatives []node) string {
	remedies := distinct(lists.Map(alternatives, func(alternative node) string {
		sameField := alternative.Subject.Column != nil && alternative.Subject.Column == wrong.Subject.Column
		switch {
		case alternative.needsValue():
			return "give " + alternative.name()
		case sameField && alternative.needsBlank():
			return "leave it blank"
		case sameField && alternative.needsListedValue():
			return "enter " + alternative.complement().String()
		}
		return ""
	}))
	return english.Choose(remedies == nil, "", ". Correct it, or "+english.List(remedies, "or"))
}

// wrongSymbol lists the symbols that a field may have.
func wrongSymbol(f fault) statement {
	choice := f.alternatives[0]
	field, symbols := choice.Subject, choice.Symbols
	for _, reason := range f.reasons {
		// "If it is not A or B, it must be C" allows all three.
		if reason.excludesSymbols() && reason.Subject.Column == field.Column {
			symbols = distinct(slices.Concat(reason.Symbols, symbols))
		}
	}
	complaint := field.Shown() + " is not a symbol for " + field.Name()
	if field.Column.Means(field.Current().String()) != "" {
		complaint = field.NameAndValue() + field.Verb() + "not accepted"
	}
	remedy := "Use " + clause.ListSymbols(field.Column, symbols, false) + english.Choose(choice.OrBlank, ", or leave it blank", "")
	return statement{main: complaint}.followedBy(remedy)
}

// askForOwn asks for the rule's own field, or for another of its row that may be given instead.
func askForOwn(own clause.Value, f fault) statement {
	names, rest := []string{own.Name()}, fault{reasons: f.reasons}
	for _, alternative := range f.alternatives {
		if alternative.needsValue() && alternative.Subject.Row == own.Row {
			names = append(names, alternative.name())
		} else {
			rest.alternatives = append(rest.alternatives, alternative)
		}
	}
	return onlyWhere("give "+english.List(names, "or"), english.Choose(len(names) > 1, "they", "it")+" may be left out", rest)
}

// askForBlanks asks for all the blank fields in one statement.
func (w writer) askForBlanks(faults []fault) statement {
	names := distinct(lists.Map(faults, func(f fault) string { return f.alternatives[0].ofChosenRow(clause.Phrase(f.subject().Column)) }))
	action := faults[0].restatingAction()
	if action == "" || !allOf(faults, func(f fault) bool { return f.restatingAction() == action }) {
		return because("give the "+english.List(names, "and"), slices.Concat(lists.Map(faults, fault.usefulReasons)...))
	}
	table := faults[0].subject().Row.Table
	names = lists.Map(names, func(name string) string { return withoutTitle(name, table) })
	return statement{main: action + " " + w.modal() + " restate the " + table.Title + "'s " + english.List(names, "and")}
}

// onlyWhere asks for a change because the filing meets none of the fault's alternatives: "remove X: it is allowed only
// where ...". If the negation of each alternative is clear by itself, it gives those facts instead.
func onlyWhere(change, allowed string, f fault) statement {
	negationIsClear := func(n node) bool {
		if n.Kind != clause.Choice || n.subjectIsBlank() {
			return n.Kind == clause.Presence
		}
		return n.negated || n.symbolClause() != "" && len(n.Subject.Column.Meanings) == 2
	}
	if allOf(f.alternatives, negationIsClear) {
		return because(change, slices.Concat(lists.Map(f.alternatives, node.not), f.reasons))
	}
	return statement{main: change, reasons: []string{allowed + " only where " + conditions(f.alternatives)}}.followedByReasons(f.reasons)
}

func conditions(alternatives []node) string {
	return strings.Join(lists.Map(alternatives, func(n node) string { return n.condition() + n.contrast() }), ", or where ")
}

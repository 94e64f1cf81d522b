package runtime

import "slices"

// Amendment says how BR's practice changes a rule, and how that is known.
type Amendment struct {
	Change   string `json:"change"`
	Evidence string `json:"evidence"`
}

// String returns the change and its evidence.
func (a Amendment) String() string { return a.Change + ". Evidence: " + a.Evidence }

// Hint is what a rule's findings on a table add. When is nil where it is for all of them.
type Hint struct {
	Table *Table
	When  Check
	Text  string
	// Replaces is set if Text takes the place of the rule's own message.
	Replaces bool
	// Values lists the columns whose values Text gives, as {table.field}.
	Values []*Column
}

// Applies reports whether a finding on the row gets the hint.
func (h Hint) Applies(row *Row) bool {
	return h.Table == row.Table && (h.When == nil || h.When(row).Met())
}

// Hint returns what a finding on the row adds to its message, each part after a semicolon.
//
// Deprecated: Use Hints and Hint.Applies, since a part may hold a semicolon too.
func (r *Rule) Hint(row *Row) (text string) {
	for _, hint := range r.Hints {
		if hint.Applies(row) && !hint.Replaces {
			text += "; " + hint.Text
		}
	}
	return text
}

// Printed returns the rule as the document has it. It still lists the amendments, although none applies.
func (r *Rule) Printed() *Rule {
	if r.AsPrinted == nil {
		return r
	}
	printed := *r.AsPrinted
	printed.Amendments = r.Amendments
	return &printed
}

// AsPrinted returns a copy of the catalogue in which no amendment applies. It shares the rules of the items that
// have no amended one, so that the passes still answer for those.
func (c *Catalogue) AsPrinted() *Catalogue {
	printed := *c
	printed.Items, printed.Exits = slices.Clone(c.Items), slices.Clone(c.Exits)
	for i, amended := range c.Items {
		item := *amended
		item.Allowed = nil
		if slices.ContainsFunc(item.Rules, func(rule Rule) bool { return rule.AsPrinted != nil }) {
			item.Rules = slices.Clone(item.Rules)
			for j := range item.Rules {
				item.Rules[j] = *item.Rules[j].Printed()
			}
		}
		if kind := item.NoticeType; kind != nil && kind.AsPrinted != nil {
			unamended := *kind
			unamended.Applies, unamended.AsPrinted = kind.AsPrinted, nil
			unamended.Tree, unamended.PrintedTree = kind.PrintedTree, nil
			item.NoticeType = &unamended
		}
		printed.Items[i] = &item
	}
	for i, exit := range c.Exits {
		if exit.AsPrinted != nil {
			printed.Exits[i].When, printed.Exits[i].Tree = exit.AsPrinted, exit.PrintedTree
		}
	}
	return &printed
}

// Unless passes where the condition is met. An unknown condition matters only to a failure.
func (o Outcome) Unless(condition Outcome) Outcome {
	switch {
	case condition.Met():
		return Pass()
	case condition.Verdict() == Unknown && o.Verdict() == False:
		return condition
	}
	return o
}

// CountAs runs a predicate as if a symbol of the row were another, if the condition is met. The row holds
// the other symbol only during the call, so hand-written checks see that one, and a finding shows what was filed.
func CountAs(row *Row, column *Column, symbol, other string, condition Outcome, predicate func() Outcome) Outcome {
	if verdict := condition.Verdict(); verdict == False || verdict == NoValue || !row.Symbol(column.Index).Is(symbol).Met() {
		return predicate()
	}
	if !condition.Met() {
		return condition
	}
	filed := row.Cells
	defer func() { row.Cells = filed }()
	row.Cells = slices.Clone(filed)
	row.Cells[column.Index] = SymbolCell(other)
	return predicate()
}

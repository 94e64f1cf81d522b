package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const nextStaleAmendment = "if the new edition has taken in BR's practice, delete the entry from spec/amendments.toml; " +
	"otherwise see that its evidence still holds, and put the new wording in its sentence"

// amendmentForm is one way to amend a rule.
type amendmentForm struct {
	chosen func(specdata.Amendment) bool
	apply  func(*compiler, specdata.Amendment, *model.Rule)
}

// amendmentForms are in the order in which they apply, since each works on what those before it made.
var amendmentForms = []amendmentForm{
	{func(a specdata.Amendment) bool { return a.Printed+a.Read != "" }, (*compiler).reword},
	{func(a specdata.Amendment) bool { return a.Severity != "" }, (*compiler).changeSeverity},
	{func(a specdata.Amendment) bool { return a.Skip }, (*compiler).exempt},
	{func(a specdata.Amendment) bool { return a.Allows != "" }, (*compiler).allow},
	{func(a specdata.Amendment) bool { return a.Symbol+a.CountsAs != "" }, (*compiler).countAs},
}

// amendRules gives each amended rule a second form, and leaves the printed one as it is.
func (c *compiler) amendRules() {
	steps := make([][]func(), len(amendmentForms))
	for _, entry := range c.spec.Amendments.Amendments {
		chosen := func(form amendmentForm) bool { return form.chosen(entry) }
		form := slices.IndexFunc(amendmentForms, chosen)
		switch {
		case strings.TrimSpace(entry.Evidence) == "" || entry.Sentence == "":
			c.badAmendment(entry, "needs a sentence and evidence")
		case form < 0 || slices.ContainsFunc(amendmentForms[form+1:], chosen):
			c.badAmendment(entry, "needs exactly one of printed, severity, skip, allows and symbol")
		default:
			if r := c.amendedRule(entry); r != nil {
				steps[form] = append(steps[form], func() { amendmentForms[form].apply(c, entry, r) })
			}
		}
	}
	for _, step := range slices.Concat(steps...) {
		step()
	}
}

func (c *compiler) badAmendment(entry specdata.Amendment, format string, values ...any) {
	c.badSpec(specdata.AmendmentsFile, "the amendment of %s %s", entry.Rule, fmt.Sprintf(format, values...))
}

var amendmentEntry = entryKind{StaleAmendment, specdata.AmendmentsFile, asRead, "an amendment no longer applies", nextStaleAmendment}

func (c *compiler) amendedRule(entry specdata.Amendment) *model.Rule {
	match := c.findRule(entry.Pin, asRead)
	if match.state == kept {
		return match.rule
	}
	if match.state != reworded || match.rule.Status != runtime.Pending {
		c.report(c.staleEntry(amendmentEntry, entry.Pin, match))
	}
	return nil
}

// amend records an amendment, and returns the amended copy of the rule for the caller to change.
func amend(r *model.Rule, entry specdata.Amendment, change string) *model.Rule {
	r.Amendments = append(r.Amendments, runtime.Amendment{Change: change, Evidence: entry.Evidence})
	if r.Amended == nil {
		r.Amended = new(*r)
	}
	r.Amended.Amendments = r.Amendments
	return r.Amended
}

// setAmended sets the expression of the amended rule, and of any early exit that is taken when the rule fails.
func (c *compiler) setAmended(r *model.Rule, expr rule.Expr) {
	r.Amended.Expr = expr
	for i, exit := range c.Model.Exits {
		if slices.Contains(exit.Rules, r) && rule.Same(exit.When, rule.Negate(r.Expr)) {
			c.Model.Exits[i].Amended = rule.Negate(expr)
		}
	}
}

// requireRowCheck reports a problem unless the rule checks its item's rows. It returns whether there is an expression to amend.
func (c *compiler) requireRowCheck(entry specdata.Amendment, r *model.Rule) bool {
	if r.Item.General || r.Status == runtime.Declarative {
		c.badAmendment(entry, "needs a rule that checks the rows of one table")
	}
	return !r.Item.General && r.Expr != nil
}

// amendmentCondition compiles the entry's condition for a row of the table.
func (c *compiler) amendmentCondition(entry specdata.Amendment, table *runtime.Table) rule.Expr {
	if entry.When == "" {
		c.badAmendment(entry, "needs a condition in when")
		return nil
	}
	return c.conditionOn(entry.When, table)
}

func (c *compiler) conditionOn(text string, table *runtime.Table) rule.Expr {
	condition := c.condition(text, specdata.AmendmentsFile)
	if condition == nil {
		return nil
	}
	condition = quantifyCondition(c.declare(condition), inView{table})
	// A source need not have a column that is no item. Its absence must not leave the rule unchecked.
	if slices.ContainsFunc(rule.Fields(condition), func(field *runtime.Column) bool { return field.Item == 0 }) {
		return rule.Known{Expr: condition}
	}
	return condition
}

func (c *compiler) reword(entry specdata.Amendment, r *model.Rule) {
	if !c.requireRowCheck(entry, r) {
		return
	}
	printed, read, text := c.expand(entry.Printed), c.expand(entry.Read), r.InPractice().Text
	start, end, found := grammar.Find(text, printed)
	if !found || entry.When != "" {
		c.badAmendment(entry, "needs printed words that stand exactly once in the rule, and no when")
		return
	}
	amended := amend(r, entry, fmt.Sprintf("read [%s] as [%s]", printed, read))
	amended.Text = text[:start] + read + text[end:]
	amended.Severity = grammar.Unframe(amended.Text).Severity
	before := len(c.Problems)
	c.recompile(r, amended)
	for i := before; i < len(c.Problems); i++ {
		c.Problems[i].Message, c.Problems[i].Next = "as amended: "+c.Problems[i].Message, "correct its entry in spec/amendments.toml"
		c.Problems[i].Entry = ""
	}
	if amended.Expr != nil && amended.Severity != runtime.NoSeverity {
		c.setAmended(r, amended.Expr)
	} else if len(c.Problems) == before {
		c.badAmendment(entry, "must leave something to check, and a severity")
	}
}

// recompile reads the amended text as the printed one was read, among the item's other rules.
func (c *compiler) recompile(r, amended *model.Rule) {
	amended.Status, amended.Stated, amended.Expr, amended.Scope = "", nil, nil, runtime.EachRow
	for _, binding := range c.spec.Bindings.Bindings {
		c.bind(binding, amended)
	}
	item, scope := *r.Item, c.scope(r.Item.Field)
	item.Rules = nil
	for _, other := range r.Item.Rules {
		next := new(*other)
		if other == r {
			next = amended
			if amended.Status == "" {
				c.parseRule(amended, scope)
			}
		}
		if characters, ok := rule.First[rule.Characters](next.Stated); ok {
			scope.CharactersRead = characters.To
		}
		item.Rules = append(item.Rules, next)
	}
	amended.Stated = c.declare(amended.Stated)
	checkKindOnce(&item)
	c.resolveRule(amended)
}

func (c *compiler) changeSeverity(entry specdata.Amendment, r *model.Rule) {
	severity := model.ParseSeverity(entry.Severity)
	if severity == runtime.NoSeverity {
		c.badAmendment(entry, `needs a severity of "F" or "W"`)
		return
	}
	if !c.requireRowCheck(entry, r) {
		return
	}
	if when := c.amendmentCondition(entry, r.Item.Field.Table); when != nil {
		amended := amend(r, entry, fmt.Sprintf("the severity is %s when %s", severity, rule.Describe(when)))
		c.setAmended(r, rule.Graded{Expr: amended.Expr, When: when, Severity: severity})
	}
}

func (c *compiler) exempt(entry specdata.Amendment, r *model.Rule) {
	if !c.requireRowCheck(entry, r) {
		return
	}
	if when := c.amendmentCondition(entry, r.Item.Field.Table); when != nil {
		amended := amend(r, entry, "the rule does not run when "+rule.Describe(when))
		c.setAmended(r, rule.Unless{Expr: amended.Expr, When: when})
	}
}

// allow lets an item be given outside its notice type. Its own rules still do not run there.
func (c *compiler) allow(entry specdata.Amendment, r *model.Rule) {
	item := c.item(entry.Allows)
	switch {
	case r.Expr == nil:
	case r.Scope != runtime.OtherNoticeTypes:
		c.badAmendment(entry, "allows an item, which only the rule on other notice types can")
	case item == nil || item.Field == nil:
		c.note(Problem{Kind: StaleAmendment, File: specdata.AmendmentsFile, Rule: entry.Rule, Message: "the allowed item " + entry.Allows + " is gone", Next: "delete the entry"})
	default:
		if when := c.amendmentCondition(entry, item.Field.Table); when != nil {
			change := fmt.Sprintf("%s (item %d) may be provided when %s", item.Field.Name, item.Number, rule.Describe(when))
			r.Amendments = append(r.Amendments, runtime.Amendment{Change: change, Evidence: entry.Evidence})
			if item.Allowed != nil {
				when = rule.Or(item.Allowed, when)
			}
			item.Allowed = when
		}
	}
}

// countAs takes one symbol of the rule's item for another, wherever the item is read.
func (c *compiler) countAs(entry specdata.Amendment, r *model.Rule) {
	field, notice := r.Item.Field, c.Model.Tables[0]
	if field == nil || field.Table != notice || field.Kind != runtime.KindSymbol || entry.Symbol == "" || entry.CountsAs == "" {
		c.badAmendment(entry, "needs symbol and counts_as, and an item of table %s that holds symbols", notice.Name)
		return
	}
	reads := func(expr rule.Expr) bool { return slices.Contains(rule.Fields(expr), field) }
	if reads(c.Model.Satellite) {
		c.badAmendment(entry, "cannot change %s, which decides what is read as an earth station", field)
		return
	}
	counting := rule.Counting{Field: field, Symbol: entry.Symbol, As: entry.CountsAs, When: c.amendmentCondition(entry, notice)}
	if counting.When == nil {
		return
	}
	// wrap returns the amended form of a condition, which is inside the Counting if it reads the field.
	wrap := func(amended, printed rule.Expr) rule.Expr {
		wrapped := counting
		wrapped.Expr = amended
		if amended == nil {
			wrapped.Expr = printed
		}
		if !reads(wrapped.Expr) {
			return amended
		}
		return wrapped
	}
	for r := range c.Model.Rules() {
		if expr := wrap(nil, r.InPractice().Expr); expr != nil {
			amend(r, entry, counting.Change()).Expr = expr
		}
	}
	for _, noticeType := range c.Model.NoticeTypes {
		noticeType.Amended = wrap(noticeType.Amended, noticeType.Applies)
	}
	for i, exit := range c.Model.Exits {
		c.Model.Exits[i].Amended = wrap(exit.Amended, exit.When)
	}
	for _, item := range c.Model.Items {
		item.Allowed = wrap(item.Allowed, nil)
	}
}

var hintEntry = entryKind{StaleAmendment, specdata.AmendmentsFile, asPrinted, "a hint is left out", "update or delete the entry in spec/amendments.toml"}

// addHints gives rules what their findings should add. A hint changes no verdict, so one that has lost
// its rule does not stop generation.
func (c *compiler) addHints() {
	for _, entry := range c.spec.Amendments.Hints {
		match := c.findSelected(entry.Selector)
		if match.state != kept {
			c.note(c.staleEntry(hintEntry, entry.Pin, match))
			continue
		}
		r := match.rule
		r.About = cmp.Or(entry.About, r.About)
		if entry.About != "" && entry.Text == "" {
			continue
		}
		hint := model.Hint{Table: c.Model.Table(entry.Table), Text: entry.Text, Replaces: entry.Replaces}
		if entry.Table == "" && r.Item.Field != nil {
			hint.Table = r.Item.Field.Table
		}
		if hint.Text == "" || hint.Table == nil {
			c.badSpec(specdata.AmendmentsFile, "the hint for %s needs a text and, on a rule about all tables, a known table", entry.Rule)
			continue
		}
		if entry.Replaces && entry.Says != "" {
			c.badSpec(specdata.AmendmentsFile, "the hint for %s replaces a message, so it must not hold through a rewording: remove its says", entry.Rule)
			continue
		}
		if entry.When != "" {
			hint.When = c.conditionOn(entry.When, hint.Table)
		}
		if unseen := c.resolveValues(&hint); unseen != "" {
			c.note(Problem{
				Kind: StaleAmendment, File: specdata.AmendmentsFile, Rule: entry.Rule, Next: "correct or delete that entry",
				Message: "a hint is left out, since its rule cannot see a field " + unseen,
			})
			continue
		}
		r.Hints = append(r.Hints, hint)
	}
}

// resolveValues finds the columns that a hint's text names. It returns a name that the hint's rows cannot see, or "".
func (c *compiler) resolveValues(hint *model.Hint) (unseen string) {
	for _, match := range itemPlaceholder.FindAllStringSubmatch(hint.Text, -1) {
		name := match[2]
		column := c.field(name)
		if column == nil || !hint.Table.Sees(column.Table) {
			return name
		}
		// An edition may have moved the item to another column.
		hint.Text = strings.ReplaceAll(hint.Text, "{"+name+"}", "{"+column.String()+"}")
		hint.Values = append(hint.Values, column)
	}
	return ""
}

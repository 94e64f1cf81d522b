package compile

import (
	"cmp"
	"fmt"
	"go/token"
	"path"
	"regexp"
	"slices"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// WithAdvice is Compile for generation. It also compiles srsval's own rules against the document's items, and verifies every reading.
func WithAdvice(doc *document.Document, spec *specdata.Spec) Result {
	c := compileDocument(doc, spec)
	// The problems of a document that does not compile would only be repeated.
	if len(c.Problems) == 0 {
		c.readRegulations()
		c.readAdvice()
	}
	c.link()
	c.verifyReadings()
	return c.Result
}

var adviceID = regexp.MustCompile(`^advice/[a-z]+(-[a-z]+)*$`)

func (c *compiler) readAdvice() {
	all := c.spec.Advice.Advice
	if c.spec.Advice.Format == 0 {
		c.note(Problem{
			Kind: BadSpec, File: specdata.AdviceFile, Message: "the file is absent, so --advice checks nothing more",
			Next: "copy it from the spec/ of this release, or write one that holds only format = 1",
		})
	}
	for i, advice := range all {
		repeated := slices.ContainsFunc(all[:i], func(other specdata.Advice) bool { return other.ID == advice.ID })
		if !adviceID.MatchString(advice.ID) || repeated || advice.Basis == "" || len(advice.Rules) == 0 {
			c.badSpec(specdata.AdviceFile, "the advice %q needs an id of its own like advice/low-elevation, a basis and a rule", advice.ID)
			continue
		}
		for j, entry := range advice.Rules {
			mark := &model.Advice{ID: advice.ID, Basis: advice.Basis}
			if len(advice.Rules) > 1 {
				mark.Part = j + 1
			}
			c.Model.Advice = append(c.Model.Advice, c.adviceRule(mark, entry))
		}
	}
}

func (c *compiler) adviceRule(mark *model.Advice, entry specdata.AdviceRule) *model.Rule {
	r := &model.Rule{Item: c.adviceItem(entry.Item), Advice: mark, Severity: runtime.Warning, Scope: runtime.EachRow, About: entry.About}
	pinned := c.expandSentence(r, entry.Text)
	text := grammar.Examples(pinned)
	r.Printed, r.Text = text, text
	r.Item.Rules = []*model.Rule{r}
	problem := Problem{Kind: BadSpec, File: specdata.AdviceFile, Rule: mark.ID, Next: "correct that entry"}
	// BR may drop an item, and that must not keep its edition from being adopted.
	if lack := c.lackOf(entry); lack != "" {
		r.Status, r.Postponed = runtime.Pending, lack
		problem.Message, problem.Next = "it is reported as not checked: "+r.Postponed, "correct or delete that entry"
		c.note(problem)
		return r
	}
	mark.PointsAt = c.item(entry.PointsAt)
	if mark.PointsAt != nil && !isBelow(mark.PointsAt, r.Item) {
		c.badSpec(specdata.AdviceFile, "points_at of %s must be an item of a table below that of %s", mark.ID, entry.Item)
	}
	mark.YieldsTo = c.yieldedTo(r, entry.YieldsTo)
	var err *grammar.Error
	if entry.Func == "" {
		err = c.parseAdvice(r)
	} else {
		err = c.bindAdvice(r, entry, pinned)
	}
	if err != nil {
		problem.Message, problem.Text, problem.Offset = err.Message, text, err.Offset
		c.breakRule(r, problem)
		return r
	}
	r.Stated = c.declare(r.Stated)
	c.resolveRule(r)
	if !r.Item.General {
		c.addAdviceHints(r, entry)
	}
	return r
}

func (c *compiler) addAdviceHints(r *model.Rule, entry specdata.AdviceRule) {
	for _, hint := range []model.Hint{{Text: entry.Message, Replaces: true}, {Text: entry.Adds}} {
		if hint.Text == "" {
			continue
		}
		hint.Table = r.Item.Field.Table
		if unseen := c.resolveValues(&hint); unseen != "" {
			c.badSpec(specdata.AdviceFile, "the message of %s gives %s, which is not in view from %s", r.ID(), unseen, entry.Item)
		}
		r.Hints = append(r.Hints, hint)
	}
}

func isBelow(item, above *model.Item) bool {
	return !item.General && !above.General && item.Field.Table.Parent.Within(above.Field.Table)
}

// adviceItem returns the item of that name without its rules and its notice type, or else one about all tables.
func (c *compiler) adviceItem(name string) *model.Item {
	item := c.item(name)
	if item == nil {
		return &model.Item{Name: generalName, General: true}
	}
	return &model.Item{Number: item.Number, Name: item.Name, Field: item.Field, General: item.General, Ap4: item.Ap4, Format: item.Format}
}

// yieldedTo returns the rules of the earlier advice with that id, which must run on the rule's rows or on their parents.
func (c *compiler) yieldedTo(r *model.Rule, id string) (rules []*model.Rule) {
	for _, other := range c.Model.Advice {
		if other.ID() != id {
			continue
		}
		if r.Item.General || other.Item.General || !slices.Contains([]*runtime.Table{r.Item.Field.Table, r.Item.Field.Table.Parent}, other.Item.Field.Table) {
			rules = nil
			break
		}
		rules = append(rules, other)
	}
	if id != "" && rules == nil {
		c.badSpec(specdata.AdviceFile, "yields_to of %s must be the id of earlier advice, on the same table or on its parent", r.ID())
	}
	return rules
}

// lackOf says what the entry needs and cannot have, or is "".
func (c *compiler) lackOf(entry specdata.AdviceRule) string {
	if missing := c.missingName(entry); missing != "" {
		return "this edition of BR's rules has no item " + missing
	}
	for _, name := range entry.Consults {
		if path.Ext(name) == ".tsv" && c.regulationsTable(name) == nil {
			return "it was built without spec/" + name
		}
	}
	return ""
}

// missingName returns an item or a field that the entry names and the edition lacks, or "".
func (c *compiler) missingName(entry specdata.AdviceRule) string {
	items := []string{entry.Item, cmp.Or(entry.PointsAt, entry.Item)}
	for _, match := range itemPlaceholder.FindAllStringSubmatch(entry.Text+entry.Message+entry.Adds, -1) {
		items = append(items, match[2])
	}
	for _, name := range items {
		if name != generalName && c.item(name) == nil {
			return name
		}
	}
	for _, name := range entry.Reads {
		if c.field(name) == nil {
			return name
		}
	}
	return ""
}

func (c *compiler) parseAdvice(r *model.Rule) *grammar.Error {
	if r.Item.General {
		return &grammar.Error{Message: "a rule about all text items needs a func"}
	}
	sentence, err := c.parseSentence(r, r.Text, c.scope(r.Item.Field))
	if err != nil {
		return err
	}
	if _, graded := rule.First[rule.Graded](sentence.Expr); graded || sentence.Expr == nil || sentence.Stops {
		return &grammar.Error{Message: "advice must test something, and can only warn"}
	}
	r.Status, r.Stated = runtime.Generated, sentence.Expr
	return nil
}

func (c *compiler) bindAdvice(r *model.Rule, entry specdata.AdviceRule, pinned string) *grammar.Error {
	if !token.IsIdentifier(entry.Func) || !token.IsExported(entry.Func) || entry.Reading == "" {
		return &grammar.Error{Message: fmt.Sprintf("a hand-written check needs a reading, and %q must be the name of an exported func", entry.Func)}
	}
	arguments, err := grammar.MatchPinned(pinned, r.Text, c.scope(nil))
	if err != nil {
		return err
	}
	c.call(r, specdata.Binding{Check: entry.Check}, arguments)
	if call, bound := r.Stated.(rule.Call); bound && r.Item.General {
		call.OfText = true
		r.Scope, r.Stated = runtime.EachText, call
	}
	return nil
}

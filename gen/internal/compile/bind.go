package compile

import (
	"fmt"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const nextReview = "see that extended.%s still does what the text says, then put the new wording in spec/bindings.toml; " + nextPending

// bindRules finds each binding's rule by its wording, so that renumbering is free.
func (c *compiler) bindRules() {
	var unmatched []specdata.Binding
	for _, binding := range c.spec.Bindings.Bindings {
		if !token.IsIdentifier(binding.Func) || !token.IsExported(binding.Func) || binding.Text == "" || binding.Reading == "" {
			c.badSpec(specdata.BindingsFile, "the binding for %s needs a text, a reading and the name of an exported func", binding.Rule)
			continue
		}
		bound := c.boundRules(binding)
		if bound == nil {
			unmatched = append(unmatched, binding)
		}
		for _, r := range bound {
			if r.Status == "" {
				c.bind(binding, r)
			}
		}
	}
	for _, binding := range unmatched {
		c.explainUnmatched(binding)
	}
}

// boundRules returns the rules that have the binding's wording.
func (c *compiler) boundRules(binding specdata.Binding) []*model.Rule {
	return rulesWhere(c.pinnedItem(binding.Item, binding.Rule), func(r *model.Rule) bool { _, err := c.match(binding, r); return err == nil })
}

// bind makes the rule a call if it has the binding's wording.
func (c *compiler) bind(binding specdata.Binding, r *model.Rule) {
	arguments, err := c.match(binding, r)
	table, _, _ := strings.Cut(binding.Item, ".")
	switch {
	case err != nil || c.item(binding.Item) != r.Item:
	case !strings.HasPrefix(r.Item.Name, table+"."):
		c.breakRule(r, Problem{
			Kind: StaleBinding, Message: fmt.Sprintf("its item has moved to %s, and extended.%s takes a row of %s", r.Item.Name, binding.Func, table),
			Next:  fmt.Sprintf("make the function take a row of the new table, and write item = %q in its binding; %s", r.Item.Name, nextPending),
			Entry: c.newEntry(specdata.BindingsFile, "pending", r, `reason = ""`),
		})
	default:
		c.call(r, binding, arguments)
	}
}

func (c *compiler) match(binding specdata.Binding, r *model.Rule) ([]rule.Argument, *grammar.Error) {
	frame := grammar.Unframe(r.Text)
	arguments, err := grammar.MatchPinned(c.expand(c.withRuleIDs(binding.Text)), frame.Sentence, c.scope(nil))
	if err != nil {
		err.Offset += frame.Offset
	}
	return arguments, err
}

var rulePlaceholder = regexp.MustCompile(`\{rule of (\w+)\}`)

// withRuleIDs replaces {rule of Func} by the current id of the rule that is bound to that function.
func (c *compiler) withRuleIDs(text string) string {
	return rulePlaceholder.ReplaceAllStringFunc(text, func(found string) string {
		for _, binding := range c.spec.Bindings.Bindings {
			if binding.Func != rulePlaceholder.FindStringSubmatch(found)[1] || rulePlaceholder.MatchString(binding.Text) {
				continue
			}
			if bound := c.boundRules(binding); len(bound) == 1 {
				return bound[0].ID()
			}
			if r := withNumberOf(c.item(binding.Item), binding.Rule); r != nil {
				return r.ID()
			}
		}
		return found
	})
}

// explainUnmatched reports a binding that matches no rule. A reworded rule stops generation, and a removed one does not.
func (c *compiler) explainUnmatched(binding specdata.Binding) {
	switch r := withNumberOf(c.item(binding.Item), binding.Rule); {
	case r != nil && r.Status == "" && r.Restatement == nil:
		_, err := c.match(binding, r)
		problem, _ := c.explainLostItem(Problem{
			Kind: StaleBinding, Message: "a rule with a hand-written check was reworded: " + err.Message,
			Text: r.Text, Offset: err.Offset, Next: fmt.Sprintf(nextReview, binding.Func),
		}, binding.Text, r.Text[err.Offset:])
		c.breakRule(r, problem)
	case r == nil || r.Status == runtime.Extended || r.Restatement != nil:
		c.note(Problem{
			Kind: StaleBinding, File: specdata.BindingsFile, Rule: binding.Rule, Message: "the bound rule is gone",
			Next: fmt.Sprintf("delete the binding, and extended.%s if nothing else calls it", binding.Func),
		})
	}
}

// call makes the rule a call of the binding's hand-written check.
func (c *compiler) call(r *model.Rule, binding specdata.Binding, arguments []rule.Argument) {
	call := rule.Call{Func: binding.Func, Missing: binding.Missing, Consults: slices.Clone(binding.Consults)}
	if binding.AlsoPasses != "" {
		extra, err := grammar.MatchPinned(binding.AlsoPasses, grammar.Examples(binding.AlsoPasses), c.scope(nil))
		if err != nil {
			c.breakRule(r, Problem{Kind: StaleBinding, Message: "also_passes of its binding: " + err.Message, Next: fmt.Sprintf(nextReview, binding.Func)})
			return
		}
		arguments = append(arguments, extra...)
	}
	for _, pinned := range binding.Appendices {
		more, ok := c.matchAppendix(r, binding, pinned)
		if !ok {
			return
		}
		arguments = append(arguments, more...)
		call.Consults = append(call.Consults, c.Model.Appendix(pinned.Number).Name())
	}
	call.Arguments, call.Reading = arguments, binding.Reading
	for _, argument := range arguments {
		call.Reading = strings.ReplaceAll(call.Reading, "{"+argument.Name+"}", argument.String())
		if argument.Appendix != nil {
			call.Consults = append(call.Consults, argument.Appendix.Name())
		}
	}
	if r.Item.General {
		r.Scope = runtime.RequiredTables
	} else {
		call.Reads = []*runtime.Column{r.Item.Field}
	}
	for _, name := range binding.Reads {
		if field := c.field(name); field != nil {
			call.Reads = append(call.Reads, field)
		} else {
			c.badSpec(specdata.BindingsFile, "the binding for %s reads %s, which is neither an item nor in spec/layout.toml", binding.Rule, name)
		}
	}
	for i, field := range call.Reads {
		if old := c.leftBehind(field); old != nil {
			call.Reads[i] = old
			c.note(Problem{
				Kind: MovedItem, Line: r.Line, Rule: r.ID(), Next: fmt.Sprintf("make extended.%s read %s", binding.Func, field),
				Message: fmt.Sprintf("its hand-written check still reads %s, and so is not checked in a database that has only %s", old, field),
			})
		}
	}
	r.Status, r.Stated = runtime.Extended, call
	c.needsFormOf[r] = c.field(binding.NeedsFormOf)
	if binding.NeedsFormOf != "" && c.needsFormOf[r] == nil {
		c.note(Problem{
			Kind: BadSpec, Line: r.Line, Rule: r.ID(), Next: "correct or delete needs_form_of in the entry for extended." + binding.Func,
			Message: fmt.Sprintf("needs_form_of names %s, which is no column, so the check runs on values of any form", binding.NeedsFormOf),
		})
	}
}

func (c *compiler) matchAppendix(r *model.Rule, binding specdata.Binding, pinned specdata.PinnedAppendix) ([]rule.Argument, bool) {
	problem := Problem{Kind: StaleBinding, Next: fmt.Sprintf(nextReview, binding.Func)}
	appendix := c.Model.Appendix(pinned.Number)
	if appendix == nil {
		problem.Message = fmt.Sprintf("its hand-written check carries out Appendix %d, which is gone", pinned.Number)
		c.breakRule(r, problem)
		return nil, false
	}
	wording, text := grammar.NormalizeFormulas(c.expand(pinned.Text)), grammar.NormalizeFormulas(appendix.Prose)
	arguments, err := grammar.MatchPinned(wording, text, c.scope(nil))
	if err == nil {
		err = grammar.CheckSymbols(wording, text)
	}
	if err != nil {
		problem.Message = fmt.Sprintf("its hand-written check carries out %s (line %d), which was reworded: %s", appendix.Name(), appendix.Line, err.Message)
		problem.Text, problem.Offset = text, err.Offset
		c.breakRule(r, problem)
	}
	return arguments, err == nil
}

var pendingEntry = entryKind{StaleBinding, specdata.BindingsFile, asPrinted, "a pending mark no longer applies", "update or delete the entry in spec/bindings.toml"}

func (c *compiler) postponeRules() {
	for _, pending := range c.spec.Bindings.Pending {
		if strings.TrimSpace(pending.Reason) == "" || (pending.Item == "") != (pending.Sentence == "") {
			c.badSpec(specdata.BindingsFile, "pending rule %s needs a reason, and an item together with its sentence", pending.Rule)
			continue
		}
		switch match := c.findPending(pending); {
		case match.state == gone:
			c.note(c.staleEntry(pendingEntry, pending.Pin, match))
		case match.state != kept:
			c.breakRule(match.rule, c.staleEntry(pendingEntry, pending.Pin, match))
		case pending.Text != "" && !grammar.Says(match.rule.Text, pending.Text):
			c.breakRule(match.rule, Problem{Kind: StaleBinding, Message: fmt.Sprintf("it was marked pending when it said %q", pending.Text), Next: pendingEntry.next})
		case match.rule.Status == "":
			match.rule.Status, match.rule.Postponed = runtime.Pending, pending.Reason
		}
	}
}

// findPending also accepts the entries of release 0.1.0, which identify a rule only by its number.
func (c *compiler) findPending(pending specdata.Pending) ruleMatch {
	if pending.Sentence != "" {
		return c.findRule(pending.Pin, asPrinted)
	}
	r := c.Model.Rule(pending.Rule)
	if r == nil {
		return ruleMatch{state: gone}
	}
	c.note(Problem{
		Kind: StaleBinding, File: specdata.BindingsFile, Rule: pending.Rule,
		Message: "its pending mark has no sentence, so it would pass to any rule that took this number",
		Entry:   "# in spec/bindings.toml, in the place of the entry's rule\n" + c.pinLines(r, asPrinted),
	})
	return ruleMatch{state: kept, rule: r}
}

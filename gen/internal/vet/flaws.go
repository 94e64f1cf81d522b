package vet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/logic"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
)

// flaw is a proof that a rule cannot mean what its author meant.
type flaw struct {
	message string
	// gated is set where the sentence makes sense, but not in the notices that it is run on.
	gated bool
}

// inquiry is the questions about one rule.
type inquiry struct {
	model *model.Model
	rule  *model.Rule
	gates []logic.Gate
	parts
}

func newInquiry(m *model.Model, r *model.Rule) *inquiry {
	q := &inquiry{model: m, rule: r, gates: logic.Gates(m, r)}
	q.collect(r.Expr, func(test rule.Expr) rule.Expr { return test })
	return q
}

func (q *inquiry) possible(test rule.Expr, gates []logic.Gate) bool {
	_, possible := logic.Solve(q.rule, test, logic.Past(gates))
	return possible
}

// obstacle reports whether a test is never met past the gates, and gives the reasons of those that this needs.
func (q *inquiry) obstacle(test rule.Expr, gates []logic.Gate) (reasons string, impossible bool) {
	if q.possible(test, gates) {
		return "", false
	}
	var needed []string
	for i := len(gates) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(gates), i, i+1); q.possible(test, fewer) {
			needed = slices.Insert(needed, 0, gates[i].Reason)
		} else {
			gates = fewer
		}
	}
	return strings.Join(needed, ", and "), true
}

func (q *inquiry) disprove(test rule.Expr, gates []logic.Gate, message string) *flaw {
	reasons, impossible := q.obstacle(test, gates)
	switch {
	case !impossible:
		return nil
	case reasons == "":
		return &flaw{message: message}
	}
	return &flaw{message + " where the rule is run, since " + reasons, true}
}

// flaw returns the first flaw that can be proved, or nil.
func (q *inquiry) flaw() *flaw {
	fires := logic.Fails(q.rule.Expr)
	for _, condition := range q.conditions {
		verdict := "it holds a condition that cannot be met"
		if !q.possible(condition.situation, q.gates) {
			if !q.possible(fires, q.gates) {
				verdict = "it can never fire, for its condition cannot be met"
			}
			return q.disprove(condition.situation, q.gates, verdict+": it is never so that "+rule.Describe(condition.test))
		}
	}
	for _, choice := range q.alternatives {
		if found := q.disprove(choice.situation, nil, "it holds a condition that cannot be met: the alternative that "+rule.Describe(choice.test)+" never applies"); found != nil {
			return found
		}
	}
	// To repeat what an early exit reports is needless, but no fault goes unreported by it.
	silent := slices.DeleteFunc(slices.Clone(q.gates), func(gate logic.Gate) bool { return gate.Reported })
	if found := q.disprove(fires, silent, "it can never fire: nothing fails the demand that "+rule.Requirement(q.rule.Stated)); found != nil {
		return found
	}
	if found := q.disprove(q.meetable(q.rule.Expr), q.gates, "it always fires: no value meets the demand that "+rule.Requirement(q.rule.Stated)); found != nil {
		return found
	}
	for _, demand := range q.demands {
		if found := q.disprove(demand.within(q.meetable(demand.test)), nil, "it always fires where it applies: no value meets the demand that "+rule.Requirement(demand.test)); found != nil {
			return found
		}
		if found := q.disprove(demand.situation, nil, "a part of it can never fire: nothing that it applies to fails the demand that "+rule.Requirement(demand.test)); found != nil {
			return found
		}
	}
	return nil
}

// meetable asks for a demand to be met. Leaving the item blank does not count, unless the demand speaks of that.
func (q *inquiry) meetable(demand rule.Expr) rule.Expr {
	own := rule.Provided{Field: q.rule.Item.Field}
	for node := range rule.Walk(demand) {
		list, isList := node.(rule.OneOf)
		not, negated := node.(rule.Not)
		if isList && list.OrBlank || negated && slices.Contains(rule.Fields(not), own.Field) && mentionsPresence(not, own) {
			return logic.Met(demand)
		}
	}
	if !slices.Contains(rule.Fields(demand), own.Field) {
		return logic.Met(demand)
	}
	return rule.All{own, logic.Met(demand)}
}

func mentionsPresence(test rule.Expr, own rule.Provided) bool {
	for node := range rule.Walk(test) {
		if provided, ok := node.(rule.Provided); ok && provided == own {
			return true
		}
	}
	return false
}

// remarks lists what is odd about a rule without a flaw, but may well be meant.
func (q *inquiry) remarks() (remarks []string) {
	if reasons, impossible := q.obstacle(logic.Fails(q.rule.Expr), q.gates); impossible {
		remarks = append(remarks, "it adds no finding, since "+reasons)
	}
	unreached := false
	for _, choice := range slices.Concat(q.alternatives, q.symbols) {
		if reasons, impossible := q.obstacle(choice.situation, q.gates); impossible && reasons != "" {
			remarks = append(remarks, "it is not run when "+rule.Describe(choice.test)+", since "+reasons)
			unreached = true
		}
	}
	for node := range rule.Walk(q.rule.Stated) {
		if named, isList := node.(rule.OneOf); isList && named.Field.Item != 0 && !unreached {
			remarks = append(remarks, q.unlisted(named)...)
		}
	}
	return slices.Compact(remarks)
}

func (q *inquiry) unlisted(named rule.OneOf) (remarks []string) {
	for _, other := range q.model.ItemOf(named.Field).Rules {
		listed, isList := other.Stated.(rule.OneOf)
		for _, symbol := range named.Symbols {
			if isList && listed.Field == named.Field && !slices.Contains(listed.Symbols, symbol) {
				remarks = append(remarks, "it names "+strconv.Quote(symbol)+", which rule "+other.ID()+" does not allow")
			}
		}
	}
	return remarks
}

package vet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/logic"
	"github.com/srsval/srsval/gen/internal/model"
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

func newInquiry(m *model.Model, rule *model.Rule) *inquiry {
	q := &inquiry{model: m, rule: rule, gates: logic.Gates(m, rule)}
	q.collect(rule.Expr, func(test model.Expr) model.Expr { return test })
	return q
}

func (q *inquiry) possible(test model.Expr, gates []logic.Gate) bool {
	_, possible := logic.Solve(q.rule, test, logic.Past(gates))
	return possible
}

// obstacle reports whether a test is never met past the gates, and gives the reasons of those that this needs.
func (q *inquiry) obstacle(test model.Expr, gates []logic.Gate) (reasons string, impossible bool) {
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

func (q *inquiry) disprove(test model.Expr, gates []logic.Gate, message string) *flaw {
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
			return q.disprove(condition.situation, q.gates, verdict+": it is never so that "+model.Describe(condition.test))
		}
	}
	for _, choice := range q.alternatives {
		if found := q.disprove(choice.situation, nil, "it holds a condition that cannot be met: the alternative that "+model.Describe(choice.test)+" never applies"); found != nil {
			return found
		}
	}
	// To repeat what an early exit reports is needless, but no fault goes unreported by it.
	silent := slices.DeleteFunc(slices.Clone(q.gates), func(gate logic.Gate) bool { return gate.Reported })
	if found := q.disprove(fires, silent, "it can never fire: nothing fails the demand that "+model.Demand(q.rule.Stated)); found != nil {
		return found
	}
	if found := q.disprove(q.meetable(q.rule.Expr), q.gates, "it always fires: no value meets the demand that "+model.Demand(q.rule.Stated)); found != nil {
		return found
	}
	for _, demand := range q.demands {
		if found := q.disprove(demand.within(q.meetable(demand.test)), nil, "it always fires where it applies: no value meets the demand that "+model.Demand(demand.test)); found != nil {
			return found
		}
		if found := q.disprove(demand.situation, nil, "a part of it can never fire: nothing that it applies to fails the demand that "+model.Demand(demand.test)); found != nil {
			return found
		}
	}
	return nil
}

// meetable asks for a demand to be met. Leaving the item blank does not count, unless the demand speaks of that.
func (q *inquiry) meetable(demand model.Expr) model.Expr {
	own := model.Provided{Field: q.rule.Item.Field}
	for node := range model.Walk(demand) {
		list, isList := node.(model.OneOf)
		not, negated := node.(model.Not)
		if isList && list.OrBlank || negated && slices.Contains(model.Fields(not), own.Field) && mentionsPresence(not, own) {
			return logic.Met(demand)
		}
	}
	if !slices.Contains(model.Fields(demand), own.Field) {
		return logic.Met(demand)
	}
	return model.All{own, logic.Met(demand)}
}

func mentionsPresence(test model.Expr, own model.Provided) bool {
	for node := range model.Walk(test) {
		if provided, ok := node.(model.Provided); ok && provided == own {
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
			remarks = append(remarks, "it is not run when "+model.Describe(choice.test)+", since "+reasons)
			unreached = true
		}
	}
	for node := range model.Walk(q.rule.Stated) {
		if named, isList := node.(model.OneOf); isList && named.Field.Item != nil && !unreached {
			remarks = append(remarks, q.unlisted(named)...)
		}
	}
	return slices.Compact(remarks)
}

func (q *inquiry) unlisted(named model.OneOf) (remarks []string) {
	for _, other := range named.Field.Item.Rules {
		listed, isList := other.Stated.(model.OneOf)
		for _, symbol := range named.Symbols {
			if isList && listed.Field == named.Field && !slices.Contains(listed.Symbols, symbol) {
				remarks = append(remarks, "it names "+strconv.Quote(symbol)+", which rule "+other.ID()+" does not allow")
			}
		}
	}
	return remarks
}

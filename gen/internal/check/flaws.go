package check

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/rule"
)

// flaw is a proof that a rule cannot mean what its author meant.
type flaw struct {
	message string
	// outOfReach is set where the sentence makes sense, but not in the notices that it is run on.
	outOfReach bool
}

// prover asks the solver about one rule.
type prover struct {
	model         *model.Model
	rule          *model.Rule
	preconditions []solve.Precondition
	parts
}

func newProver(m *model.Model, r *model.Rule) *prover {
	p := &prover{model: m, rule: r, preconditions: solve.Preconditions(m, r, solve.EitherForm)}
	p.collect(r.Expr, func(tree rule.Expr) rule.Expr { return tree })
	return p
}

func (p *prover) possible(tree rule.Expr, preconditions []solve.Precondition) bool {
	return solve.Possible(p.rule, tree, solve.AllMet(preconditions))
}

// whyImpossible reports whether no row that meets the preconditions meets a tree. It gives the reasons of those that the proof needs.
func (p *prover) whyImpossible(tree rule.Expr, preconditions []solve.Precondition) (reasons string, impossible bool) {
	if p.possible(tree, preconditions) {
		return "", false
	}
	var needed []string
	for i := len(preconditions) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(preconditions), i, i+1); p.possible(tree, fewer) {
			needed = slices.Insert(needed, 0, preconditions[i].Reason)
		} else {
			preconditions = fewer
		}
	}
	return strings.Join(needed, ", and "), true
}

// disprove returns a flaw with the message if the tree is impossible, and otherwise nil.
func (p *prover) disprove(tree rule.Expr, preconditions []solve.Precondition, message string) *flaw {
	reasons, impossible := p.whyImpossible(tree, preconditions)
	switch {
	case !impossible:
		return nil
	case reasons == "":
		return &flaw{message: message}
	}
	return &flaw{message + " where the rule is run, since " + reasons, true}
}

// flaw returns the first flaw that can be proved, or nil.
func (p *prover) flaw() *flaw {
	fires := solve.Fails(p.rule.Expr)
	for _, condition := range p.conditions {
		if p.possible(condition.situation, p.preconditions) {
			continue
		}
		verdict := "it holds a condition that cannot be met"
		if !p.possible(fires, p.preconditions) {
			verdict = "it can never fire, for its condition cannot be met"
		}
		return p.disprove(condition.situation, p.preconditions, verdict+": it is never so that "+rule.Describe(condition.tree))
	}
	for _, choice := range p.alternatives {
		if found := p.disprove(choice.situation, nil, "it holds a condition that cannot be met: the alternative that "+rule.Describe(choice.tree)+" never applies"); found != nil {
			return found
		}
	}
	// A rule that only repeats what an early exit reports is needless, but it hides no fault.
	unreported := slices.DeleteFunc(slices.Clone(p.preconditions), func(precondition solve.Precondition) bool { return precondition.Reported })
	if found := p.disprove(fires, unreported, "it can never fire: nothing fails the demand that "+rule.Requirement(p.rule.Stated)); found != nil {
		return found
	}
	if found := p.disprove(p.meetable(p.rule.Expr), p.preconditions, "it always fires: no value meets the demand that "+rule.Requirement(p.rule.Stated)); found != nil {
		return found
	}
	for _, consequent := range p.consequents {
		if found := p.disprove(consequent.within(p.meetable(consequent.tree)), nil, "it always fires where it applies: no value meets the demand that "+rule.Requirement(consequent.tree)); found != nil {
			return found
		}
		if found := p.disprove(consequent.situation, nil, "a part of it can never fire: nothing that it applies to fails the demand that "+rule.Requirement(consequent.tree)); found != nil {
			return found
		}
	}
	return nil
}

// meetable is the goal that a consequent is met. A blank item does not count, unless the consequent mentions a blank.
func (p *prover) meetable(consequent rule.Expr) rule.Expr {
	own := rule.Provided{Field: p.rule.Item.Field}
	for node := range rule.Walk(consequent) {
		list, isList := node.(rule.OneOf)
		not, negated := node.(rule.Not)
		if isList && list.OrBlank || negated && slices.Contains(slices.Collect(rule.Walk(not)), rule.Expr(own)) {
			return solve.Met(consequent)
		}
	}
	if !slices.Contains(rule.Fields(consequent), own.Field) {
		return solve.Met(consequent)
	}
	return rule.All{own, solve.Met(consequent)}
}

// remarks lists what is odd about a rule without a flaw, but may well be meant.
func (p *prover) remarks() (remarks []string) {
	if reasons, impossible := p.whyImpossible(solve.Fails(p.rule.Expr), p.preconditions); impossible {
		remarks = append(remarks, "it adds no finding, since "+reasons)
	}
	unreached := false
	for _, choice := range slices.Concat(p.alternatives, p.symbols) {
		if reasons, impossible := p.whyImpossible(choice.situation, p.preconditions); impossible && reasons != "" {
			remarks = append(remarks, "it is not run when "+rule.Describe(choice.tree)+", since "+reasons)
			unreached = true
		}
	}
	for node := range rule.Walk(p.rule.Stated) {
		if named, isList := node.(rule.OneOf); isList && named.Field.Item != 0 && !unreached {
			remarks = append(remarks, p.unlisted(named)...)
		}
	}
	return slices.Compact(remarks)
}

func (p *prover) unlisted(named rule.OneOf) (remarks []string) {
	for _, other := range p.model.ItemOf(named.Field).Rules {
		listed, _ := other.Stated.(rule.OneOf)
		for _, symbol := range unlistedSymbols(named, listed) {
			remarks = append(remarks, "it names "+symbol+", which rule "+other.ID()+" does not allow")
		}
	}
	return remarks
}

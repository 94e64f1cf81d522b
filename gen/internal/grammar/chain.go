package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// part is a condition or a consequent, with the words that link it to the one before.
type part struct {
	span
	expr rule.Expr
	or   bool
	// apart is set by a comma or a repeated "if". tight is set where no word links the parts: "in the band ... for FSS".
	apart, tight bool
	// repeated is set after "and if".
	repeated bool
}

// chain reads parts joined by "and" and "or". Conditions may also stand side by side, or in a list with commas.
func (p *parser) chain(ofConditions bool, production func() rule.Expr) []part {
	var parts []part
	// A comma list is accepted only once its "and" or "or" has come. Until then, a comma may be the end of the chain.
	settled, end := 0, p.state
	for {
		var next part
		comma := false
		next.expr = p.first(func() rule.Expr {
			if parts != nil {
				next.apart = p.accept(",")
				next.or = p.peek().is("or")
				switch {
				case p.accept("and|or"):
					next.repeated = ofConditions && p.accept("if|when")
					next.apart = next.apart || next.repeated
				case ofConditions && next.apart:
					comma = true
				case ofConditions && (p.peek().is("in|for|with|above|below") || p.peek().is("operating") && p.ahead(1).is("in|with") && p.accept("operating")):
					next.tight = true
				default:
					return nil
				}
			}
			next.from = p.at
			return production()
		})
		if next.expr == nil {
			p.state = end
			return parts[:settled]
		}
		next.to = p.at
		parts = append(parts, next)
		if comma || next.tight && settled < len(parts)-1 {
			continue
		}
		for i := settled; i < len(parts)-1; i++ {
			parts[i].or = next.or && !parts[i].tight
		}
		settled, end = len(parts), p.state
	}
}

// grouped joins the parts with their "and" and "or". "And" binds tighter only where the wording shows it: each
// "or" follows a comma or has its own "if", or all alternatives open with the same item. In the latter case, each
// alternative must continue with "and", unless what follows cannot apply to it. Otherwise it is ambiguous.
func (p *parser) grouped(parts []part) rule.Expr {
	var groups [][]part
	for i, next := range parts {
		if i == 0 || next.or {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], next)
	}
	if len(groups) > 1 && len(groups) < len(parts) {
		marked, parallel := true, true
		for i, group := range groups {
			marked = marked && (i == 0 || group[0].apart)
			parallel = parallel && sameFields(group[0].expr, groups[0][0].expr) && (len(group) > 1 || p.cannotApply(parts[len(parts)-1].expr, group[0].expr))
		}
		conflicting := slices.ContainsFunc(parts[1:], func(next part) bool { return !next.or && next.apart })
		if conflicting || !marked && !parallel {
			p.ambiguous(groups[1][0].from, whichGrouping)
		}
	}
	exprOf := func(member part) rule.Expr { return member.expr }
	return rule.Or(lists.Map(groups, func(group []part) rule.Expr { return rule.And(lists.Map(group, exprOf)...) })...)
}

// cannotApply reports whether a condition is about an item that the notices of a case do not have.
func (p *parser) cannotApply(condition, noticeCase rule.Expr) bool {
	return slices.ContainsFunc(rule.Fields(condition), func(field *runtime.Column) bool {
		applies := p.noticeTypeOf(field)
		return applies != nil && exclusive(applies, noticeCase)
	})
}

// series reads parts with a separator between them. It does not consume a separator that no part follows.
func (p *parser) series(join func(...rule.Expr) rule.Expr, separator string, part func() rule.Expr) rule.Expr {
	var parts []rule.Expr
	for next := p.first(part); next != nil; next = p.first(p.after(separator, part)) {
		parts = append(parts, next)
	}
	return joined(join, parts...)
}

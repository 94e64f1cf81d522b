package prose

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
)

// part is a condition or a demand, with what links it to the one before.
type part struct {
	span
	test rule.Expr
	or   bool
	// apart is set by a comma or a repeated "if", and tight for parts side by side: "in the band ... for FSS".
	apart, tight bool
	// repeated is set after "and if".
	repeated bool
}

// chain reads parts joined by "and" and "or". Conditions may also stand side by side, or in a list with commas.
func (p *parser) chain(ofConditions bool, production func() rule.Expr) []part {
	var parts []part
	// A list counts only once its "and" or "or" has come; until then, its commas may end the chain.
	settled, end := 0, p.state
	for {
		var next part
		comma := false
		next.test = p.first(func() rule.Expr {
			if parts != nil {
				next.apart = p.say(",")
				next.or = p.peek().is("or")
				switch {
				case ofConditions && p.say("and / or"):
					next.or = true
				case ofConditions && p.peek().is("but") && p.ahead(1).is("item|this|the") && p.say("but"):
					next.apart = true
				case p.say("and|or"):
					next.repeated = ofConditions && p.say("if|when")
					next.apart = next.apart || next.repeated
				case ofConditions && next.apart:
					comma = true
				case ofConditions && (p.peek().is("in|for|with|above|below") || p.peek().is("operating") && p.ahead(1).is("in|with") && p.say("operating")):
					next.tight = true
				default:
					return nil
				}
			}
			next.from = p.at
			return production()
		})
		if next.test == nil {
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

// grouped joins the parts. "And" binds tighter than "or" only where the wording shows it: by a comma
// or a second "if" before each "or", or by alternatives that open with the same item. Of those, each
// must go on with "and" or, if explained, close with a gloss.
func (p *parser) grouped(parts []part, explained bool) rule.Expr {
	groups := split(parts, true)
	if len(groups) > 1 && len(groups) < len(parts) {
		marked, parallel := true, true
		for i, group := range groups {
			marked = marked && (i == 0 || group[0].apart)
			parallel = parallel && sameFields(group[0].test, groups[0][0].test) && (len(group) > 1 || explained)
		}
		torn := slices.ContainsFunc(parts[1:], func(next part) bool { return !next.or && next.apart })
		if (torn || !marked && !parallel) && p.other(whichGrouping, groups[1][0].from) {
			return joinGroups(split(parts, false), rule.And, rule.Or)
		}
	}
	return joinGroups(groups, rule.Or, rule.And)
}

// split cuts the parts at each "or", or else at each "and".
func split(parts []part, atOr bool) (groups [][]part) {
	for i, next := range parts {
		if i == 0 || next.or == atOr {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], next)
	}
	return groups
}

func joinGroups(groups [][]part, outer, inner func(...rule.Expr) rule.Expr) rule.Expr {
	joined := make([]rule.Expr, len(groups))
	for i, group := range groups {
		tests := make([]rule.Expr, len(group))
		for j, member := range group {
			tests[j] = member.test
		}
		joined[i] = inner(tests...)
	}
	return outer(joined...)
}

// series reads parts with a separator between them. A separator that no part follows is left.
func (p *parser) series(join func(...rule.Expr) rule.Expr, separator string, part func() rule.Expr) rule.Expr {
	var parts []rule.Expr
	for next := p.first(part); next != nil; {
		parts = append(parts, next)
		next = p.first(func() rule.Expr {
			if !p.say(separator) {
				return nil
			}
			return part()
		})
	}
	if parts == nil {
		return nil
	}
	return join(parts...)
}

package diff

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/rule"
)

var columnName = regexp.MustCompile(`\b[a-z]\w*\.[a-z]\w*`)

// rename gives the columns in a text of the old edition their new names.
func (c *comparison) rename(text string) string {
	if len(c.newNames) == 0 {
		return text
	}
	return columnName.ReplaceAllStringFunc(text, func(name string) string { return cmp.Or(c.newNames[name], name) })
}

// equivalent reports whether an old and a new test are the same but for the order of their parts,
// the way that a range is put, and the names of renamed columns.
func (c *comparison) equivalent(before, after rule.Expr) bool {
	return fingerprint(rule.OutlineOf(normalised(before)), c.rename) == fingerprint(rule.OutlineOf(normalised(after)), strings.Clone)
}

func normalised(test rule.Expr) rule.Expr {
	return rule.Rewrite(test, func(node rule.Expr) rule.Expr {
		switch node := node.(type) {
		case rule.Between:
			return rule.And(limit(node.Value, node.Low, rule.AtLeast, rule.Above), limit(node.Value, node.High, rule.AtMost, rule.Below))
		case rule.OneOf:
			node.Symbols = asSet(node.Symbols)
			return node
		case rule.NumberIn:
			node.Numbers = asSet(node.Numbers)
			return node
		case rule.Length:
			node.Lengths = asSet(node.Lengths)
			return node
		case rule.Characters:
			node.Set = string(asSet([]rune(node.Set)))
			return node
		}
		return node
	})
}

func limit(value rule.Operand, bound rule.Bound, inclusive, exclusive rule.Relation) rule.Expr {
	test := rule.Compare{Left: value, Relation: exclusive, Right: rule.Constant(bound.Limit)}
	if bound.Inclusive {
		test.Relation = inclusive
	}
	return test
}

func asSet[T cmp.Ordered](list []T) []T { return slices.Compact(slices.Sorted(slices.Values(list))) }

func fingerprint(outline rule.Outline, rename func(string) string) string {
	var parts []string
	for _, attribute := range outline.Attributes {
		parts = append(parts, attribute.Name+"="+rename(attribute.Value))
	}
	for _, part := range outline.Parts {
		parts = append(parts, fingerprint(part, rename))
	}
	if outline.Kind == "All" || outline.Kind == "Any" {
		parts = asSet(parts)
	}
	return outline.Kind + "(" + strings.Join(parts, ",") + ")"
}

// role is the part that a test plays in its rule.
type role struct {
	name, prefix string
	say          func(rule.Expr) string
}

var (
	requirement = role{"requirement", "", rule.Requirement}
	condition   = role{"condition", "condition: ", rule.Describe}
)

func (r role) quote(test rule.Expr) string { return "[" + r.say(test) + "]" }

// differences words how two tests differ, as near to the leaves as they have the same shape.
func (c *comparison) differences(before, after rule.Expr, as role) []string {
	if c.equivalent(before, after) {
		return nil
	}
	old, now := rule.OutlineOf(before), rule.OutlineOf(after)
	oldIf, wasConditional := before.(rule.If)
	newIf, isConditional := after.(rule.If)
	switch {
	case wasConditional && isConditional:
		return append(c.differences(oldIf.Condition, newIf.Condition, condition), c.differences(oldIf.Then, newIf.Then, as)...)
	case wasConditional:
		return append([]string{"condition removed " + condition.quote(oldIf.Condition)}, c.differences(oldIf.Then, after, as)...)
	case isConditional:
		return append([]string{"condition added " + condition.quote(newIf.Condition)}, c.differences(before, newIf.Then, as)...)
	case old.Kind != now.Kind || len(old.Parts) != len(now.Parts) || len(old.Attributes) != len(now.Attributes):
		return []string{as.name + " " + arrow(as.quote(before), as.quote(after))}
	}
	var details []string
	for _, detail := range c.changedAttributes(old.Attributes, now.Attributes) {
		details = append(details, as.prefix+detail)
	}
	for i, part := range rule.Parts(before) {
		details = append(details, c.differences(part, rule.Parts(after)[i], as.within(before))...)
	}
	return details
}

// within gives the role of a connective's parts, which under a negation say the opposite.
func (r role) within(connective rule.Expr) role {
	if _, negated := connective.(rule.Not); negated {
		say := r.say
		r.say = func(test rule.Expr) string { return say(rule.Negate(test)) }
	}
	return r
}

func (c *comparison) changedAttributes(before, after []rule.Attribute) (details []string) {
	for i, now := range after {
		was := c.rename(before[i].Value)
		oldList, wasList := elements(was)
		newList, isList := elements(now.Value)
		switch {
		case was == now.Value:
		case now.Bound != "":
			words := map[string]string{"true": "inclusive", "false": "exclusive"}
			details = append(details, now.Bound+" "+arrow(words[was], words[now.Value]))
		case wasList && isList && membership(now.Name, oldList, newList) != nil:
			details = append(details, membership(now.Name, oldList, newList)...)
		default:
			details = append(details, now.Name+" "+arrow(was, now.Value))
		}
	}
	return details
}

// elements takes a JSON list apart.
func elements(value string) (texts []string, isList bool) {
	var list []json.RawMessage
	isList = json.Unmarshal([]byte(value), &list) == nil
	for _, element := range list {
		texts = append(texts, string(element))
	}
	return texts, isList
}

package diff

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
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
func (c *comparison) equivalent(before, after model.Expr) bool {
	return fingerprint(model.OutlineOf(normalised(before)), c.rename) == fingerprint(model.OutlineOf(normalised(after)), strings.Clone)
}

func normalised(test model.Expr) model.Expr {
	return model.Rewrite(test, func(node model.Expr) model.Expr {
		switch node := node.(type) {
		case model.Between:
			return model.And(limit(node.Value, node.Low, model.AtLeast, model.Above), limit(node.Value, node.High, model.AtMost, model.Below))
		case model.OneOf:
			node.Symbols = asSet(node.Symbols)
			return node
		case model.NumberIn:
			node.Numbers = asSet(node.Numbers)
			return node
		case model.Length:
			node.Lengths = asSet(node.Lengths)
			return node
		case model.Characters:
			node.Set = string(asSet([]rune(node.Set)))
			return node
		}
		return node
	})
}

func limit(value model.Operand, bound model.Bound, inclusive, exclusive model.Relation) model.Expr {
	test := model.Compare{Left: value, Relation: exclusive, Right: model.Constant(bound.Limit)}
	if bound.Inclusive {
		test.Relation = inclusive
	}
	return test
}

func asSet[T cmp.Ordered](list []T) []T { return slices.Compact(slices.Sorted(slices.Values(list))) }

func fingerprint(outline model.Outline, rename func(string) string) string {
	var parts []string
	for _, attribute := range outline.Attributes {
		parts = append(parts, attribute.Name+"="+rename(attribute.Value))
	}
	for _, part := range outline.Parts {
		parts = append(parts, fingerprint(part, rename))
	}
	if outline.Test == "All" || outline.Test == "Any" {
		parts = asSet(parts)
	}
	return outline.Test + "(" + strings.Join(parts, ",") + ")"
}

// role is the part that a test plays in its rule.
type role struct {
	name, prefix string
	say          func(model.Expr) string
}

var (
	requirement = role{"requirement", "", model.Demand}
	condition   = role{"condition", "condition: ", model.Describe}
)

func (r role) quote(test model.Expr) string { return "[" + r.say(test) + "]" }

// differences words how two tests differ, as near to the leaves as they have the same shape.
func (c *comparison) differences(before, after model.Expr, as role) []string {
	if c.equivalent(before, after) {
		return nil
	}
	old, now := model.OutlineOf(before), model.OutlineOf(after)
	oldIf, wasConditional := before.(model.If)
	newIf, isConditional := after.(model.If)
	switch {
	case wasConditional && isConditional:
		return append(c.differences(oldIf.Condition, newIf.Condition, condition), c.differences(oldIf.Then, newIf.Then, as)...)
	case wasConditional:
		return append([]string{"condition removed " + condition.quote(oldIf.Condition)}, c.differences(oldIf.Then, after, as)...)
	case isConditional:
		return append([]string{"condition added " + condition.quote(newIf.Condition)}, c.differences(before, newIf.Then, as)...)
	case old.Test != now.Test || len(old.Parts) != len(now.Parts) || len(old.Attributes) != len(now.Attributes):
		return []string{as.name + " " + arrow(as.quote(before), as.quote(after))}
	}
	var details []string
	for _, detail := range c.changedAttributes(old.Attributes, now.Attributes) {
		details = append(details, as.prefix+detail)
	}
	for i, part := range model.Parts(before) {
		details = append(details, c.differences(part, model.Parts(after)[i], as.within(before))...)
	}
	return details
}

// within gives the role of a connective's parts, which under a negation say the opposite.
func (r role) within(connective model.Expr) role {
	if _, negated := connective.(model.Not); negated {
		say := r.say
		r.say = func(test model.Expr) string { return say(model.Negate(test)) }
	}
	return r
}

func (c *comparison) changedAttributes(before, after []model.Attribute) (details []string) {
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

package diff

import (
	"cmp"
	"encoding/json"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// renamed gives the columns in a tree of the old edition their new names.
func (c *comparison) renamed(tree rule.Expr) rule.Expr {
	if len(c.newFields) == 0 {
		return tree
	}
	return rule.MapFields(tree, func(field *runtime.Column) *runtime.Column { return cmp.Or(c.newFields[nameOf(field)], field) })
}

func nameOf(field *runtime.Column) string {
	if field == nil {
		return ""
	}
	return field.String()
}

// equivalent reports whether an old and a new tree are equal but for the order of their parts and lists,
// the way that a range is put, and the names of renamed columns.
func (c *comparison) equivalent(before, after rule.Expr) bool {
	return rule.Same(rule.Rewrite(c.renamed(before), canonical), rule.Rewrite(after, canonical))
}

// canonical gives equivalent nodes one form.
func canonical(node rule.Expr) rule.Expr {
	switch node := node.(type) {
	case nil:
		return nil
	case rule.All, rule.Any:
		parts := slices.SortedFunc(slices.Values(rule.Parts(node)), func(a, b rule.Expr) int { return cmp.Compare(rule.Key(a), rule.Key(b)) })
		return rule.WithParts(node, slices.CompactFunc(parts, rule.Same))
	case rule.Between:
		return canonical(rule.All{limit(node.Value, node.Low, rule.AtLeast, rule.Above), limit(node.Value, node.High, rule.AtMost, rule.Below)})
	}
	// Every list in a predicate is a set.
	for i := range rule.Parameters(node) {
		parameter := rule.Parameters(node)[i]
		switch list := parameter.Value.(type) {
		case []string:
			node = parameter.With(asSet(list)).(rule.Expr)
		case []float64:
			node = parameter.With(asSet(list)).(rule.Expr)
		case []int:
			node = parameter.With(asSet(list)).(rule.Expr)
		case string:
			if parameter.Name == "characters" {
				node = parameter.With(string(asSet([]rune(list)))).(rule.Expr)
			}
		}
	}
	return node
}

func limit(value rule.Operand, bound rule.Bound, inclusive, exclusive rule.Relation) rule.Expr {
	comparison := rule.Compare{Left: value, Relation: exclusive, Right: rule.Constant(bound.Limit)}
	if bound.Inclusive {
		comparison.Relation = inclusive
	}
	return comparison
}

func asSet[T cmp.Ordered](list []T) []T { return slices.Compact(slices.Sorted(slices.Values(list))) }

// role is the part that a tree plays in its rule.
type role struct {
	name, prefix string
	print        func(rule.Expr) string
}

var (
	requirement = role{"requirement", "", rule.Requirement}
	condition   = role{"condition", "condition: ", rule.Describe}
)

func (r role) quote(tree rule.Expr) string { return "[" + r.print(tree) + "]" }

// within gives the role of a connective's parts, which under a negation say the opposite.
func (r role) within(connective rule.Expr) role {
	if _, negated := connective.(rule.Not); negated {
		positive := r.print
		r.print = func(tree rule.Expr) string { return positive(rule.Negate(tree)) }
	}
	return r
}

// differences describes how two trees differ, as near to the leaves as they have the same shape. It is nil
// only for equivalent trees, whatever the printers make of them.
func (c *comparison) differences(before, after rule.Expr, as role) []string {
	if c.equivalent(before, after) {
		return nil
	}
	if details := c.innerDifferences(before, after, as); details != nil {
		return details
	}
	return []string{as.name + " " + arrow(as.quote(before), as.quote(after))}
}

// innerDifferences returns nil for trees that have different shapes.
func (c *comparison) innerDifferences(before, after rule.Expr, as role) (details []string) {
	old, now := rule.OutlineOf(c.renamed(before)), rule.OutlineOf(after)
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
		return nil
	}
	for _, detail := range changedAttributes(old.Attributes, now.Attributes) {
		details = append(details, as.prefix+detail)
	}
	for i, part := range rule.Parts(before) {
		details = append(details, c.differences(part, rule.Parts(after)[i], as.within(before))...)
	}
	return details
}

func changedAttributes(before, after []rule.Attribute) (details []string) {
	for i, now := range after {
		was := before[i].Value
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

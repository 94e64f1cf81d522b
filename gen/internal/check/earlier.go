package check

import (
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/model"
)

// Earlier is the rules of the edition before, by the name of their item.
type Earlier map[string][]emit.Traced

// EarlierInTrace reads the edition that a trace was written for.
func EarlierInTrace(page []byte) Earlier {
	earlier := Earlier{}
	for _, rule := range emit.ReadTrace(page) {
		earlier[rule.Item] = append(earlier[rule.Item], rule)
	}
	return earlier
}

// EarlierOf returns the rules of a model.
func EarlierOf(m *model.Model) Earlier {
	earlier := Earlier{}
	for rule := range m.Rules() {
		name := rule.Item.Name
		earlier[name] = append(earlier[name], emit.Traced{Item: name, ID: rule.ID(), Reading: rule.Reading(), Severity: rule.Severity.String()})
	}
	return earlier
}

var itemNumber = regexp.MustCompile(` \(item \d+\)`)

// sameReading ignores the numbers of items, since a renumbering makes no rule new.
func sameReading(a, b string) bool {
	plain := func(reading string) []string { return strings.Fields(itemNumber.ReplaceAllString(reading, "")) }
	return a == b || slices.Equal(plain(a), plain(b))
}

// alike returns the earlier rules of the item that have the same reading.
func (e Earlier) alike(rule *model.Rule) []emit.Traced {
	reading := rule.Reading()
	return slices.DeleteFunc(slices.Clone(e[rule.Item.Name]), func(old emit.Traced) bool { return !sameReading(old.Reading, reading) })
}

// Has reports whether the item had a rule with this reading and severity.
func (e Earlier) Has(rule *model.Rule) bool {
	return slices.ContainsFunc(e.alike(rule), func(old emit.Traced) bool { return old.Severity == rule.Severity.String() })
}

// Replaced returns the rule that had this one's number, unless that lives on under another.
func (e Earlier) Replaced(rule *model.Rule) (emit.Traced, bool) {
	for _, old := range e[rule.Item.Name] {
		livesOn := func(other *model.Rule) bool { return other != rule && sameReading(old.Reading, other.Reading()) }
		if old.ID == rule.ID() && !slices.ContainsFunc(rule.Item.Rules, livesOn) {
			return old, true
		}
	}
	return emit.Traced{}, false
}

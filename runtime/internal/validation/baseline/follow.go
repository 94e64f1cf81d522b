package baseline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/identity"
	"github.com/srsval/srsval/runtime"
)

// follow returns the file's entries with the numbers that their rules have in this edition. An entry of a removed
// rule keeps its number and states its identity, so that it accepts nothing of a rule that has taken the number.
func follow(file *File, catalogue *runtime.Catalogue, rules identity.Index) []Entry {
	entries := slices.Clone(file.Entries)
	for i := range entries {
		entry := &entries[i]
		wanted := cmp.Or(entry.RuleIdentity, entry.Rule)
		// In a baseline of this very edition, a number alone is a present one. It may have been typed in.
		if entry.RuleIdentity == "" && file.SHA256 == catalogue.SHA256 {
			wanted = rules.Of(entry.Rule)
		}
		id, exists := rules.ID(wanted)
		if exists && (entry.RuleIdentity == "" || rules.Of(id) == wanted) {
			entry.Rule, entry.RuleIdentity = id, stated(id, rules.Of(id))
		} else {
			entry.RuleIdentity = wanted
		}
	}
	return entries
}

// stated is the identity as an entry has it: "" where it is the rule's number.
func stated(id, ruleIdentity string) string {
	if ruleIdentity == id {
		return ""
	}
	return ruleIdentity
}

// movedColumns maps each column that an item has left to the one that it is in now.
func movedColumns(catalogue *runtime.Catalogue) map[string]string {
	moved := map[string]string{}
	for _, item := range catalogue.Items {
		for _, former := range item.FormerColumns {
			moved[former] = item.Column.String()
		}
	}
	return moved
}

// nested reports whether one key holds all the parts of the other, as those of a row and of a row below it do.
func nested(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	long := strings.Split(b, keySeparator)
	return a == "" || !slices.ContainsFunc(strings.Split(a, keySeparator), func(part string) bool { return !slices.Contains(long, part) })
}

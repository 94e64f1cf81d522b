package cases

import (
	"strings"

	"github.com/srsval/srsval/internal/identity"
	"github.com/srsval/srsval/runtime"
)

// For returns every case, with the ids that its rules have in the catalogue: the files name rules by identity.
// A case about a removed rule is left out, and so is what other cases expect of that rule.
func For(catalogue *runtime.Catalogue) (list []Case) {
	rules := identity.NewIndex(catalogue)
	border, _ := rules.ID(BorderRule)
	for _, c := range stored() {
		name, exists := follow(rules, c.Name, " ")
		only, onlyExists := rules.ID(c.Only)
		if !exists || !onlyExists {
			continue
		}
		c.StoredName, c.Name, c.Only, c.borderRule = c.Name, name, only, border
		c.Want, c.Unchecked, c.Checked = followAll(rules, c.Want), followAll(rules, c.Unchecked), followAll(rules, c.Checked)
		c.SQL = refilled(c.SQL, fillings())
		list = append(list, c)
	}
	return list
}

// follow replaces the identity before the separator with the rule's id.
func follow(rules identity.Index, text, separator string) (followed string, exists bool) {
	first, _, _ := strings.Cut(text, separator)
	id, exists := rules.ID(first)
	return id + text[len(first):], exists
}

// followAll is follow for rules with or without a severity. It drops those that were removed.
func followAll(rules identity.Index, texts []string) (kept []string) {
	for _, text := range texts {
		if followed, exists := follow(rules, text, ":"); exists {
			kept = append(kept, followed)
		}
	}
	return kept
}

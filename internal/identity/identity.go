// Package identity translates between a rule's identity, which it keeps through all editions, and its present id.
package identity

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Index knows the rules of one catalogue. A name that it does not know, such as db/orphan, stands for itself.
type Index struct {
	ids, identities map[string]string
	removed         []string
}

// NewIndex indexes the rules of the document. The identity of advice is its id.
func NewIndex(catalogue *runtime.Catalogue) Index {
	index := Index{ids: map[string]string{}, identities: map[string]string{}, removed: catalogue.Removed}
	for _, item := range catalogue.Items {
		for _, rule := range item.Rules {
			identity := cmp.Or(rule.Identity, rule.ID)
			index.ids[identity], index.identities[rule.ID] = rule.ID, identity
		}
	}
	return index
}

// Of returns the identity of the rule that has the id now.
func (x Index) Of(id string) string { return cmp.Or(x.identities[id], id) }

// ID returns the present id of the rule with that identity, or false if the rule was removed.
func (x Index) ID(identity string) (id string, exists bool) {
	return cmp.Or(x.ids[identity], identity), !slices.Contains(x.removed, identity)
}

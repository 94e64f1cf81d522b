package audit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// find returns the rules that the ids name, each once, or an error for every id that names none.
func (t *Trail) find(ids []string) (found []*entry, err error) {
	// A field's name of several words may have been typed without quotes.
	if whole := t.match(selection.Normalize(strings.Join(ids, " "))); whole != nil {
		return whole, nil
	}
	for _, id := range ids {
		matches := t.match(selection.Normalize(id))
		if matches == nil {
			err = errors.Join(err, t.unknown(id))
		}
		for _, match := range matches {
			if !slices.Contains(found, match) {
				found = append(found, match)
			}
		}
	}
	return found, err
}

// match tries the meanings of an id from the narrowest to the widest.
func (t *Trail) match(id string) (matches []*entry) {
	var items []*runtime.Item
	for _, e := range t.entries {
		items = append(items, e.Item)
	}
	items = selection.ItemsNamed(slices.Compact(items), id)
	named := func(column *runtime.Column) bool { return slices.Contains(selection.ColumnNames(column), id) }
	for _, refersTo := range []func(*entry) bool{
		func(e *entry) bool { return e.ID == id },
		func(e *entry) bool { return strings.HasPrefix(e.ID, id+"/") || strings.HasPrefix(e.ID, id+".") },
		func(e *entry) bool { return slices.Contains(items, e.Item) },
		func(e *entry) bool { return slices.ContainsFunc(e.Reads, named) }, // a column that is no item
	} {
		for _, e := range slices.Concat(t.entries, t.structure) {
			if refersTo(e) {
				matches = append(matches, e)
			}
		}
		if matches != nil {
			break
		}
	}
	return matches
}

func (t *Trail) unknown(id string) error {
	advice := cmp.Or(selection.DidYouMean(id, t.ids()),
		`give a rule (1044/4), an item (1044), a column (e_ant.ant_diam), a field's name ("antenna diameter") or its place in Appendix 4 (A.7.f); srsval rules lists the rules`)
	return fmt.Errorf("there is no rule, item or column %q: %s", id, advice)
}

func (t *Trail) ids() (ids []string) {
	for _, e := range t.entries {
		ids = append(ids, e.ID)
		ids = append(ids, selection.Names(e.Item)...)
		for _, column := range e.Reads {
			ids = append(ids, selection.ColumnNames(column)...)
		}
	}
	for _, e := range t.structure {
		ids = append(ids, e.ID)
	}
	return ids
}

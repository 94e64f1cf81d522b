package audit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/srsval/srsval/runtime"
)

const maxSuggestions = 8

// find returns the rules that the ids name, each once, or an error for every id that names none.
func (t *Trail) find(ids []string) (found []*entry, err error) {
	for _, id := range ids {
		matches := t.match(normalize(id))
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

// normalize drops leading zeros too, which the names of the items' files have.
func normalize(id string) string {
	return strings.TrimLeft(strings.ToLower(strings.TrimSpace(id)), "0")
}

// match tries the meanings of an id from the narrowest to the widest.
func (t *Trail) match(id string) (matches []*entry) {
	named := func(column *runtime.Column) bool { return slices.Contains(columnNames(column), id) }
	for _, meant := range []func(*entry) bool{
		func(e *entry) bool { return e.ID == id },
		func(e *entry) bool { return strings.HasPrefix(e.ID, id+"/") || strings.HasPrefix(e.ID, id+".") },
		func(e *entry) bool { return e.Item != nil && named(e.Item.Column) },
		func(e *entry) bool { return slices.ContainsFunc(e.Reads, named) }, // a column that is no item
	} {
		for _, e := range slices.Concat(t.entries, t.structure) {
			if meant(e) {
				matches = append(matches, e)
			}
		}
		if matches != nil {
			break
		}
	}
	return matches
}

func columnNames(column *runtime.Column) (names []string) {
	if column == nil {
		return nil
	}
	for _, name := range append([]string{column.Name}, column.Aliases...) {
		names = append(names, strings.ToLower(column.Table.Name+"."+name), strings.ToLower(name))
	}
	return names
}

func (t *Trail) unknown(id string) error {
	advice := "give a rule (1044/4), an item (1044) or a column (e_ant.ant_diam); srsval rules lists the rules"
	if near := t.near(normalize(id)); near != nil {
		advice = "did you mean " + strings.Join(near, ", ") + "?"
	}
	return fmt.Errorf("there is no rule, item or column %q: %s", id, advice)
}

// near returns the ids that are fewest edits away, or that hold a name as a part. Among equals, those
// that start alike come first: the item of a rule's id is seldom the mistake.
func (t *Trail) near(id string) (nearest []string) {
	best := min(1+len(id)/4, len(id)-1)
	isName := len(id) > 2 && strings.ContainsFunc(id, unicode.IsLetter)
	for _, known := range t.ids() {
		distance := levenshtein.ComputeDistance(id, known)
		if isName && strings.Contains(known, id) {
			distance = 1
		}
		if distance < best {
			best, nearest = distance, nil
		}
		if distance == best && !slices.Contains(nearest, known) {
			nearest = append(nearest, known)
		}
	}
	slices.SortStableFunc(nearest, func(a, b string) int { return cmp.Compare(commonStart(b, id), commonStart(a, id)) })
	return nearest[:min(len(nearest), maxSuggestions)]
}

func (t *Trail) ids() (ids []string) {
	for _, e := range t.entries {
		ids = append(ids, e.ID, strconv.Itoa(e.Item.Number))
		for _, column := range append([]*runtime.Column{e.Item.Column}, e.Reads...) {
			ids = append(ids, columnNames(column)...)
		}
	}
	for _, e := range t.structure {
		ids = append(ids, e.ID)
	}
	return ids
}

func commonStart(a, b string) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

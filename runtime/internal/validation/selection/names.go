package selection

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/srsval/srsval/runtime"
)

// Normalize drops what does not tell names apart: letter case, runs of spaces, the spelling "-isation", and the zeros
// in front that the names of the items' files have.
func Normalize(name string) string {
	name = strings.Join(strings.Fields(strings.ToLower(name)), " ")
	return strings.TrimLeft(strings.ReplaceAll(name, "isation", "ization"), "0")
}

// ItemsNamed returns the items that have the name as their number, column, label or place in Appendix 4. A place may be
// today's or the document's, with or without dots, and brings the places below it.
func ItemsNamed(items []*runtime.Item, name string) (named []*runtime.Item) {
	name = Normalize(name)
	wanted := places(ap4Prefix.ReplaceAllString(name, ""))
	for _, meant := range []func(*runtime.Item) bool{
		func(item *runtime.Item) bool { return name != "" && slices.Contains(ownNames(item), name) },
		// Several places, as a report prints them, are one field's.
		func(item *runtime.Item) bool {
			return len(wanted) > 1 && slices.ContainsFunc(references(item), func(reference string) bool { return slices.Equal(places(reference), wanted) })
		},
		func(item *runtime.Item) bool {
			return slices.ContainsFunc(places(strings.Join(references(item), "/")), func(place string) bool {
				return slices.ContainsFunc(wanted, func(above string) bool { return strings.HasPrefix(place+".", above+".") })
			})
		},
	} {
		for _, item := range items {
			if meant(item) {
				named = append(named, item)
			}
		}
		if named != nil {
			break
		}
	}
	return named
}

// Names lists all that an item can be called, as it is best written.
func Names(item *runtime.Item) []string {
	names := ownNames(item)
	for _, place := range places(strings.Join(references(item), "/")) {
		names = append(names, strings.ToUpper(place[:1])+place[1:])
	}
	return names
}

func ownNames(item *runtime.Item) []string {
	return append([]string{Normalize(strconv.Itoa(item.Number))}, ColumnNames(item.Column)...)
}

// ColumnNames lists a column's names, with and without its table, and its label. They are normalized.
func ColumnNames(column *runtime.Column) (names []string) {
	if column == nil {
		return nil
	}
	for _, name := range append([]string{column.Name}, column.Aliases...) {
		names = append(names, Normalize(column.Table.Name+"."+name), Normalize(name))
	}
	if column.Label != "" {
		names = append(names, Normalize(column.Label))
	}
	return names
}

func references(item *runtime.Item) []string {
	if item.Column == nil {
		return nil
	}
	return []string{item.Column.Ap4, item.Ap4}
}

var (
	ap4Prefix = regexp.MustCompile(`^(ap|appendix) ?4 ?`)
	ap4Place  = regexp.MustCompile(`^[a-d]\.?\d[a-z\d.]*$`)
	ap4Level  = regexp.MustCompile(`\d+(bis|ter)?|[a-z]+`)
)

// places writes each place of a reference such as "C8a/C8b" in one way: "c.8.a". What is no place is left out.
func places(reference string) (list []string) {
	for place := range strings.SplitSeq(strings.ToLower(reference), "/") {
		place = strings.TrimSpace(place)
		if ap4Place.MatchString(place) {
			list = append(list, strings.Join(ap4Level.FindAllString(place, -1), "."))
		}
	}
	return list
}

const maxSuggestions = 8

// DidYouMean offers the known names that are fewest edits away, or that hold all the name's words. It is "" if none
// is near. Among equals, those that start alike come first: the item of a rule's id is seldom the mistake.
func DidYouMean(name string, known []string) string {
	name = Normalize(name)
	if place := places(ap4Prefix.ReplaceAllString(name, "")); len(place) == 1 {
		name = place[0]
	}
	var nearest []string
	best, words := min(1+len(name)/4, len(name)-1), strings.Fields(name)
	isName := len(name) > 2 && strings.ContainsFunc(name, unicode.IsLetter)
	for _, candidate := range known {
		lower := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(name, lower)
		if isName && !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(lower, word) }) {
			distance = 1
		}
		if distance < best {
			best, nearest = distance, nil
		}
		if distance == best && !slices.Contains(nearest, candidate) {
			nearest = append(nearest, candidate)
		}
	}
	if nearest == nil {
		return ""
	}
	slices.SortStableFunc(nearest, func(a, b string) int { return cmp.Compare(commonStart(b, name), commonStart(a, name)) })
	nearest = nearest[:min(len(nearest), maxSuggestions)]
	for i, candidate := range nearest {
		if strings.Contains(candidate, " ") {
			nearest[i] = strconv.Quote(candidate)
		}
	}
	return "did you mean " + strings.Join(nearest, ", ") + "?"
}

func commonStart(candidate, name string) (n int) {
	candidate = strings.ToLower(candidate)
	for n < min(len(candidate), len(name)) && candidate[n] == name[n] {
		n++
	}
	return n
}

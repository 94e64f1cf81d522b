package open

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// Filing is a set of files that is validated on its own. It can be opened until the opener that found it is closed.
type Filing struct {
	// Name is its file, zip or folder, or its parts, without any password.
	Name string

	roots []*node
}

// Filings splits the locations into filings, and lists what belongs to none of them. A filing that cannot be read
// is returned too, and fails when it is opened.
func (o *Opener) Filings(ctx context.Context, locations ...string) (filings []Filing, leftOut []source.LeftOut, err error) {
	roots, err := (&walk{Opener: o, splitting: true}).locations(ctx, locations)
	if err != nil {
		return nil, nil, err
	}
	var rest partSet
	named := map[string]bool{}
	for _, group := range splitAll(roots) {
		// A database that the user gave by itself gets a verdict, even if it has no notice.
		given := slices.ContainsFunc(group, func(n *node) bool {
			return n.unit != nil && n.unit.at.origin != inContainer && !n.unit.at.isFolder()
		})
		name := strings.Join(group.names(), ", ")
		switch {
		case named[name]:
		case group.isFiling(), given:
			filings = append(filings, Filing{name, group})
		default:
			rest.leaveOut(group.leftOut()...)
		}
		named[name] = true
	}
	if filings == nil && len(locations) > 0 {
		// With no filing found, opening all the locations together gives the user the error.
		whole := group(roots)
		if len(whole) == 0 {
			whole = group{{name: locations[0]}}
		}
		return []Filing{{strings.Join(whole.names(), ", "), whole}}, nil, nil
	}
	return filings, rest.leftOut, nil
}

// Filing opens a filing that any opener found. With an opener for each, only one is open at a time.
func (o *Opener) Filing(ctx context.Context, filing Filing) (*parts.Database, error) {
	return o.assemble(ctx, group(filing.roots).names(), filing.roots)
}

// group is the nodes of one candidate filing.
type group []*node

func (g group) names() (names []string) {
	for _, n := range g {
		names = append(names, n.name)
	}
	return names
}

func (g group) all() (nodes []*node) {
	for _, n := range g {
		nodes = append(nodes, n.all()...)
	}
	return nodes
}

// isFiling reports whether the group has notices, or may have them because it is unreadable or a numbered part.
func (g group) isFiling() bool {
	_, numbers := g.numbers()
	return numbers != nil || slices.ContainsFunc(g.all(), func(n *node) bool { return n.hasNotices || n.err != nil })
}

// leftOut lists all of a group that belongs to no filing.
func (g group) leftOut() (leftOut []source.LeftOut) {
	for _, n := range g.all() {
		switch {
		case n.unit == nil:
			leftOut = append(leftOut, n.leftOut...)
		case n.unit.files == nil:
			leftOut = append(leftOut, source.LeftOut{Name: n.name, Reason: source.NoFiling})
		default:
			for _, file := range n.unit.files {
				leftOut = append(leftOut, leftOutAs(n.leftOut, file, source.NoFiling))
			}
		}
	}
	return leftOut
}

// split keeps a folder or a zip whole, unless it holds several filings.
func split(n *node) []group {
	groups := splitAll(n.children)
	filings := 0
	for _, g := range groups {
		if g.isFiling() {
			filings++
		}
	}
	if filings < 2 {
		return []group{{n}}
	}
	return groups
}

func splitAll(nodes []*node) (groups []group) {
	for _, n := range nodes {
		groups = append(groups, split(n)...)
	}
	// Numbered parts are joined within one folder first, because two filers may use the same names.
	groups = joinNumbered(groups, func(g group, set numbering) string {
		return filepath.Join(filepath.Dir(g[0].name), strings.TrimSuffix(set.after, filepath.Ext(set.after)))
	})
	groups = joinNumbered(groups, func(group, numbering) string { return "" })
	return shareLinked(joinLinked(groups))
}

// numbers returns the numbering of the group's first numbered part, and which of those numbers the group has.
func (g group) numbers() (set numbering, numbers []int) {
	for _, n := range g.all() {
		own, isNumbered := n.numbering()
		if !isNumbered {
			continue
		}
		if numbers == nil {
			set = own
		}
		if own.total == set.total && strings.EqualFold(own.before, set.before) && !slices.Contains(numbers, own.number) {
			numbers = append(numbers, own.number)
		}
	}
	return set, numbers
}

func (n *node) numbering() (numbering, bool) {
	switch {
	case n.unit != nil:
		return n.unit.numbering()
	case n.err != nil:
		return numberingOf(n.name)
	}
	return numbering{}, false
}

// joinNumbered merges the incomplete groups that share a numbering and a place, unless a part number occurs twice among them.
func joinNumbered(groups []group, placeOf func(group, numbering) string) []group {
	type setKey struct {
		place, before string
		total         int
	}
	members, held := map[setKey][]int{}, map[setKey][]int{}
	for i, g := range groups {
		set, numbers := g.numbers()
		if numbers != nil && len(numbers) < set.total {
			key := setKey{placeOf(g, set), strings.ToLower(set.before), set.total}
			members[key], held[key] = append(members[key], i), append(held[key], numbers...)
		}
	}
	for key, places := range members {
		if distinct := slices.Compact(slices.Sorted(slices.Values(held[key]))); len(distinct) < len(held[key]) {
			continue
		}
		for _, place := range places[1:] {
			groups[places[0]], groups[place] = slices.Concat(groups[places[0]], groups[place]), nil
		}
	}
	return withoutEmpty(groups)
}

// joinLinked merges an Access file with the files beside it that hold the rows of its notices.
func joinLinked(groups []group) []group {
	for i := range groups {
		for next := 0; next < len(groups[i]); next++ {
			from := groups[i][next]
			for _, link := range from.contents.links {
				hasTarget := hasTargetOf(from, link)
				target := slices.IndexFunc(groups, hasTarget)
				if target >= 0 && !hasTarget(groups[i]) && from.contents.keepsRowsIn(link.File) {
					groups[i], groups[target] = slices.Concat(groups[i], groups[target]), nil
				}
			}
		}
	}
	return withoutEmpty(groups)
}

// shareLinked adds a group that is no filing, such as a file of reference tables, to every group that links to it.
func shareLinked(groups []group) []group {
	joined := slices.Clone(groups)
	for i := range joined {
		for next := 0; next < len(joined[i]); next++ {
			from := joined[i][next]
			for _, link := range from.contents.links {
				hasTarget := hasTargetOf(from, link)
				target := slices.IndexFunc(groups, hasTarget)
				if target >= 0 && !hasTarget(joined[i]) && !groups[target].isFiling() {
					joined[i], joined[target] = slices.Concat(joined[i], groups[target]), nil
				}
			}
		}
	}
	return withoutEmpty(joined)
}

// hasTargetOf returns a predicate for the groups that have the file to which a node's link leads.
func hasTargetOf(from *node, link access.Link) func(group) bool {
	wanted := filepath.Join(filepath.Dir(from.name), link.File)
	isTarget := func(n *node) bool { return strings.EqualFold(filepath.Clean(n.name), wanted) }
	return func(g group) bool { return slices.ContainsFunc(g, isTarget) }
}

func withoutEmpty(groups []group) []group {
	return slices.DeleteFunc(groups, func(g group) bool { return g == nil })
}

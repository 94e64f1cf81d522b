package parts

import (
	"context"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Lacking returns the parts that have rows of the table's owner, but for whose rows the table is absent, and
// not merely empty. A part that lacks the table is left out if another part of its split set has it.
func (d *Database) Lacking(ctx context.Context, table *runtime.Table) ([]source.Source, error) {
	owners, err := d.Holders(ctx, table.Owner().Name)
	if err != nil {
		return nil, scan.IgnoreOtherSchema(err)
	}
	holders, err := d.Holders(ctx, table.Name)
	if err != nil || len(holders) == 0 {
		return owners, scan.IgnoreOtherSchema(err)
	}
	if len(owners) == 1 {
		return nil, nil
	}
	var lacking []source.Source
	for _, part := range owners {
		found, err := d.hasTableFor(ctx, part, table, owners)
		if err != nil {
			return nil, err
		}
		if !found {
			lacking = append(lacking, part)
		}
	}
	return lacking, nil
}

// hasTableFor reports whether the table is in the part, or in another of the same split set. A part
// with owners of its own has the table only for those.
func (d *Database) hasTableFor(ctx context.Context, part source.Source, table *runtime.Table, owners []source.Source) (bool, error) {
	if found, err := hasTable(ctx, part, table); err != nil || found {
		return found, err
	}
	sets, err := d.splitSets.Get(ctx, func() (map[source.Source]int, error) { return d.findSplitSets(ctx) })
	if err != nil {
		return false, err
	}
	for _, other := range d.Parts {
		if sets[other] != sets[part] || slices.Contains(owners, other) {
			continue
		}
		if found, err := hasTable(ctx, other, table); err != nil || found {
			return found, err
		}
	}
	return false, nil
}

func hasTable(ctx context.Context, part source.Source, table *runtime.Table) (bool, error) {
	columns, err := part.Columns(ctx, table.Name)
	return columns != nil, scan.IgnoreOtherSchema(err)
}

// findSplitSets gives the same number to the parts that make up one database which is split by table.
func (d *Database) findSplitSets(ctx context.Context) (map[source.Source]int, error) {
	sets, filled := map[source.Source]int{}, map[source.Source][]*runtime.Table{}
	for i, part := range d.Parts {
		tables, err := FilledTables(ctx, part)
		if err != nil {
			return nil, err
		}
		sets[part], filled[part] = i, tables
	}
	for _, upper := range d.Parts {
		for _, lower := range d.Parts {
			kept, dropped := sets[upper], sets[lower]
			if kept == dropped {
				continue
			}
			joined, err := d.continues(ctx, upper, lower, filled)
			if err != nil {
				return nil, err
			}
			for part, set := range sets {
				if joined && set == dropped {
					sets[part] = kept
				}
			}
		}
	}
	return sets, nil
}

// FilledTables lists the tables of notices in which any of the parts has rows.
func FilledTables(ctx context.Context, from ...source.Source) (filled []*runtime.Table, err error) {
	for _, part := range from {
		for _, table := range srs.Schema.AllTables() {
			if table.Parent == nil && table != srs.Schema.Root() {
				continue
			}
			hasRows, err := HasRows(ctx, part, table.Name)
			if err != nil {
				return nil, err
			}
			if hasRows {
				filled = append(filled, table)
			}
		}
	}
	return filled, nil
}

// continues reports whether the lower part holds tables of the upper part's rows.
func (d *Database) continues(ctx context.Context, upper, lower source.Source, filled map[source.Source][]*runtime.Table) (bool, error) {
	if d.IsNumbered(upper) && d.IsNumbered(lower) {
		return true, nil
	}
	ownedElsewhere := slices.DeleteFunc(slices.Clone(filled[lower]), func(table *runtime.Table) bool {
		return table.Parent == nil || slices.Contains(filled[lower], table.Owner())
	})
	inUpper := func(table *runtime.Table) bool { return slices.Contains(filled[upper], table) }
	// A part with its own rows of such a table is another copy of the notice, as a circular is beside the SRS.
	if slices.ContainsFunc(ownedElsewhere, inUpper) {
		return false, nil
	}
	for _, table := range ownedElsewhere {
		if !inUpper(table.Owner()) {
			continue
		}
		if owned, err := hasOwnerIn(ctx, upper, lower, table); err != nil || owned {
			return owned, err
		}
	}
	return false, nil
}

// hasOwnerIn reports whether a row of the table in the lower part carries the number of a row of the upper one.
func hasOwnerIn(ctx context.Context, upper, lower source.Source, table *runtime.Table) (bool, error) {
	alone := Database{Parts: []source.Source{upper}}
	owners, err := alone.indexKeys(ctx, table.Owner())
	if err != nil {
		return false, err
	}
	found, err := scan.FindIn(ctx, lower, table.Join[0], owners.Has)
	return found.Present(), err
}

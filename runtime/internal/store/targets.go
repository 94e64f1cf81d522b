package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Each notice has two slots in the spools: one for its own rows, and the next for its target's. So a
// target is loaded by the same scans as everything else, and is never held in memory beyond its batch.
const slotsPerNotice = 2

func ownSlot(rank int32) int32 { return rank * slotsPerNotice }

func targetSlot(own int32) int32 { return own + 1 }

func isTargetSlot(slot int32) bool { return slot != skipped && slot%slotsPerNotice == 1 }

// Coverage says which of the schema's tables and columns a database lacks.
type Coverage struct {
	// tables has, for each of the schema's, what was read from each part that holds it.
	tables [][]*table
	// gaps says why a table was not read at all.
	gaps []runtime.Reason
}

// Gap says why a table was not read, and is zero if it was.
func (c *Coverage) Gap(table *runtime.Table) runtime.Reason { return c.gaps[table.Index] }

// Lacks says why a column was not read, and is zero if it was.
func (c *Coverage) Lacks(column *runtime.Column) runtime.Reason {
	gap := c.Gap(column.Table)
	for _, t := range c.tables[column.Table.Index] {
		gap = cmp.Or(gap, t.lacks(column))
	}
	return gap
}

// chooseTargetColumns prepares to read targets from --srs, unless that is the source itself.
func (s *Store) chooseTargetColumns(ctx context.Context) error {
	from, main := s.sources.SRS, s.sources.Main
	if !slices.ContainsFunc(from.Parts, func(part source.Source) bool { return !main.Has(part) }) {
		return nil
	}
	layout, err := versionOf(ctx, from)
	if err != nil {
		return err
	}
	described := append(slices.Clone(s.catalogue.Schema.Tables), areasTable(s.catalogue.Schema))
	s.SRS = &Coverage{tables: make([][]*table, len(described)), gaps: make([]runtime.Reason, len(described))}
	for i, next := range described {
		gap, err := scanParts(ctx, from, next.Name, next.Columns, requiredColumns(next), func(chosen *selection) error {
			layout.excuse(chosen)
			s.SRS.tables[i] = append(s.SRS.tables[i], newTable(next, chosen))
			return s.useKeptTargets(ctx, chosen)
		})
		if err != nil {
			return err
		}
		if next.Parent != nil {
			owner := s.ownerOf(next)
			gap = cmp.Or(gap, s.SRS.Lacks(owner.Column(next.Join[0].Name)))
		}
		s.SRS.gaps[i] = gap
	}
	if s.SRS.gaps[len(described)-1].IsZero() {
		for _, station := range s.SRS.tables[srs.EStnTable.Index] {
			station.takesAreas()
		}
	}
	s.srsTables = slices.Concat(s.SRS.tables...)
	return nil
}

// loadTargets reads from --srs the rows of the notices that are modified. stations is closed once
// their satellites are known.
func (s *Store) loadTargets(ctx context.Context, stations chan<- struct{}) error {
	// ids leads, for each table, from its key to the slots of the notices that modify its rows.
	ids := make([]index, len(s.SRS.tables))
	for i, holders := range s.SRS.tables {
		for _, t := range holders {
			var err error
			switch {
			case !t.gap.IsZero():
			case t.Parent == nil:
				err = s.loadTargetNotices(ctx, t, &ids[i])
			default:
				err = s.spoolRows(ctx, t, &ids[s.ownerOf(t.Table).Index], &ids[i], true)
			}
			if err != nil {
				return err
			}
		}
		if ids[i].seal(nil); i == srs.EStnTable.Index {
			close(stations)
		}
	}
	return nil
}

func (s *Store) loadTargetNotices(ctx context.Context, t *table, found *index) error {
	wanted := s.targets.validated()
	if len(wanted) == 0 {
		return nil
	}
	row := &runtime.Row{Table: t.Table, Cells: make([]runtime.Cell, len(t.columns))}
	key := t.Key[0]
	var record []byte
	err := t.only(key, wanted).scanValues(ctx, func(values []source.Value) error {
		id := cellOf(&values[t.place(key)], key)
		for _, modifier := range s.targets.find(id) {
			// A satellite notice is no target to merge with, and may be very large.
			if t.fill(row.Cells, values); !s.catalogue.Satellite(row).Met() {
				found.add(id, modifier.slot())
			}
			record = encode(record[:0], values)
			if err := s.keep(t, modifier.slot(), record); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return s.finish(t)
}

// Target is the rows of the notice that another one modifies.
type Target struct {
	Notice
	// From names the part of --srs that has it, or is "" for the source. Coverage says what that database lacks.
	From     string
	Coverage *Coverage
}

// chooseHome keeps the records of one copy of a target, which --srs and the source may both have, and
// --srs in several parts. The first part with the notice's row is its home.
func (s *Store) chooseHome(records []located) (chosen []located, home *table) {
	var rivals []source.Source
	for _, record := range records {
		if t := s.spooled[record.table]; t.Parent == nil {
			if rivals = append(rivals, t.source); home == nil || home == s.tables[0] {
				home = t
			}
		}
	}
	if home == nil || s.SRS == nil {
		return records, home
	}
	// A table's rows are those of the part that gave their owner or, in a database that is split by table, of another.
	givers := make([]source.Source, len(s.SRS.tables))
	givers[0] = home.source
	whole := home == s.tables[0] || s.hasWhole(home.source, records) && slices.ContainsFunc(rivals, func(rival source.Source) bool {
		return rival != home.source && rival != s.tables[0].source
	})
	for _, record := range records {
		t := s.spooled[record.table]
		if t.Parent == nil || record.table < len(s.tables) && home != s.tables[0] {
			continue
		}
		owner := s.ownerOf(t.Table)
		// A part that has groups has its own numbers for them.
		foreign := whole || slices.Contains(rivals, t.source) || owner.Parent != nil && s.SRS.holds(t.source, owner)
		if t.source == givers[owner.Index] || givers[t.Index] == nil && (t.source == home.source || !foreign) {
			givers[t.Index] = t.source
		}
	}
	return slices.DeleteFunc(records, func(record located) bool {
		return s.spooled[record.table].source != givers[s.spooled[record.table].Index]
	}), home
}

// hasWhole reports whether a part has rows of a notice down to its assignments.
func (s *Store) hasWhole(part source.Source, records []located) bool {
	return slices.ContainsFunc(records, func(record located) bool {
		return s.spooled[record.table].source == part && s.spooled[record.table].Table == srs.AssgnTable
	})
}

func (c *Coverage) holds(part source.Source, described *runtime.Table) bool {
	return slices.ContainsFunc(c.tables[described.Index], func(t *table) bool { return t.source == part })
}

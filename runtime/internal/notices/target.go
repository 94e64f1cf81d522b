package notices

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Target is the rows of the notice that another one modifies.
type Target struct {
	Notice
	// From names the part of --srs that has it, or is "" for the source.
	From string
	// Unjoined is a row that belongs to no notice, and could be this one's. It is nil if there is none.
	Unjoined *Unowned
}

// chooseCopy keeps the records of one copy of a target, which --srs and the source may both have, and --srs in
// several parts. The home is the first part of --srs with the notice's row, or else the source. It is nil
// if the target was not found.
func (s *Store) chooseCopy(records []record) (chosen []record, home *tablePart) {
	// holders are the parts of --srs that have the notice's row.
	var holders []source.Source
	for _, r := range records {
		p := s.tableParts[r.part]
		if p.table.owner != nil {
			continue
		}
		if p.table.database == s.srs {
			holders = append(holders, p.Source)
		}
		if home == nil || home.table.database == s.own {
			home = p
		}
	}
	if home == nil || s.srs == nil {
		return records, home
	}
	// The records are cloned, since several notices may share them.
	records = slices.DeleteFunc(slices.Clone(records), func(r record) bool { return s.tableParts[r.part].table.database != home.table.database })
	if home.table.database == s.own {
		return records, home
	}
	// A table's rows are those of the part that gave their owner or, in a database that is split by table, of another.
	chosenParts := make([]source.Source, len(s.srs.tables))
	chosenParts[0] = home.Source
	homeIsWhole := s.hasAssignments(home.Source, records) && slices.ContainsFunc(holders, func(part source.Source) bool { return part != home.Source })
	for _, r := range records {
		p := s.tableParts[r.part]
		t := p.table
		if t.owner == nil {
			continue
		}
		// A part that has groups has its own numbers for them.
		ofOtherCopy := homeIsWhole || slices.Contains(holders, p.Source) || t.owner.owner != nil && t.owner.partIn(p.Source) != nil
		if p.Source == chosenParts[t.owner.index] || chosenParts[t.index] == nil && (p.Source == home.Source || !ofOtherCopy) {
			chosenParts[t.index] = p.Source
		}
	}
	return slices.DeleteFunc(records, func(r record) bool {
		p := s.tableParts[r.part]
		return p.Source != chosenParts[p.table.index]
	}), home
}

// hasAssignments reports whether a part has rows of a notice down to its assignments.
func (s *Store) hasAssignments(part source.Source, records []record) bool {
	return slices.ContainsFunc(records, func(r record) bool {
		p := s.tableParts[r.part]
		return p.Source == part && p.table.Table == srs.AssgnTable
	})
}

// unjoinedRow returns an unowned row that could belong to the target in a slot, or nil.
func (d *database) unjoinedRow(slot int32, home *tablePart) *Unowned {
	for i := range d.faultyRows {
		// A part with other notices, such as a circular beside the SRS, has its rows for those.
		if part := d.faultyRows[i].part.Source; part == home.Source || d.root().partIn(part) == nil {
			return &d.faultyRows[i]
		}
	}
	for _, t := range d.tables {
		if lost := t.lostRows[slot]; lost != nil {
			return lost
		}
	}
	return nil
}

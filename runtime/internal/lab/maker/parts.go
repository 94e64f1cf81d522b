package maker

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// partOf splits a database by table. BR has notice and geo in the first part, and grp in the third. Where
// it has the others is not known. A table that is not listed is in the first.
var partOf = map[string]int{
	"hor_elev": 1, "e_ant_elev": 1, "e_ant": 1, "s_beam": 1, "assgn": 1,
	"grp": 2, "gpub": 2, "srv_cls": 2,
	"emiss": 3, "provn": 3,
}

const partCount = 4

// Part returns the path of the part in the folder that holds a table. Any part leads to the others.
func Part(folder, table string) string { return partPath(folder, partOf[table]) }

func partPath(folder string, part int) string {
	return filepath.Join(folder, fmt.Sprintf("srs_part%dof%d.db", part+1, partCount))
}

// AccessParts makes what Access does, as four files in the folder.
func AccessParts(ctx context.Context, shape Shape, folder string) (Totals, error) {
	return run(ctx, shape, func(tables []*table) (sink, error) { return openParts(folder, tables, openAccess) })
}

// SQLiteParts makes what SQLite does, as four files in the folder.
func SQLiteParts(ctx context.Context, shape Shape, folder string) (Totals, error) {
	return run(ctx, shape, func(tables []*table) (sink, error) {
		return openParts(folder, tables, func(path string, tables []*table) (sink, error) { return openSQLite(ctx, path, tables) })
	})
}

// Filing returns the path of the filing that SRSAndFiling makes.
func Filing(folder string) string { return filepath.Join(folder, "filing.mdb") }

// SRSAndFiling makes an SRS in four Access files, and a file with one partial modification of a notice
// in it. Like BR's files, they have no reference table.
func SRSAndFiling(ctx context.Context, shape Shape, folder string) (Totals, error) {
	var own []*table
	open := func(tables []*table) (sink, error) {
		own = slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return strings.HasPrefix(t.name, "rf_") })
		return openParts(folder, own, openAccess)
	}
	return run(ctx, shape, open, func(m *maker) error {
		target, modification := m.cleanModification()
		filing, err := openAccess(Filing(folder), own)
		if err != nil {
			return err
		}
		for _, next := range modification {
			err = errors.Join(err, filing.add(next))
		}
		return errors.Join(err, filing.close(), m.write(target))
	})
}

// cleanModification makes stations until one has a partial modification.
func (m *maker) cleanModification() (target, modification []row) {
	m.Shape.Faulty = 0
	for {
		rows, _ := m.station(m.Stations, 2)
		rows = rows[:len(rows)-1] // without the register's entry
		if second := 1 + slices.IndexFunc(rows[1:], func(next row) bool { return next.name == "notice" }); second > 0 && 2*second > len(rows) {
			return rows[:second], rows[second:]
		}
	}
}

// partsSink drops the rows of the tables that it was not given.
type partsSink struct {
	parts   []sink
	holders map[*table]sink
}

func openParts(folder string, tables []*table, open func(string, []*table) (sink, error)) (sink, error) {
	s := &partsSink{holders: map[*table]sink{}}
	for part := range partCount {
		own := slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return partOf[t.name] != part })
		opened, err := open(partPath(folder, part), own)
		if err != nil {
			return nil, errors.Join(err, s.close())
		}
		s.parts = append(s.parts, opened)
		for _, t := range own {
			s.holders[t] = opened
		}
	}
	return s, nil
}

func (s *partsSink) add(next row) error {
	if holder := s.holders[next.table]; holder != nil {
		return holder.add(next)
	}
	return nil
}

func (s *partsSink) close() (err error) {
	for _, part := range s.parts {
		err = errors.Join(err, part.close())
	}
	return err
}

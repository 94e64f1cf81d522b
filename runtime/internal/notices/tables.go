package notices

import (
	"context"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// database is the source, or the SRS that targets are read from.
type database struct {
	*parts.Database
	version version
	// tables are the schema's, and then that of the areas unless it is one of them.
	tables []*table
	areas  *table
	// coverage is what all the parts lack. If uneven, some of them lack more.
	coverage *Coverage
	uneven   bool
	// limited is set where only the rows of some notices are read.
	limited bool
	// faultyRows has, for each table part, a row whose key is no number, so that it could be any notice's.
	faultyRows []Unowned
}

func (d *database) root() *table { return d.tables[0] }

// table is one table of a database.
type table struct {
	*runtime.Table
	database *database
	// index is its place in database.tables.
	index int
	// owner is the table whose key the rows carry. It is nil for the notices.
	owner *table
	// isOwner is set if other tables find their notice through this one's key.
	isOwner bool
	// isMandatory is set if it has a mandatory item, so that each owner should have rows in it.
	isMandatory bool
	parts       []*tablePart
	// unreadable says why no part has rows that can be read.
	unreadable runtime.Reason
	spool      spool
	// ids leads from an owner's key to slots. It is complete once indexed is closed.
	ids     scan.Index
	indexed chan struct{}
	// repeats counts the rows of each key that several have.
	repeats map[runtime.Cell]int
	account Account
	// ownersInTargets holds the owners that belong to a target, and have a row here. Unless the database is
	// limited, it is filled only when it is needed.
	ownersInTargets scan.Index
	// lostRows leads from the slot of a target to an unowned row that could be its own.
	lostRows map[int32]*Unowned
}

// tablePart is a table as one part of the database holds it.
type tablePart struct {
	*scan.Selection
	table *table
	// number is its place in Store.tableParts.
	number int
	// absentBelow says why a table that this one owns is absent for these rows.
	absentBelow map[*table]runtime.Reason
	// isPublished is set for a part of the notice table.
	isPublished func(wicNo runtime.Cell) bool
	// unowned counts, by the id that they carry, the rows that have no owner.
	unowned map[runtime.Cell]int
}

// selectSource matches the source's columns with the schema's.
func (l *loader) selectSource(ctx context.Context) (err error) {
	main := l.sources.Main
	// A table that is only in another schema is an error in the source, and merely absent in the SRS.
	for _, described := range l.catalogue.Schema.Tables {
		if _, err := main.Holders(ctx, described.Name); err != nil {
			return err
		}
	}
	l.own, err = l.selectTables(ctx, main)
	if err != nil {
		return err
	}
	l.own.limited = len(l.options.Notices) > 0
	l.Layout = l.own.version.describe(l.catalogue.Schema)
	const notSRS = "%s: %s, so it cannot be read as an SRS database"
	if why := l.own.root().unreadable; !why.IsZero() {
		return fmt.Errorf(notSRS, main.Name(), why)
	}
	for _, p := range l.own.root().parts {
		if !p.Readable() {
			return fmt.Errorf(notSRS, p.Source.Name(), p.Unreadable)
		}
	}
	return nil
}

// selectSRS prepares to read targets from --srs, unless that is the source itself.
func (l *loader) selectSRS(ctx context.Context) (err error) {
	if l.sources.Main.HasAll(l.sources.SRS) {
		return nil
	}
	first := len(l.tableParts)
	l.srs, err = l.selectTables(ctx, l.sources.SRS)
	if err != nil {
		return err
	}
	l.srs.limited = true
	for _, p := range l.tableParts[first:] {
		p.Cache, err = l.lookups.TargetRows(ctx, p.Source, p.table.Table)
		if err != nil {
			return err
		}
	}
	return nil
}

// selectTables prepares to read notices from each part of a database.
func (l *loader) selectTables(ctx context.Context, from *parts.Database) (*database, error) {
	layout, err := versionOf(ctx, from)
	if err != nil {
		return nil, err
	}
	d := &database{Database: from, version: layout}
	for i, described := range lists.AppendNew(slices.Clone(l.catalogue.Schema.Tables), srs.EsCtryTable) {
		t := &table{Table: described, database: d, index: i, indexed: make(chan struct{}), account: Account{Table: described.Name}}
		t.isMandatory = slices.ContainsFunc(l.catalogue.Items, func(item *runtime.Item) bool {
			return item.Mandatory && item.Column != nil && item.Column.Table == described
		})
		d.tables = append(d.tables, t)
		if described == srs.EsCtryTable {
			d.areas = t
		}
		if described.Parent != nil {
			t.owner = d.tables[described.Owner().Index]
			t.owner.isOwner = true
		}
		why, err := from.Select(ctx, described.Columns, requiredColumns(described), func(selection *scan.Selection) error {
			return l.addPart(ctx, t, selection)
		})
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(t.parts, (*tablePart).Readable) {
			t.unreadable = why
		}
		if err := t.noteAbsences(ctx); err != nil {
			return nil, err
		}
	}
	d.allowForAreas()
	d.coverage = d.cover(func(*tablePart) bool { return false })
	d.uneven = slices.ContainsFunc(d.tables, (*table).isUneven)
	l.tables = append(l.tables, d.tables...)
	return d, nil
}

// requiredColumns are those without which a table's rows cannot be placed.
func requiredColumns(table *runtime.Table) []*runtime.Column {
	switch {
	case table.Parent == nil:
		// Without the type, a satellite notice would be taken for a faulty earth station.
		return []*runtime.Column{table.Key[0], srs.NoticeNtcTypeColumn}
	case table == srs.EsCtryTable:
		return []*runtime.Column{table.Join[0], srs.EsCtryCtryColumn}
	}
	return table.Join[:1]
}

func (l *loader) addPart(ctx context.Context, t *table, selection *scan.Selection) (err error) {
	t.database.version.markDropped(selection)
	p := &tablePart{
		Selection: selection, table: t, number: len(l.tableParts),
		absentBelow: map[*table]runtime.Reason{}, unowned: map[runtime.Cell]int{},
	}
	t.parts = append(t.parts, p)
	l.tableParts = append(l.tableParts, p)
	if t.Parent == nil {
		p.isPublished, err = t.database.Published(ctx, selection.Source)
	}
	return err
}

func (t *table) awaitIndex(ctx context.Context) error {
	select {
	case <-t.indexed:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// partIn returns the table as a part of the database holds it, or nil.
func (t *table) partIn(part source.Source) *tablePart {
	place := slices.IndexFunc(t.parts, func(p *tablePart) bool { return p.Source == part })
	if place < 0 {
		return nil
	}
	return t.parts[place]
}

// noteAbsences marks the parts of the owner for whose rows the table is absent, though other parts have it.
func (t *table) noteAbsences(ctx context.Context) error {
	if t.owner == nil || !t.unreadable.IsZero() {
		return nil
	}
	lacking, err := t.database.Lacking(ctx, t.Table)
	if err != nil {
		return err
	}
	for _, part := range lacking {
		t.owner.partIn(part).absentBelow[t] = reason.NoTable.With(reason.Facts{Table: t.Name})
	}
	for _, p := range t.parts {
		if p.Readable() {
			continue
		}
		// Rows that cannot be placed are those of their own part's owners or, if it has none, of any.
		owners := t.owner.parts
		if own := t.owner.partIn(p.Source); own != nil {
			owners = []*tablePart{own}
		}
		for _, owner := range owners {
			owner.absentBelow[t] = p.Unreadable
		}
	}
	return nil
}

// fileName is the name of the part, or "" if the database has no other.
func (p *tablePart) fileName() string {
	if len(p.table.database.Parts) < 2 {
		return ""
	}
	return p.Source.Name()
}

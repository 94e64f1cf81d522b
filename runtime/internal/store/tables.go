package store

import (
	"context"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// database is the source, or the SRS that targets are read from, while it is loaded.
type database struct {
	*parts.Database
	// tables are the schema's, and then that of the areas.
	tables []*table
	// coverage is what all the parts lack. If uneven, some of them lack more.
	coverage *Coverage
	uneven   bool
	// limited is set where only the rows of some notices are asked for.
	limited bool
	// faultyRows has, for each piece, a row whose key is no number, so that it could be any notice's.
	faultyRows []Stray
}

// table is one table of a database.
type table struct {
	*runtime.Table
	database *database
	// owner is the table whose key the rows carry. It is nil for the notices.
	owner  *table
	pieces []*piece
	// gap says why no part has rows that can be read.
	gap   runtime.Reason
	spool spool
	run   run
	// ids leads from this table's key to notices. It is complete once loaded is closed.
	ids     index
	loaded  chan struct{}
	repeats map[runtime.Cell]int
	account Account
	// targetOwners holds the owners in a target that have a row here.
	targetOwners index
	// lostRows leads from the slot of a target to a stray row that could be its own.
	lostRows map[int32]Stray
}

// piece is a table as one part of the database holds it.
type piece struct {
	*selection
	table *table
	// number is its place in Store.pieces.
	number int
	// absent says, by a table's index, why that table is absent for the piece's rows.
	absent map[int]runtime.Reason
	// isPublished is set for a piece of the notice table.
	isPublished func(wicNo runtime.Cell) bool
	// strays counts, by the id that they carry, the rows that have no owner.
	strays map[runtime.Cell]int
}

// chooseSource matches the source's columns with the schema's.
func (s *Store) chooseSource(ctx context.Context) error {
	main := s.sources.Main
	// A table that is only in another schema is an error in the source, and merely absent in the SRS.
	for _, described := range s.catalogue.Schema.Tables {
		if _, err := main.Holders(ctx, described.Name); err != nil {
			return err
		}
	}
	layout, err := versionOf(ctx, main)
	if err != nil {
		return err
	}
	s.own, err = s.chooseTables(ctx, main, layout)
	if err != nil {
		return err
	}
	s.own.limited, s.tables = len(s.options.Notices) > 0, s.own.tables
	s.Layout = layout.describe(s.catalogue.Schema)
	name, gap := main.Name(), s.tables[0].gap
	for _, p := range s.tables[0].pieces {
		if gap.IsZero() && !p.gap.IsZero() {
			name, gap = p.source.Name(), p.gap
		}
	}
	if !gap.IsZero() {
		return fmt.Errorf("%s: %s, so it cannot be read as an SRS database", name, gap)
	}
	return nil
}

// chooseTables prepares to read notices from each part of a database.
func (s *Store) chooseTables(ctx context.Context, from *parts.Database, layout version) (*database, error) {
	d := &database{Database: from}
	for _, described := range append(slices.Clone(s.catalogue.Schema.Tables), areasTable(s.catalogue.Schema)) {
		t := &table{Table: described, database: d, loaded: make(chan struct{}), repeats: map[runtime.Cell]int{}, account: Account{Table: described.Name}}
		d.tables = append(d.tables, t)
		if described.Parent != nil {
			t.owner = d.tables[s.ownerOf(described).Index]
		}
		gap, err := scanParts(ctx, from, described.Name, described.Columns, requiredColumns(described), func(chosen *selection) error {
			layout.excuse(chosen)
			return s.addPiece(ctx, t, chosen)
		})
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(t.pieces, (*piece).isReadable) {
			t.gap = gap
		}
		if err := t.noteAbsences(ctx); err != nil {
			return nil, err
		}
	}
	d.allowForAreas()
	d.coverage, d.uneven = d.cover(func(*piece) bool { return false }), slices.ContainsFunc(d.tables, (*table).isUneven)
	return d, nil
}

func (s *Store) addPiece(ctx context.Context, t *table, chosen *selection) (err error) {
	p := &piece{selection: chosen, table: t, number: len(s.pieces), absent: map[int]runtime.Reason{}, strays: map[runtime.Cell]int{}}
	t.pieces, s.pieces = append(t.pieces, p), append(s.pieces, p)
	if t.Parent == nil {
		p.isPublished, err = t.database.Published(ctx, chosen.source)
	}
	return err
}

func (p *piece) isReadable() bool { return p.gap.IsZero() }

// pieceIn returns the table's piece in a part, or nil.
func (t *table) pieceIn(part source.Source) *piece {
	place := slices.IndexFunc(t.pieces, func(p *piece) bool { return p.source == part })
	if place < 0 {
		return nil
	}
	return t.pieces[place]
}

// noteAbsences tells the pieces of the owner if the table, which others have, is absent for their rows.
func (t *table) noteAbsences(ctx context.Context) error {
	if t.owner == nil || !t.gap.IsZero() {
		return nil
	}
	lacking, err := t.database.Lacking(ctx, t.Name, t.owner.Name)
	if err != nil {
		return err
	}
	for _, part := range lacking {
		t.owner.pieceIn(part).absent[t.Index] = reason.NoTable.With(reason.Facts{Table: t.Name})
	}
	for _, p := range t.pieces {
		if p.isReadable() {
			continue
		}
		// Rows that cannot be placed are those of their own part's owners or, if it has none, of any.
		owners := t.owner.pieces
		if own := t.owner.pieceIn(p.source); own != nil {
			owners = []*piece{own}
		}
		for _, owner := range owners {
			owner.absent[t.Index] = p.gap
		}
	}
	return nil
}

// requiredColumns are those without which a table's rows cannot be placed.
func requiredColumns(table *runtime.Table) []*runtime.Column {
	switch {
	case table.Parent == nil:
		// Without the type, a satellite notice would be taken for a faulty earth station.
		return []*runtime.Column{table.Key[0], srs.NoticeNtcTypeColumn}
	case table.Name == srs.EsCtryTable.Name:
		return table.Columns
	}
	return table.Join[:1]
}

// ownerOf returns the table whose key a table's rows carry.
func (s *Store) ownerOf(t *runtime.Table) *runtime.Table { return t.Owner() }

func (t *table) await(ctx context.Context) error { return await(ctx, t.loaded) }

// decode reads the record that starts at the given place into cells. A wic_no that does not make its
// notice published is left blank, so that merging and every amendment agree on what is published.
func (p *piece) decode(cells []runtime.Cell, data []byte, at int, known *texts) {
	p.selection.decode(cells, data, at, known)
	if p.isPublished == nil {
		return
	}
	if wicNo := &cells[srs.NoticeWicNoColumn.Index]; wicNo.Present() && !p.isPublished(*wicNo) {
		*wicNo = runtime.Cell{}
	}
}

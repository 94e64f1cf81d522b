// Package open turns locations into databases. It is the only package that knows every kind of source.
//
// A walk makes a tree of nodes from the locations, and classifies each file by its content. A node that can be
// read has a unit, which opens to a part. The parts form one database, or are split into filings. Every other
// node is an error, or is listed as left out.
package open

import (
	"context"
	"fmt"
	"io/fs"
	"slices"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// Opener opens each part only once, however many databases include it. It must be closed.
type Opener struct {
	Options source.Options
	// Outer, if set, is an opener whose parts and zips are reused. It must stay open, and open nothing more.
	Outer *Opener

	opened []*part
	// used are the files on disk that are read or may hold data.
	used []fs.FileInfo

	zips     []*outerZip
	archives []*archive.Archive
	// unpacked is the temporary folder for what comes out of zips, or "".
	unpacked string
	// reserved is what the zips unpack to in all, and spareUsed how much of that exceeds their allowances.
	reserved, spareUsed uint64
}

// part is an open unit.
type part struct {
	source.Source
	unit     *unit
	contents contents
	// lookUpsOnly is set where a filing links to the part only for reference tables. Its other tables are hidden.
	lookUpsOnly bool
}

func (p *part) Columns(ctx context.Context, table string) ([]string, error) {
	if p.lookUpsOnly && !meaning.IsLookUp(table) {
		return nil, nil
	}
	return p.Source.Columns(ctx, table)
}

// Scan refuses a value over the size limit. Every kind of source is scanned through this method.
func (p *part) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	return p.Source.Scan(ctx, query, func(values []source.Value) error {
		for i := range values {
			if value := &values[i]; len(value.Text) > source.MaxCell && value.Kind == source.Text {
				return fmt.Errorf("%s: a value of %s.%s has %d bytes, and the limit is %d", p.Name(), query.Table, query.Columns[i], len(value.Text), source.MaxCell)
			}
		}
		return visit(values)
	})
}

// Close closes the parts, and removes what was unpacked.
func (o *Opener) Close() {
	for _, opened := range o.opened {
		_ = opened.Close() // it was only read, and every read has reported its own errors
	}
	for _, zip := range o.archives {
		_ = zip.Close() // likewise
	}
	_ = output.RemoveFolder(o.unpacked) // it is in the system's temporary folder
	*o = Opener{Options: o.Options, Outer: o.Outer}
}

func (o *Opener) part(ctx context.Context, u *unit) (*part, error) {
	known := o.opened
	if o.Outer != nil {
		known = slices.Concat(o.Outer.opened, known)
	}
	for _, earlier := range known {
		if earlier.unit.isSame(u) {
			return earlier, nil
		}
	}
	opened, held, err := u.open(ctx, o.Options)
	if err != nil {
		return nil, err
	}
	// Two URLs may name one schema.
	for _, earlier := range known {
		if u.location != "" && earlier.unit.location != "" && earlier.Name() == opened.Name() {
			return earlier, opened.Close()
		}
	}
	o.opened = append(o.opened, &part{Source: opened, unit: u, contents: held})
	return o.opened[len(o.opened)-1], nil
}

// Database opens the locations as the parts of one database. It adds the numbered and linked files that they refer to.
func (o *Opener) Database(ctx context.Context, locations ...string) (*parts.Database, error) {
	roots, err := (&walk{Opener: o}).locations(ctx, locations)
	if err != nil {
		return nil, err
	}
	if len(roots) == 0 && len(locations) > 0 {
		return nil, fmt.Errorf("%s: it holds no database", locations[0])
	}
	names := slices.Clone(locations)
	for _, root := range roots {
		for i := range names {
			if root.unit != nil && root.unit.location == names[i] {
				names[i] = root.name
			}
		}
	}
	return o.assemble(ctx, names, roots)
}

// Consulted is Database for --srs and --ref. Anything left out that may hold data also counts as a missing part.
func (o *Opener) Consulted(ctx context.Context, locations ...string) (*parts.Database, error) {
	database, err := o.Database(ctx, locations...)
	if err != nil {
		return nil, err
	}
	for _, item := range database.LeftOut {
		if item.MayHoldData() {
			database.Missing = append(database.Missing, source.MissingPart{File: item.Name, Unread: true})
		}
	}
	return database, nil
}

func (o *Opener) assemble(ctx context.Context, names []string, roots []*node) (*parts.Database, error) {
	var found partSet
	for _, root := range roots {
		if err := o.addParts(ctx, root, &found); err != nil {
			return nil, err
		}
	}
	if len(found.parts) == 0 && len(roots) > 0 {
		return nil, nothingToRead(roots[0], found.leftOut)
	}
	if err := o.addReferencedParts(ctx, &found); err != nil {
		return nil, err
	}
	database := &parts.Database{Locations: names}
	database.LeftOut = found.leftOut
	for _, opened := range found.parts {
		database.Parts = append(database.Parts, opened)
	}
	return database, NoteMissing(ctx, database, database)
}

func nothingToRead(root *node, leftOut []source.LeftOut) error {
	place := slices.IndexFunc(leftOut, source.LeftOut.MayHoldData)
	switch {
	case place >= 0:
		return fmt.Errorf("%s: %s", leftOut[place].Name, leftOut[place].Why())
	case len(root.leftOut) == 1 && root.leftOut[0].Reason != source.EmptyFolder:
		return fmt.Errorf("%s: %s", root.leftOut[0].Name, root.leftOut[0].Why())
	}
	return fmt.Errorf("%s: it has no database, and no CSV or TSV file such as notice.csv", root.name)
}

// partSet collects the parts of one database, and what was left out beside them, without repeats.
type partSet struct {
	parts   []*part
	leftOut []source.LeftOut
	listed  map[source.LeftOut]bool
}

func (s *partSet) add(opened *part) {
	if !slices.Contains(s.parts, opened) {
		s.parts = append(s.parts, opened)
	}
}

func (s *partSet) leaveOut(items ...source.LeftOut) {
	if s.listed == nil {
		s.listed = map[source.LeftOut]bool{}
	}
	for _, item := range items {
		if !s.listed[item] {
			s.leftOut = append(s.leftOut, item)
		}
		s.listed[item] = true
	}
}

// addParts opens the parts at and below a node, and adds them to the set. Loose tables that another part
// already has are left out.
func (o *Opener) addParts(ctx context.Context, root *node, found *partSet) error {
	var all, whole, loose []*part
	for _, n := range root.all() {
		if n.err != nil {
			return n.err
		}
		found.leaveOut(n.leftOut...)
		if n.unit == nil {
			continue
		}
		opened, err := o.part(ctx, n.unit)
		if err != nil {
			return err
		}
		all = append(all, opened)
		if opened.isLoose() {
			loose = append(loose, opened)
		} else {
			whole = append(whole, opened)
		}
	}
	for _, opened := range loose {
		repeats, err := repeatsTable(ctx, opened, whole)
		if err != nil {
			return err
		}
		if !repeats {
			whole = append(whole, opened)
			continue
		}
		for _, file := range opened.unit.files {
			found.leaveOut(leftOutAs(opened.contents.LeftOut, file, source.SecondCopy))
		}
	}
	for _, opened := range all {
		if slices.Contains(whole, opened) {
			found.add(opened)
		}
	}
	return nil
}

// leftOutAs returns the item that already lists a file, or else a new one with the reason.
func leftOutAs(listed []source.LeftOut, file string, reason source.Reason) source.LeftOut {
	for _, item := range listed {
		if item.Name == file {
			return item
		}
	}
	return source.LeftOut{Name: file, Reason: reason}
}

// isLoose reports whether the part is text files or a workbook with no notice table and no part number.
func (p *part) isLoose() bool {
	_, isNumbered := p.unit.numbering()
	return p.unit.files != nil && !isNumbered && !slices.Contains(p.contents.tables, "notice")
}

// repeatsTable reports whether another part has rows in one of the loose tables. The loose part is then
// probably an old export, and reading it would double the rows.
func repeatsTable(ctx context.Context, loose *part, others []*part) (bool, error) {
	for _, table := range loose.contents.tables {
		for _, other := range others {
			if meaning.IsLookUp(table) || other == loose {
				continue
			}
			if hasRows, err := parts.HasRows(ctx, other, table); hasRows || err != nil {
				return hasRows, err
			}
		}
	}
	return false, nil
}

// Location opens the first part of one location, with an opener of its own that closes with the source.
func Location(ctx context.Context, location string, options source.Options) (source.Source, error) {
	opener := &Opener{Options: options}
	database, err := opener.Database(ctx, location)
	if err != nil {
		opener.Close()
		return nil, err
	}
	return owned{database.Parts[0], opener}, nil
}

type owned struct {
	source.Source
	opener *Opener
}

func (o owned) Close() error {
	o.opener.Close()
	return nil
}

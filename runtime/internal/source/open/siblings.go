package open

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// directory returns the folder on disk in which to look for the other parts of the unit's database.
func (u *unit) directory() string {
	if u.at.zip != nil {
		return filepath.Dir(u.at.zip.path)
	}
	return filepath.Dir(filepath.Clean(u.at.path))
}

func (s *partSet) hasFile(matches func(name string) bool) bool {
	return slices.ContainsFunc(s.parts, func(p *part) bool { return slices.ContainsFunc(p.unit.names(), matches) })
}

// absentNumbers returns the numbering of a part, and the part numbers that are not in the set. A part that only
// supplies reference tables needs no others.
func (s *partSet) absentNumbers(p *part) (set numbering, absent []int) {
	if p.lookUpsOnly {
		return set, nil
	}
	set, _ = p.unit.numbering()
	for number := 1; number <= set.total; number++ {
		if !s.hasFile(func(name string) bool { return set.matchesPart(name, number) }) {
			absent = append(absent, number)
		}
	}
	return set, absent
}

func isNamed(base string) func(string) bool {
	return func(name string) bool { return strings.EqualFold(filepath.Base(name), base) }
}

// addReferencedParts adds the files that the parts refer to by their numbering or their links. Only a part's own
// folder is searched, because the path stored in a link is another machine's and cannot be trusted.
func (o *Opener) addReferencedParts(ctx context.Context, found *partSet) error {
	for i := 0; i < len(found.parts); i++ {
		next := found.parts[i]
		set, absent := found.absentNumbers(next)
		for _, number := range absent {
			err := o.addFileBeside(ctx, next.unit, found, isNamed(set.name(number)), func(name string) bool {
				return set.matchesPart(name, number) && endsIn(name, slices.Concat(databaseEndings, bundleEndings))
			})
			if err != nil {
				return err
			}
		}
		if err := o.followLinks(ctx, next, found); err != nil {
			return err
		}
	}
	return nil
}

func (o *Opener) followLinks(ctx context.Context, from *part, found *partSet) error {
	for _, link := range from.contents.links {
		if !meaning.IsTable(link.Table) || link.File == "" || from.unit.at.zip != nil || found.hasFile(isNamed(link.File)) {
			continue
		}
		var linked partSet
		if err := o.addFileBeside(ctx, from.unit, &linked, isNamed(link.File)); err != nil {
			return err
		}
		for _, opened := range linked.parts {
			if !from.contents.keepsRowsIn(link.File) {
				opened = &part{Source: opened.Source, unit: opened.unit, lookUpsOnly: true}
			}
			found.add(opened)
		}
		found.leaveOut(linked.leftOut...)
	}
	return nil
}

// keepsRowsIn reports whether a table that holds notice data is a link to the file.
func (c contents) keepsRowsIn(file string) bool {
	return slices.ContainsFunc(c.links, func(link access.Link) bool {
		return strings.EqualFold(link.File, file) && meaning.IsTable(link.Table) && !meaning.IsLookUp(link.Table)
	})
}

// addFileBeside adds a file from the unit's folder: the one selected by the first predicate that matches exactly one name.
func (o *Opener) addFileBeside(ctx context.Context, u *unit, found *partSet, predicates ...func(name string) bool) error {
	entries, _ := os.ReadDir(u.directory()) // in a folder that cannot be listed, the part is missing
	for _, matches := range predicates {
		matching := slices.DeleteFunc(slices.Clone(entries), func(entry os.DirEntry) bool { return isLitter(entry.Name()) || !matches(entry.Name()) })
		if len(matching) != 1 {
			continue
		}
		beside := &walk{Opener: o}
		root := beside.item(ctx, onDisk(filepath.Join(u.directory(), matching[0].Name()), soleLocation))
		if beside.err != nil {
			return beside.err
		}
		return o.addParts(ctx, root, found)
	}
	return nil
}

// NoteMissing sets the database's Missing to the parts that it refers to and that are not available.
// It also sets Numbered.
func NoteMissing(ctx context.Context, database, available *parts.Database) error {
	var found partSet
	for _, opened := range available.Parts {
		found.add(opened.(*part))
	}
	database.Missing, database.Numbered = nil, nil
	note := func(missing source.MissingPart) {
		if !slices.ContainsFunc(database.Missing, func(earlier source.MissingPart) bool { return strings.EqualFold(earlier.File, missing.File) }) {
			database.Missing = append(database.Missing, missing)
		}
	}
	for _, opened := range database.Parts {
		next := opened.(*part)
		for _, recorded := range next.contents.Missing {
			note(recorded)
		}
		if _, isNumbered := next.unit.numbering(); isNumbered {
			database.Numbered = append(database.Numbered, next)
		}
		set, absent := found.absentNumbers(next)
		for _, number := range absent {
			note(source.MissingPart{File: set.name(number)})
		}
		for _, link := range next.contents.links {
			// These two hold nothing that a rule reads.
			if !meaning.IsTable(link.Table) || link.Table == srs.SrsOoakTable.Name || link.Table == srs.NtcCommitTable.Name {
				continue
			}
			present, err := found.hasLinkedTable(ctx, link)
			if err != nil {
				return err
			}
			if !present {
				note(source.MissingPart{File: link.File, LinkedFrom: next.Name(), Table: link.Table})
			}
		}
	}
	return nil
}

// hasLinkedTable reports whether a linked table is in the file that the link names, or has rows in another part.
func (s *partSet) hasLinkedTable(ctx context.Context, link access.Link) (bool, error) {
	for _, next := range s.parts {
		if slices.ContainsFunc(next.unit.names(), isNamed(link.File)) {
			if columns, err := next.Columns(ctx, link.Table); columns != nil || err != nil {
				return true, err
			}
		} else if hasRows, err := parts.HasRows(ctx, next, link.Table); hasRows || err != nil {
			return true, err
		}
	}
	return false, nil
}

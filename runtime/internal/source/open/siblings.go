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

// home is the folder on disk in which the unit's fellows would be.
func (u *unit) home() string {
	if u.at.zip != nil {
		return filepath.Dir(u.at.zip.path)
	}
	return filepath.Dir(filepath.Clean(u.at.path))
}

func (g *gathering) hasFile(fits func(name string) bool) bool {
	return slices.ContainsFunc(g.parts, func(p *part) bool { return slices.ContainsFunc(p.unit.names(), fits) })
}

// absentNumbers returns the numbering of a part, and the numbers of its set that the gathering lacks.
func (g *gathering) absentNumbers(p *part) (set numbering, absent []int) {
	set, _ = p.unit.numbering()
	for number := 1; number <= set.total; number++ {
		if !g.hasFile(func(name string) bool { return set.fits(name, number) }) {
			absent = append(absent, number)
		}
	}
	return set, absent
}

func isNamed(base string) func(string) bool {
	return func(name string) bool { return strings.EqualFold(filepath.Base(name), base) }
}

// complete adds the files that the parts name by their numbering or their links. Only a part's own
// folder is searched: a link's stored path is that of another machine, or of a stranger's choosing.
func (o *Opener) complete(ctx context.Context, found *gathering) error {
	for i := 0; i < len(found.parts); i++ {
		next := found.parts[i]
		set, absent := found.absentNumbers(next)
		for _, number := range absent {
			err := o.gatherBeside(ctx, next.unit, found, isNamed(set.name(number)), func(name string) bool {
				return set.fits(name, number) && endsIn(name, slices.Concat(databaseEndings, bundleEndings))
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

func (o *Opener) followLinks(ctx context.Context, from *part, found *gathering) error {
	for _, link := range from.contents.links {
		if !meaning.IsTable(link.Table) || link.File == "" || from.unit.at.zip != nil || found.hasFile(isNamed(link.File)) {
			continue
		}
		var linked gathering
		if err := o.gatherBeside(ctx, from.unit, &linked, isNamed(link.File)); err != nil {
			return err
		}
		// A filing that only looks values up in another database does not take that one's notices.
		onlyLookUps := !from.contents.keepsRowsIn(link.File)
		for _, opened := range linked.parts {
			if onlyLookUps {
				opened = &part{Source: lookUps{opened}, unit: opened.unit}
			}
			found.add(opened)
		}
		found.leaveOut(linked.leftOut...)
	}
	return nil
}

// keepsRowsIn reports whether a table of notices is a link to the file.
func (c contents) keepsRowsIn(file string) bool {
	return slices.ContainsFunc(c.links, func(link access.Link) bool {
		return strings.EqualFold(link.File, file) && meaning.IsTable(link.Table) && !meaning.IsLookUp(link.Table)
	})
}

// lookUps shows only the tables that values are looked up in.
type lookUps struct{ source.Source }

func (l lookUps) Columns(ctx context.Context, table string) ([]string, error) {
	if !meaning.IsLookUp(table) {
		return nil, nil
	}
	return l.Source.Columns(ctx, table)
}

// gatherBeside adds the file in the unit's folder that the earliest test picks out alone, if there is one.
func (o *Opener) gatherBeside(ctx context.Context, u *unit, found *gathering, tests ...func(name string) bool) error {
	entries, _ := os.ReadDir(u.home()) // in a folder that cannot be listed, the part is missing
	for _, test := range tests {
		fitting := slices.DeleteFunc(slices.Clone(entries), func(entry os.DirEntry) bool { return isLitter(entry.Name()) || !test(entry.Name()) })
		if len(fitting) != 1 {
			continue
		}
		fellow := &walk{Opener: o}
		root := fellow.item(ctx, onDisk(filepath.Join(u.home(), fitting[0].Name()), soleLocation))
		if fellow.err != nil {
			return fellow.err
		}
		return o.gather(ctx, root, found)
	}
	return nil
}

// NoteMissing sets the database's Missing: the parts that its own name, and that are not among those at hand.
// It sets Numbered too.
func NoteMissing(ctx context.Context, database, atHand *parts.Database) error {
	var found gathering
	for _, opened := range atHand.Parts {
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
			if held, err := found.holds(ctx, link); err != nil {
				return err
			} else if !held {
				note(source.MissingPart{File: link.File, LinkedFrom: next.Name(), Table: link.Table})
			}
		}
	}
	return nil
}

// holds reports whether a linked table is at hand: in the file that the link names, or with rows in another.
func (g *gathering) holds(ctx context.Context, link access.Link) (bool, error) {
	for _, next := range g.parts {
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

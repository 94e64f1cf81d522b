package open

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// numbering is the name of one of a numbered set of files, such as srs3074_part1of4.mdb.
type numbering struct {
	before, between, after string
	number, total, digits  int
}

var numbered = regexp.MustCompile(`(?i)^(.*part[ _-]?)(\d{1,2})([ _-]?of[ _-]?(\d{1,2}))(\D.*)?$`)

func numberingOf(name string) (n numbering, isNumbered bool) {
	match := numbered.FindStringSubmatch(filepath.Base(name))
	if match == nil {
		return n, false
	}
	n = numbering{before: match[1], between: match[3], after: match[5], digits: len(match[2])}
	n.number, _ = strconv.Atoi(match[2]) // the pattern has let only digits through
	n.total, _ = strconv.Atoi(match[4])
	return n, 1 <= n.number && n.number <= n.total
}

func (n numbering) name(number int) string {
	return fmt.Sprintf("%s%0*d%s%s", n.before, n.digits, number, n.between, n.after)
}

// fits reports whether a file is the set's part of that number, whatever its ending.
func (n numbering) fits(name string, number int) bool {
	other, isNumbered := numberingOf(name)
	return isNumbered && other.number == number && other.total == n.total && strings.EqualFold(other.before, n.before)
}

// names are what a part goes by: its own file, and the zip that it came out of.
func (p *part) names() []string {
	switch {
	case p.path == "":
		return nil
	case p.zip != nil:
		return []string{p.Name(), p.zip.name}
	}
	return []string{p.Name()}
}

// home is the file in whose folder the part's fellows would be.
func (p *part) home() file {
	if p.zip != nil {
		return *p.zip
	}
	return file{p.path, p.Name()}
}

func (g gathering) hasFile(fits func(name string) bool) bool {
	return slices.ContainsFunc(g, func(p *part) bool { return slices.ContainsFunc(p.names(), fits) })
}

// absentNumbers returns the numbering of a part, and the numbers of its set that the gathering lacks.
func (g gathering) absentNumbers(p *part) (set numbering, absent []int) {
	for _, name := range p.names() {
		set, isNumbered := numberingOf(name)
		if !isNumbered {
			continue
		}
		for number := 1; number <= set.total; number++ {
			if !g.hasFile(func(name string) bool { return set.fits(name, number) }) {
				absent = append(absent, number)
			}
		}
		return set, absent
	}
	return set, nil
}

func isNamed(base string) func(string) bool {
	return func(name string) bool { return strings.EqualFold(filepath.Base(name), base) }
}

// complete adds the files that the parts name by their numbering or their links. Only a part's own
// folder is searched: a link's stored path is that of another machine, or of a stranger's choosing.
func (o *Opener) complete(ctx context.Context, found *gathering) error {
	for i := 0; i < len(*found); i++ {
		next := (*found)[i]
		set, absent := found.absentNumbers(next)
		for _, number := range absent {
			fellow, err := o.openBeside(ctx, next.home(), isNamed(set.name(number)), func(name string) bool {
				return set.fits(name, number) && endsIn(name, slices.Concat(databaseEndings, bundleEndings))
			})
			if err != nil {
				return err
			}
			found.add(fellow...)
		}
		if err := o.followLinks(ctx, next, found); err != nil {
			return err
		}
	}
	return nil
}

func (o *Opener) followLinks(ctx context.Context, from *part, found *gathering) error {
	for _, link := range from.links {
		if !meaning.IsTable(link.Table) || link.File == "" || from.zip != nil || found.hasFile(isNamed(link.File)) {
			continue
		}
		linked, err := o.openBeside(ctx, from.home(), isNamed(link.File))
		if err != nil {
			return err
		}
		// A filing that only looks values up in another database does not take that one's notices.
		onlyLookUps := !slices.ContainsFunc(from.links, func(other access.Link) bool {
			return strings.EqualFold(other.File, link.File) && meaning.IsTable(other.Table) && !meaning.IsLookUp(other.Table)
		})
		for _, opened := range linked {
			if onlyLookUps {
				opened = &part{Source: lookUps{opened}, path: opened.path}
			}
			found.add(opened)
		}
	}
	return nil
}

// lookUps shows only the tables that values are looked up in.
type lookUps struct{ source.Source }

func (l lookUps) Columns(ctx context.Context, table string) ([]string, error) {
	if !meaning.IsLookUp(table) {
		return nil, nil
	}
	return l.Source.Columns(ctx, table)
}

// openBeside opens the file in the same folder that the earliest test picks out alone, if there is one.
func (o *Opener) openBeside(ctx context.Context, home file, tests ...func(name string) bool) ([]*part, error) {
	entries, _ := os.ReadDir(filepath.Dir(home.path)) // in a folder that cannot be listed, the part is missing
	for _, test := range tests {
		fitting := slices.DeleteFunc(slices.Clone(entries), func(entry os.DirEntry) bool { return isLitter(entry.Name()) || !test(entry.Name()) })
		if len(fitting) == 1 {
			return o.openFile(ctx, home.beside(fitting[0].Name()), 0)
		}
	}
	return nil, nil
}

// NoteMissing sets the database's Missing: the parts that its own name, and that are not among those at hand.
func NoteMissing(ctx context.Context, database, atHand *parts.Database) error {
	var found gathering
	for _, opened := range atHand.Parts {
		found.add(opened.(*part))
	}
	database.Missing = nil
	note := func(missing source.MissingPart) {
		if !slices.ContainsFunc(database.Missing, func(earlier source.MissingPart) bool { return strings.EqualFold(earlier.File, missing.File) }) {
			database.Missing = append(database.Missing, missing)
		}
	}
	for _, opened := range database.Parts {
		next := opened.(*part)
		set, absent := found.absentNumbers(next)
		for _, number := range absent {
			note(source.MissingPart{File: set.name(number)})
		}
		for _, link := range next.links {
			// These two hold nothing that a rule reads.
			if !meaning.IsTable(link.Table) || link.Table == "srs_ooak" || link.Table == "ntc_commit" {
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
func (g gathering) holds(ctx context.Context, link access.Link) (bool, error) {
	for _, next := range g {
		if slices.ContainsFunc(next.names(), isNamed(link.File)) {
			if columns, err := next.Columns(ctx, link.Table); columns != nil || err != nil {
				return true, err
			}
		} else if hasRows, err := parts.HasRows(ctx, next, link.Table); hasRows || err != nil {
			return true, err
		}
	}
	return false, nil
}

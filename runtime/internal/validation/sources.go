package validation

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// newOpener returns an opener that collects its own assumptions.
func newOpener(options config.Options) *open.Opener {
	options.Reading.Assumptions = &source.Assumptions{}
	return &open.Opener{Options: options.Reading}
}

// openSources opens the run's three databases. Any of them may have no part.
func openSources(ctx context.Context, opener *open.Opener, options config.Options) (sources lookup.Sources, err error) {
	sources.Main, err = opener.Database(ctx, options.Sources...)
	if err != nil {
		return sources, err
	}
	sources.SRS, err = opener.Consulted(ctx, options.SRS...)
	if err != nil {
		return sources, err
	}
	sources.Ref, err = opener.Consulted(ctx, options.Ref...)
	if err != nil {
		return sources, err
	}
	err = borrowTables(ctx, &sources)
	return sources, err
}

// borrowTables completes a source that is itself a part of --srs, with the other parts that have tables which it
// lacks. The remaining parts hold other notices, and become sources.Beside.
func borrowTables(ctx context.Context, sources *lookup.Sources) error {
	if !sources.SRS.HasAny(sources.Main) {
		return nil
	}
	main := sources.Main
	own, err := parts.FilledTables(ctx, main.Parts...)
	if err != nil {
		return err
	}
	sources.Beside = &parts.Database{}
	for _, part := range sources.SRS.Parts {
		if main.Has(part) {
			continue
		}
		filled, err := parts.FilledTables(ctx, part)
		if err != nil {
			return err
		}
		bothHaveNotices := slices.Contains(own, srs.NoticeTable) && slices.Contains(filled, srs.NoticeTable)
		if bothHaveNotices || !slices.ContainsFunc(filled, func(table *runtime.Table) bool { return !slices.Contains(own, table) }) {
			sources.Beside.Parts = append(sources.Beside.Parts, part)
		} else {
			main.Parts = append(main.Parts, part)
		}
	}
	return open.NoteMissing(ctx, main, &parts.Database{Parts: slices.Concat(main.Parts, sources.Beside.Parts)})
}

// Parts lists the files or schemas that one of a run's databases was read from.
type Parts struct {
	// Of is "source", "srs" or "ref".
	Of    string   `json:"of"`
	Names []string `json:"names"`
	// Missing names the parts that are known to belong to it, but were not found.
	Missing []string `json:"missing,omitempty"`
}

// partsOf lists the parts of each database. It leaves out one whose locations are its parts.
func partsOf(sources lookup.Sources) (list []Parts) {
	add := func(of string, database *parts.Database) {
		names, missing := database.Names(), database.MissingNames()
		if missing != nil || !slices.Equal(names, database.Locations) {
			list = append(list, Parts{of, names, missing})
		}
	}
	add("source", sources.Main)
	add("srs", sources.SRS)
	add("ref", sources.Ref)
	return list
}

// describe fills in the names, the parts and the circulars of the sources.
func (i *Info) describe(ctx context.Context, sources lookup.Sources) error {
	i.Source, i.SRS, i.Ref, i.Parts = sources.Main.Name(), sources.SRS.Locations, sources.Ref.Locations, partsOf(sources)
	for n, database := range []*parts.Database{sources.Main, sources.SRS} {
		label, err := database.Label(ctx)
		if err != nil {
			return err
		}
		if label.Circular != "" {
			i.Circulars = append(i.Circulars, Circular{[]string{"source", "srs"}[n], label.Circular})
		}
	}
	return nil
}

// renameSource gives the source another name, also as the origin of reference tables and in what was left out.
func (d *database) renameSource(name string) {
	for n, origin := range d.info.References {
		if origin.From == d.info.Source {
			d.info.References[n].From = name
		}
	}
	for n, entry := range d.leftOut {
		d.leftOut[n].Name = strings.Replace(entry.Name, d.info.Source, name, 1)
	}
	d.info.Source = name
}

// leftOutOf lists what the databases left out, once where one location is given twice.
func leftOutOf(sources lookup.Sources) []source.LeftOut {
	return lists.AppendNew(slices.Clone(sources.Main.LeftOut), slices.Concat(sources.SRS.LeftOut, sources.Ref.LeftOut)...)
}

// unreadOfConsulted lists what --srs and --ref left out that may hold data.
func unreadOfConsulted(sources lookup.Sources) []source.LeftOut {
	all := lists.AppendNew(slices.Clone(sources.SRS.LeftOut), sources.Ref.LeftOut...)
	return slices.DeleteFunc(all, func(entry source.LeftOut) bool { return !entry.MayHoldData() })
}

// Circular says that one of a run's databases is only an extract of the SRS.
type Circular struct {
	// Of is "source" or "srs".
	Of string `json:"of"`
	// Comment is what the database calls itself.
	Comment string `json:"comment"`
}

// missingParts lists each missing part once.
func missingParts(databases []Parts) (missing []string) {
	for _, database := range databases {
		missing = lists.AppendNew(missing, database.Missing...)
	}
	return missing
}

// refuseOneTable keeps a filer who has picked notice.csv from a report in which nothing was checked.
func refuseOneTable(main *parts.Database) error {
	if len(main.Parts) == 1 && len(main.Locations) == 1 && open.IsTextTable(main.Parts[0].Name()) {
		return fmt.Errorf("%s: a CSV file holds only one table, so %w that has notice.csv, e_stn.csv and the others", main.Name(), source.ErrGiveFolder)
	}
	return nil
}

// Survey is where a run would take each reference table from, and what it would say of its reading.
type Survey struct {
	Origins                   []lookup.Origin
	MissingParts, Assumptions []string
	// Unread is what --srs and --ref left out that may hold data.
	Unread []source.LeftOut
}

// References surveys the reference tables. The options need no Sources.
func References(ctx context.Context, catalogue *runtime.Catalogue, options config.Options) (Survey, error) {
	opener := newOpener(options)
	defer opener.Close()
	sources, err := openSources(ctx, opener, options)
	if err != nil {
		return Survey{}, err
	}
	options.Notices = nil // no station is read, so no name can narrow a table
	_, origins, err := lookup.NewLoader(sources, catalogue, options).References(ctx)
	return Survey{origins, missingParts(partsOf(sources)), opener.Options.Assumptions.List(), unreadOfConsulted(sources)}, err
}

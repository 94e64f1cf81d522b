package validation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/guard"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// Filing is the outcome of one of several separate filings.
type Filing struct {
	// Info is what a run of its own would say. Its Source is the filing's name.
	Info    Info
	Summary Summary
	// Stations names the first few, and MoreStations says that there are others.
	Stations     []string
	MoreStations bool
	// Err is why the filing could not be read. It holds no password.
	Err error
}

const maxStations = 3

func (f *Filing) noteStation(name string) {
	switch {
	case name == "", slices.Contains(f.Stations, name):
	case len(f.Stations) < maxStations:
		f.Stations = append(f.Stations, name)
	default:
		f.MoreStations = true
	}
}

// separateFilings checks filings one after another, so that only one is open and in memory at a time.
// They share --srs and --ref, which stay open and are read once.
type separateFilings struct {
	*Batch
	opener    *open.Opener
	consulted lookup.Sources
	filings   []open.Filing
	// leftOut belongs to no filing.
	leftOut []source.LeftOut
}

func (b *Batch) openSeparate(ctx context.Context) error {
	s := &separateFilings{Batch: b, opener: newOpener(b.options)}
	if err := s.open(ctx); err != nil {
		s.opener.Close()
		return err
	}
	b.separate = s
	return nil
}

// open finds the filings, and opens what they share.
func (s *separateFilings) open(ctx context.Context) (err error) {
	s.filings, s.leftOut, err = s.opener.Filings(ctx, s.options.Sources...)
	if err != nil {
		return err
	}
	withoutSource := s.options
	withoutSource.Sources = nil
	s.consulted, err = openSources(ctx, s.opener, withoutSource)
	if err != nil {
		return err
	}
	s.consulted.Library = lookup.NewLibrary()
	s.leftOut = lists.AppendNew(s.leftOut, leftOutOf(s.consulted)...)
	s.Info = s.common
	err = s.Info.describe(ctx, s.consulted)
	s.Info.Each, s.Info.Source = true, nameLocations(s.options.Sources)
	return err
}

// nameLocations names only the first few, since a shell's wildcard may give a thousand.
func nameLocations(locations []string) string {
	const most = 10
	names := locations
	if len(names) > most {
		names = append(slices.Clone(names[:most-1]), fmt.Sprintf("and %d more", len(names)-most+1))
	}
	return open.HidePasswords(strings.Join(names, ", "), locations)
}

func (s *separateFilings) run(ctx context.Context, onNotice func(*engine.Notice) error, onFiling func(*Filing) error) (Summary, error) {
	progress := s.options.Progress
	progress.OfFilings.Store(true)
	progress.Total.Store(int64(len(s.filings)))
	s.expectFilings(ctx)
	total := Summary{LeftOut: s.leftOut}
	unknown := slices.Clone(s.options.Notices)
	for _, next := range s.filings {
		filing, err := s.checkFiling(ctx, next, onNotice)
		if err != nil {
			return Summary{}, err
		}
		progress.Done.Add(1)
		// A number stays unknown only if every filing lacks it. One that cannot be read may hold any.
		unknown = slices.DeleteFunc(unknown, func(id string) bool { return !slices.Contains(filing.Summary.unknownNotices, id) })
		total.add(filing.Summary)
		if s.isUnselected(filing) {
			total.OtherFilings++
			continue
		}
		total.Filings = append(total.Filings, *filing)
		if err := onFiling(filing); err != nil {
			return Summary{}, err
		}
	}
	if len(unknown) > 0 {
		return Summary{}, fmt.Errorf("%s: no filing has a notice %s", nameLocations(s.options.Sources), strings.Join(unknown, ", "))
	}
	total.sortUnchecked(s.common.Catalogue)
	total.Assumptions = s.opener.Options.Assumptions.List()
	return total, nil
}

// expectFilings tells the library what all the filings will look up, so that it reads the SRS in one pass.
// Errors are left for the filing's own turn, which reports them.
func (s *separateFilings) expectFilings(ctx context.Context) {
	if len(s.filings) < 2 || len(s.consulted.SRS.Parts) == 0 {
		return
	}
	for _, filing := range s.filings {
		if ctx.Err() != nil {
			return
		}
		_ = guard.Run(func() error {
			opener := newOpener(s.options)
			defer opener.Close()
			main, err := opener.Filing(ctx, filing)
			if err != nil {
				return err
			}
			return s.consulted.Library.Expect(ctx, main)
		})
	}
}

// checkFiling returns an error only if the run cannot go on.
func (s *separateFilings) checkFiling(ctx context.Context, next open.Filing, onNotice func(*engine.Notice) error) (*Filing, error) {
	s.review.Start(baseline.Filing{Name: next.Name, Separate: true, Alone: len(s.filings) == 1})
	var loaded *database
	err := guard.Run(func() (err error) {
		loaded, err = s.loadFiling(ctx, next)
		return err
	})
	if err != nil {
		filing := &Filing{Info: s.common, Err: errors.New(HidePasswords(err.Error(), s.options))}
		filing.Info.Source = next.Name
		return filing, ctx.Err()
	}
	defer loaded.store.Close()
	filing := &Filing{Info: loaded.info}
	filing.Summary, err = s.check(ctx, loaded, func(notice *engine.Notice) error {
		notice.Source = cmp.Or(notice.Source, next.Name)
		filing.noteStation(notice.Station)
		return onNotice(notice)
	})
	return filing, err
}

func (s *separateFilings) loadFiling(ctx context.Context, filing open.Filing) (*database, error) {
	opener := newOpener(s.options)
	defer opener.Close()
	// A filing that is also a file of --srs must be the same part, or it would confirm itself.
	opener.Outer = s.opener
	main, err := opener.Filing(ctx, filing)
	if err != nil {
		return nil, err
	}
	sources := s.consulted
	sources.Main = main
	if err := borrowTables(ctx, &sources); err != nil {
		return nil, err
	}
	loaded, err := s.load(ctx, opener, sources)
	if err != nil {
		return nil, err
	}
	loaded.info.Source = filing.Name
	loaded.leftOut = lists.AppendNew(slices.Clone(main.LeftOut), unreadOfConsulted(sources)...)
	return loaded, nil
}

// isUnselected reports whether a filing was read whole, and has nothing that --notice or --adm asks for.
func (s *separateFilings) isUnselected(filing *Filing) bool {
	totals := filing.Summary
	findings := totals.Fatal + totals.Warnings + totals.AcceptedFatal + totals.AcceptedWarnings
	whole := filing.Err == nil && len(totals.MissingParts) == 0 && !slices.ContainsFunc(totals.LeftOut, source.LeftOut.MayHoldData)
	return s.options.SelectsNotices() && whole && totals.Notices+findings == 0
}

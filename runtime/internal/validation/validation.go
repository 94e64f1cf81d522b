// Package validation puts a run together: it opens the sources, loads them and starts the engine.
package validation

import (
	"context"
	"fmt"
	goruntime "runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/store"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// Request says what to validate, and how.
type Request struct {
	// Sources are the parts of one database, and so are SRS.
	Sources []string
	// Each makes Sources separate filings instead. EachIfNeeded does so only if they cannot be read as one database.
	Each, EachIfNeeded bool
	// SourceName, if set, is what reports call the source.
	SourceName string
	SRS, Ref   []string
	// Notices and Administrations choose what is validated, and Selection what of that is reported.
	Notices, Administrations []string
	Selection                selection.Request
	// Baseline is the file of accepted findings. Record keeps the others, for NextBaseline.
	Baseline string
	Record   bool
	// KeepTrees hands on each notice's rows with its findings.
	KeepTrees bool
	// Reading says how the sources are read.
	Reading source.Options
	// AsOf is the day of the run; zero means today.
	AsOf     time.Time
	External bool
	// AsPrinted leaves out the amendments that follow BR's practice.
	AsPrinted bool
	// Advice adds srsval's own checks.
	Advice bool
	// Suggest gives findings a fix where one is found.
	Suggest bool
	// Workers is how many processors to use; zero means all.
	Workers int
	// Progress, if set, is kept up to date.
	Progress *Progress
}

// HidePasswords takes those of the request's locations out of a text.
func (r Request) HidePasswords(text string) string {
	return open.HidePasswords(text, slices.Concat(r.Sources, r.SRS, r.Ref))
}

// Progress counts while a run goes on.
type Progress struct {
	// Rows counts those that were read. Total is 0 until the checking starts.
	Rows, Done, Total atomic.Int64
	// OfFilings is set where Done and Total count filings, and not notices.
	OfFilings atomic.Bool
}

// Unit names what Done and Total count.
func (p *Progress) Unit() string {
	if p.OfFilings.Load() {
		return "filings"
	}
	return "notices"
}

// Info is what a report says about its run.
type Info struct {
	Catalogue *runtime.Catalogue
	AsOf      runtime.Date
	External  bool
	AsPrinted bool
	Advice    bool
	Suggest   bool
	// Each is set where the filings are separate.
	Each bool
	// Source, SRS and Ref hold no password.
	Source                   string
	SRS, Ref                 []string
	Parts                    []Parts
	Layout                   string
	Circulars                []Circular
	Notices, Administrations []string
	Selection                selection.Request
	// Baseline is the file's name, and BaselineSHA256 the edition that it was written under.
	Baseline, BaselineSHA256 string
	References               []store.Origin
	// Assumptions says what was taken for granted in reading the sources.
	Assumptions []string
}

func (i *Info) selectsNotices() bool { return len(i.Notices)+len(i.Administrations) > 0 }

// settings is what all the filings of a run share.
type settings struct {
	request   Request
	info      Info
	selection selection.Selection
	review    *baseline.Review
}

// Validation is one database that has been read and is ready to be checked. It must be closed.
type Validation struct {
	Info Info
	*settings
	store   *store.Store
	leftOut []source.LeftOut
}

// maxReaders bounds the connections to one server.
const maxReaders = 4

// Load reads the sources as one database, and closes them again.
func Load(ctx context.Context, catalogue *runtime.Catalogue, request Request) (*Validation, error) {
	settings, err := newSettings(catalogue, request)
	if err != nil {
		return nil, err
	}
	return settings.loadSingle(ctx)
}

func newSettings(catalogue *runtime.Catalogue, request Request) (*settings, error) {
	if request.AsOf.IsZero() {
		request.AsOf = time.Now()
	}
	if request.Workers <= 0 {
		request.Workers = goruntime.GOMAXPROCS(0)
	}
	request.Reading.Readers = min(request.Workers, maxReaders)
	if request.Progress == nil {
		request.Progress = &Progress{}
	}
	if request.AsPrinted {
		catalogue = catalogue.AsPrinted()
	}
	if request.Advice {
		catalogue = catalogue.WithAdvice()
	}
	year, month, day := request.AsOf.Date()
	s := &settings{request: request, info: Info{
		Catalogue: catalogue, AsOf: runtime.Day(year, int(month), day), External: request.External, Notices: request.Notices,
		Administrations: request.Administrations, Selection: request.Selection, Baseline: request.Baseline, AsPrinted: request.AsPrinted,
		Advice:  request.Advice,
		Suggest: request.Suggest,
	}}
	var err error
	if s.selection, err = selection.New(catalogue, request.Selection); err != nil {
		return nil, err
	}
	return s, s.readBaseline()
}

func (s *settings) readBaseline() (err error) {
	file := &baseline.File{}
	if s.request.Baseline != "" {
		if file, err = baseline.Read(s.request.Baseline); err != nil {
			return err
		}
	}
	if s.request.Baseline != "" || s.request.Record {
		s.review, s.info.BaselineSHA256 = baseline.NewReview(file, s.request.Record, s.request.AsPrinted), file.SHA256
	}
	return nil
}

// newOpener returns one that collects its own assumptions.
func (s *settings) newOpener() *open.Opener {
	options := s.request.Reading
	options.Assumptions = &source.Assumptions{}
	return &open.Opener{Options: options}
}

func (s *settings) loadSingle(ctx context.Context) (*Validation, error) {
	opener := s.newOpener()
	defer opener.Close()
	sources, err := openSources(ctx, opener, s.request)
	if err != nil {
		return nil, err
	}
	v, err := s.load(ctx, opener, sources, store.Options{})
	if err != nil {
		return nil, err
	}
	v.leftOut = leftOutOf(sources)
	if s.request.SourceName != "" {
		v.renameSource(s.request.SourceName)
	}
	if s.review != nil {
		s.review.Start(baseline.Filing{Name: v.Info.Source})
	}
	return v, nil
}

// load reads the sources, whose Main is the opener's. It adds to the options what the request says.
func (s *settings) load(ctx context.Context, opener *open.Opener, sources store.Sources, options store.Options) (v *Validation, err error) {
	if err := refuseOneTable(sources.Main); err != nil {
		return nil, err
	}
	sources.Main.FromFiler = s.request.External
	v = &Validation{Info: s.info, settings: s}
	request, info := s.request, &v.Info
	info.describe(sources)
	if info.Circulars, err = circularsAmong(ctx, sources); err != nil {
		return nil, err
	}
	options.Notices, options.Administrations, options.NearNames = request.Notices, request.Administrations, request.Suggest
	options.Readers, options.RowsRead = request.Reading.Readers, &request.Progress.Rows
	if v.store, err = store.Load(ctx, sources, info.Catalogue, options); err != nil {
		if lack := sources.Main.Lack(); !lack.IsZero() {
			return nil, fmt.Errorf("%w; %s", err, lack)
		}
		return nil, err
	}
	info.Layout, info.References, info.Assumptions = v.store.Layout, v.store.Origins, opener.Options.Assumptions.List()
	return v, nil
}

// Close removes the run's temporary files.
func (v *Validation) Close() { v.store.Close() }

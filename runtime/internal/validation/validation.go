// Package validation puts a run together: it opens the sources, loads them and starts the engine.
package validation

import (
	"context"
	goruntime "runtime"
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
	Source string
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
	// Workers is how many processors to use; zero means all.
	Workers int
	// RowsRead, if set, counts the rows as they are read.
	RowsRead *atomic.Int64
}

// Info is what a report says about its run.
type Info struct {
	Catalogue *runtime.Catalogue
	AsOf      runtime.Date
	External  bool
	// Source, SRS and Ref hold no password.
	Source                   string
	SRS, Ref                 []string
	Layout                   string
	Notices, Administrations []string
	Selection                selection.Request
	// Baseline is the file's name, and BaselineSHA256 the edition that it was written under.
	Baseline, BaselineSHA256 string
	References               []store.Origin
	// Assumptions says what was taken for granted in reading the sources.
	Assumptions []string
	// ToValidate counts the earth-station notices.
	ToValidate int
}

// Validation is a source that has been read and is ready to be checked. It must be closed.
type Validation struct {
	Info      Info
	store     *store.Store
	request   Request
	selection selection.Selection
	review    *baseline.Review
}

// maxReaders bounds the connections to one server.
const maxReaders = 4

// Load reads everything that the run needs, and closes the sources again.
func Load(ctx context.Context, catalogue *runtime.Catalogue, request Request) (*Validation, error) {
	if request.AsOf.IsZero() {
		request.AsOf = time.Now()
	}
	if request.Workers <= 0 {
		request.Workers = goruntime.GOMAXPROCS(0)
	}
	year, month, day := request.AsOf.Date()
	v := &Validation{request: request, Info: Info{
		Catalogue: catalogue, AsOf: runtime.Day(year, int(month), day), External: request.External, Notices: request.Notices,
		Administrations: request.Administrations, Selection: request.Selection, Baseline: request.Baseline,
	}}
	var err error
	if v.selection, err = selection.New(catalogue, request.Selection); err != nil {
		return nil, err
	}
	if err := v.readBaseline(); err != nil {
		return nil, err
	}
	v.request.Reading.Assumptions = &source.Assumptions{}
	if err := v.readSources(ctx); err != nil {
		return nil, err
	}
	v.Info.Assumptions = v.request.Reading.Assumptions.List()
	return v, nil
}

func (v *Validation) readBaseline() (err error) {
	file := &baseline.File{}
	if v.request.Baseline != "" {
		if file, err = baseline.Read(v.request.Baseline); err != nil {
			return err
		}
	}
	if v.request.Baseline != "" || v.request.Record {
		v.review, v.Info.BaselineSHA256 = baseline.NewReview(file, v.request.Record), file.SHA256
	}
	return nil
}

func (v *Validation) readSources(ctx context.Context) (err error) {
	request, info := v.request, &v.Info
	request.Reading.Readers = min(request.Workers, maxReaders)
	opened := sources{options: request.Reading}
	defer opened.close()
	main, _ := opened.open(ctx, request.Source)
	options := store.Options{Notices: request.Notices, Administrations: request.Administrations, Readers: request.Reading.Readers, RowsRead: request.RowsRead}
	options.SRS, info.SRS = opened.open(ctx, request.SRS...)
	options.Ref, info.Ref = opened.open(ctx, request.Ref...)
	if opened.err != nil {
		return opened.err
	}
	if request.SourceName != "" {
		main[0] = renamed{main[0], request.SourceName}
	}
	if v.store, err = store.Load(ctx, main[0], info.Catalogue, options); err != nil {
		return err
	}
	info.Source, info.Layout, info.References, info.ToValidate = main[0].Name(), v.store.Layout, v.store.Origins, v.store.Notices
	return nil
}

// Close removes the run's temporary files.
func (v *Validation) Close() { v.store.Close() }

type renamed struct {
	source.Source
	name string
}

func (r renamed) Name() string { return r.name }

// sources opens each location once, and keeps the first error.
type sources struct {
	options    source.Options
	byLocation map[string]source.Source
	err        error
}

func (s *sources) open(ctx context.Context, locations ...string) (opened []source.Source, names []string) {
	if s.byLocation == nil {
		s.byLocation = map[string]source.Source{}
	}
	for _, location := range locations {
		if s.err == nil && s.byLocation[location] == nil {
			var next source.Source
			if next, s.err = open.Location(ctx, location, s.options); s.err == nil {
				s.byLocation[location] = next
			}
		}
		if s.err != nil {
			return nil, nil
		}
		opened, names = append(opened, s.byLocation[location]), append(names, s.byLocation[location].Name())
	}
	return opened, names
}

func (s *sources) close() {
	for _, opened := range s.byLocation {
		_ = opened.Close() // it was only read, and every read has reported its own errors
	}
}

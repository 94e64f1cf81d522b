// Package validation puts a run together: it opens the sources, loads them and starts the engine.
package validation

import (
	"context"
	"fmt"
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
	// Sources are the parts of one database, and so are SRS.
	Sources []string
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
	// RowsRead, if set, counts the rows as they are read.
	RowsRead *atomic.Int64
}

// Info is what a report says about its run.
type Info struct {
	Catalogue *runtime.Catalogue
	AsOf      runtime.Date
	External  bool
	AsPrinted bool
	Advice    bool
	Suggest   bool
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
	if request.AsPrinted {
		catalogue = catalogue.AsPrinted()
	}
	if request.Advice {
		catalogue = catalogue.WithAdvice()
	}
	year, month, day := request.AsOf.Date()
	v := &Validation{request: request, Info: Info{
		Catalogue: catalogue, AsOf: runtime.Day(year, int(month), day), External: request.External, Notices: request.Notices,
		Administrations: request.Administrations, Selection: request.Selection, Baseline: request.Baseline, AsPrinted: request.AsPrinted,
		Advice:  request.Advice,
		Suggest: request.Suggest,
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
		v.review, v.Info.BaselineSHA256 = baseline.NewReview(file, v.request.Record, v.request.AsPrinted), file.SHA256
	}
	return nil
}

func (v *Validation) readSources(ctx context.Context) (err error) {
	request, info := v.request, &v.Info
	request.Reading.Readers = min(request.Workers, maxReaders)
	opener := open.Opener{Options: request.Reading}
	defer opener.Close()
	sources, err := openSources(ctx, &opener, request)
	if err != nil {
		return err
	}
	if err := refuseOneTable(sources.Main); err != nil {
		return err
	}
	info.describe(sources)
	if info.Circulars, err = circularsAmong(ctx, sources); err != nil {
		return err
	}
	options := store.Options{Notices: request.Notices, Administrations: request.Administrations, Readers: request.Reading.Readers, RowsRead: request.RowsRead}
	options.NearNames = request.Suggest
	if v.store, err = store.Load(ctx, sources, info.Catalogue, options); err != nil {
		if lack := sources.Main.Lack(); !lack.IsZero() {
			return fmt.Errorf("%w; %s", err, lack)
		}
		return err
	}
	info.Layout, info.References, info.ToValidate = v.store.Layout, v.store.Origins, v.store.Notices
	if request.SourceName != "" {
		info.renameSource(request.SourceName)
	}
	return nil
}

// Close removes the run's temporary files.
func (v *Validation) Close() { v.store.Close() }

// Package validation puts a run together: it opens the sources, loads them and starts the engine.
package validation

import (
	"context"
	"fmt"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/notices"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// HidePasswords takes those of the run's locations out of a text.
func HidePasswords(text string, options config.Options) string {
	return open.HidePasswords(text, slices.Concat(options.Sources, options.SRS, options.Ref))
}

// Info is what a report says about its run.
type Info struct {
	// Options holds no password: it has no Sources, and SRS and Ref as they are shown. Each says whether the
	// filings turned out to be separate.
	config.Options
	Catalogue *runtime.Catalogue
	// Source is the source's name, without a password.
	Source    string
	Parts     []Parts
	Layout    string
	Circulars []Circular
	// BaselineSHA256 is the edition that the baseline was written under.
	BaselineSHA256 string
	References     []lookup.Origin
	// Assumptions says what was taken for granted in reading the sources.
	Assumptions []string
}

// settings is what all the filings of a run share.
type settings struct {
	options   config.Options
	info      Info
	selection selection.Selection
	review    *baseline.Review
}

// Validation is one database that has been read and is ready to be checked. It must be closed.
type Validation struct {
	Info Info
	*settings
	store   *notices.Store
	leftOut []source.LeftOut
}

// Load reads the sources as one database, and closes them again.
func Load(ctx context.Context, catalogue *runtime.Catalogue, options config.Options) (*Validation, error) {
	settings, err := newSettings(catalogue, options)
	if err != nil {
		return nil, err
	}
	return settings.loadSingle(ctx)
}

func newSettings(catalogue *runtime.Catalogue, options config.Options) (*settings, error) {
	options = options.WithDefaults()
	if options.AsPrinted {
		catalogue = catalogue.AsPrinted()
	}
	if options.Advice {
		catalogue = catalogue.WithAdvice()
	}
	s := &settings{options: options, info: Info{Options: options, Catalogue: catalogue}}
	s.info.Sources, s.info.SRS, s.info.Ref = nil, nil, nil
	var err error
	s.selection, err = selection.New(catalogue, options)
	if err != nil {
		return nil, err
	}
	return s, s.readBaseline()
}

func (s *settings) readBaseline() (err error) {
	file := &baseline.File{}
	if s.options.Baseline != "" {
		file, err = baseline.Read(s.options.Baseline)
		if err != nil {
			return err
		}
	}
	if s.options.Baseline != "" || s.options.Record {
		s.review, s.info.BaselineSHA256 = baseline.NewReview(file, s.options.Record, s.options.AsPrinted), file.SHA256
	}
	return nil
}

// newOpener returns one that collects its own assumptions.
func (s *settings) newOpener() *open.Opener {
	reading := s.options.Reading
	reading.Assumptions = &source.Assumptions{}
	return &open.Opener{Options: reading}
}

func (s *settings) loadSingle(ctx context.Context) (*Validation, error) {
	opener := s.newOpener()
	defer opener.Close()
	sources, err := openSources(ctx, opener, s.options)
	if err != nil {
		return nil, err
	}
	v, err := s.load(ctx, opener, sources)
	if err != nil {
		return nil, err
	}
	v.leftOut = leftOutOf(sources)
	if s.options.SourceName != "" {
		v.renameSource(s.options.SourceName)
	}
	if s.review != nil {
		s.review.Start(baseline.Filing{Name: v.Info.Source})
	}
	return v, nil
}

// load reads the sources, whose Main is the opener's.
func (s *settings) load(ctx context.Context, opener *open.Opener, sources lookup.Sources) (v *Validation, err error) {
	if err := refuseOneTable(sources.Main); err != nil {
		return nil, err
	}
	sources.Main.FromFiler = s.options.External
	v = &Validation{Info: s.info, settings: s}
	info := &v.Info
	info.describe(sources)
	info.Circulars, err = circularsAmong(ctx, sources)
	if err != nil {
		return nil, err
	}
	v.store, err = notices.Load(ctx, sources, info.Catalogue, s.options)
	if err != nil {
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

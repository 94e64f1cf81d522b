// Package validation puts a run together: it opens the sources, loads them and starts the engine.
package validation

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// ErrSeparateFilings is in the error of a run whose files use the same notice or group numbers.
var ErrSeparateFilings = errors.New("give --each to check every filing on its own")

// HidePasswords removes the passwords of the run's locations from a text.
func HidePasswords(text string, options config.Options) string {
	return open.HidePasswords(text, slices.Concat(options.Sources, options.SRS, options.Ref))
}

// Info is what a report says about its run.
type Info struct {
	// Options holds no password: it has no Sources, and SRS and Ref as they are shown. Each says whether the
	// filings turned out to be separate.
	config.Options
	Catalogue *runtime.Catalogue
	// Unconfirmed lists the rules of the catalogue whose readings no maintainer has confirmed.
	Unconfirmed []string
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

// Batch is a run over one filing, or over several that are kept apart. It must be closed.
type Batch struct {
	// Info leaves out, with separate filings, what differs between them.
	Info Info

	// common is the part of Info that no source has a bearing on. Each filing's starts from it.
	common    Info
	options   config.Options
	selection selection.Selection
	review    *baseline.Review
	// One of these is set: a single database is read before the run, and separate filings during it.
	single   *database
	separate *separateFilings
}

// Open prepares a run. It fails on all that would keep every filing from being checked.
func Open(ctx context.Context, catalogue *runtime.Catalogue, options config.Options) (*Batch, error) {
	b, err := newBatch(catalogue, options.WithDefaults())
	if err != nil {
		return nil, err
	}
	if options.Each {
		err = b.openSeparate(ctx)
	} else {
		err = b.openTogether(ctx)
	}
	if err != nil {
		return nil, err
	}
	return b, nil
}

// openTogether reads the sources as one database. If they are several filings instead, the options say whether that is an error.
func (b *Batch) openTogether(ctx context.Context) error {
	err := b.openSingle(ctx)
	if _, shared := errors.AsType[*parts.SharedNumberError](err); shared && !b.options.EachIfNeeded {
		return fmt.Errorf("%w; %w", err, ErrSeparateFilings)
	}
	if err == nil || !b.options.EachIfNeeded || ctx.Err() != nil {
		return err
	}
	if separateErr := b.openSeparate(ctx); separateErr != nil {
		return err
	}
	if len(b.separate.filings) < 2 {
		b.Close()
		return err
	}
	return nil
}

func newBatch(catalogue *runtime.Catalogue, options config.Options) (b *Batch, err error) {
	if options.AsPrinted {
		catalogue = catalogue.AsPrinted()
	}
	if options.Advice {
		catalogue = catalogue.WithAdvice()
	}
	b = &Batch{options: options, common: Info{Options: options, Catalogue: catalogue, Unconfirmed: unconfirmed(catalogue)}}
	b.common.Sources, b.common.SRS, b.common.Ref = nil, nil, nil
	b.selection, err = selection.New(catalogue, options)
	if err != nil {
		return nil, err
	}
	file := &baseline.File{}
	if options.Baseline != "" {
		file, err = baseline.Read(options.Baseline)
		if err != nil {
			return nil, err
		}
	}
	b.review, b.common.BaselineSHA256 = baseline.NewReview(file, catalogue, options.Record, options.AsPrinted), file.SHA256
	return b, nil
}

func unconfirmed(catalogue *runtime.Catalogue) (ids []string) {
	for _, item := range catalogue.Items {
		for _, rule := range item.Rules {
			if rule.Unconfirmed {
				ids = lists.AppendNew(ids, rule.ID)
			}
		}
	}
	return ids
}

// openSingle reads the sources as one database, and closes them again.
func (b *Batch) openSingle(ctx context.Context) error {
	opener := newOpener(b.options)
	defer opener.Close()
	sources, err := openSources(ctx, opener, b.options)
	if err != nil {
		return err
	}
	b.single, err = b.load(ctx, opener, sources)
	if err != nil {
		return err
	}
	b.single.leftOut = leftOutOf(sources)
	if b.options.SourceName != "" {
		b.single.renameSource(b.options.SourceName)
	}
	b.Info = b.single.info
	b.review.Start(baseline.Filing{Name: b.Info.Source})
	return nil
}

// Run checks every filing, and passes on the results in the report's order. It calls onNotice for every notice, with
// or without findings. It calls onFiling only if the filings are separate, after the notices of each.
func (b *Batch) Run(ctx context.Context, onNotice func(*engine.Notice) error, onFiling func(*Filing) error) (summary Summary, err error) {
	if b.separate != nil {
		summary, err = b.separate.run(ctx, onNotice, onFiling)
	} else {
		progress := b.options.Progress
		progress.Total.Store(int64(b.single.store.Notices))
		summary, err = b.check(ctx, b.single, func(notice *engine.Notice) error {
			progress.Done.Add(1)
			return onNotice(notice)
		})
	}
	if err == nil {
		summary.Stale = append(summary.Stale, b.review.Unclaimed()...)
	}
	return summary, err
}

// NextBaseline returns a baseline that accepts all the findings of the finished run. The options
// must have asked to Record them.
func (b *Batch) NextBaseline(summary Summary, reason string) (*baseline.File, error) {
	return b.review.Next(b.Info.Catalogue.SHA256, summary.Stale, reason)
}

// Close closes the sources that are still open, and removes the run's temporary files.
func (b *Batch) Close() {
	if b.separate != nil {
		b.separate.opener.Close()
	} else {
		b.single.store.Close()
	}
}

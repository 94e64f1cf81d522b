package validation

import (
	"context"
	"errors"
	"fmt"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// ErrSeparateFilings is in the error of a run whose files use the same notice or group numbers.
var ErrSeparateFilings = errors.New("give --each to check every filing on its own")

// Listener takes a run's results as they come, in the report's order.
type Listener interface {
	// Notice is called for every notice, with or without findings.
	Notice(*engine.Notice) error
	// Filing is called after the notices of each filing, if the filings are separate.
	Filing(*Filing) error
}

// Batch is a run over one filing, or over several that are kept apart. It must be closed.
type Batch struct {
	// Info leaves out, with separate filings, what differs between them.
	Info Info

	settings *settings
	// One of these is set: a single database is read before the run, and separate filings during it.
	single   *Validation
	separate *separateFilings
}

// Open prepares a run. It fails on all that would keep every filing from being checked.
func Open(ctx context.Context, catalogue *runtime.Catalogue, options config.Options) (*Batch, error) {
	settings, err := newSettings(catalogue, options)
	if err != nil {
		return nil, err
	}
	if options.Each {
		return openSeparate(ctx, settings)
	}
	single, err := settings.loadSingle(ctx)
	if err == nil {
		return &Batch{Info: single.Info, settings: settings, single: single}, nil
	}
	if options.EachIfNeeded && ctx.Err() == nil {
		if batch := openSeveral(ctx, settings); batch != nil {
			return batch, nil
		}
	}
	if _, shared := errors.AsType[*parts.SharedNumberError](err); shared && !options.EachIfNeeded {
		return nil, fmt.Errorf("%w; %w", err, ErrSeparateFilings)
	}
	return nil, err
}

// openSeveral returns nil unless the sources are several filings. The caller then reports why they are not one database.
func openSeveral(ctx context.Context, settings *settings) *Batch {
	batch, err := openSeparate(ctx, settings)
	if err != nil {
		return nil
	}
	if len(batch.separate.filings) < 2 {
		batch.Close()
		return nil
	}
	return batch
}

// Run checks every filing.
func (b *Batch) Run(ctx context.Context, listener Listener) (summary Summary, err error) {
	if b.separate != nil {
		summary, err = b.separate.run(ctx, listener)
	} else {
		progress := b.settings.options.Progress
		progress.Total.Store(int64(b.single.store.Notices))
		summary, err = b.single.Run(ctx, func(notice *engine.Notice) error {
			progress.Done.Add(1)
			return listener.Notice(notice)
		})
	}
	if review := b.settings.review; err == nil && review != nil {
		summary.Stale = append(summary.Stale, review.Unclaimed()...)
	}
	return summary, err
}

// NextBaseline returns a baseline that accepts all the findings of the finished run. The options
// must have asked to Record them.
func (b *Batch) NextBaseline(summary Summary, reason string) (*baseline.File, error) {
	return b.settings.review.Next(b.Info.Catalogue.SHA256, summary.Stale, reason)
}

// Close closes the sources that are still open, and removes the run's temporary files.
func (b *Batch) Close() {
	if b.separate != nil {
		b.separate.opener.Close()
	} else {
		b.single.Close()
	}
}

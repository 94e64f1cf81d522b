package cli

import (
	"context"
	"io"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// destination puts what produce writes where it belongs.
type destination func(produce func(io.Writer) error) error

// writeResults checks the notices. A baseline is written before the report's summary and put in
// place after it, so that a failure of either leaves neither.
func (a *app) writeResults(ctx context.Context, batch *validation.Batch, flags validateFlags,
	begin func(io.Writer) (report.Writer, error), deliver destination,
) (summary validation.Summary, err error) {
	var baseline *output.File
	if flags.Record {
		if baseline, err = output.Create(flags.writeBaseline); err != nil {
			return summary, err
		}
		defer baseline.Discard()
	}
	err = deliver(func(out io.Writer) error {
		writer, err := begin(out)
		if err != nil {
			return err
		}
		defer writer.Close()
		summary, err = batch.Run(ctx, writer)
		if err == nil && baseline != nil {
			err = a.draftBaseline(baseline, batch, summary, flags.reason)
		}
		if err != nil {
			return err
		}
		return writer.End(summary)
	})
	if err != nil || baseline == nil {
		return summary, err
	}
	return summary, baseline.Commit()
}

package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// destination opens a file or a stream, lets produce write the report to it, and commits it.
type destination func(produce func(io.Writer) error) error

// runValidation reads the sources, and only then opens the report's destination. A new baseline is written before
// the report's summary and put in place after it, so that a failure of either leaves neither.
func (a *app) runValidation(ctx context.Context, flags validateFlags, format report.Format, onTerminal bool, deliver destination,
) (run report.Run, summary validation.Summary, err error) {
	progress := startProgress(a.stderr)
	defer progress.stop()
	flags.Progress = &progress.Progress

	batch, err := validation.Open(ctx, a.catalogue, flags.Options)
	if err != nil {
		return run, summary, err
	}
	defer batch.Close()
	var baseline *output.File
	if flags.Record {
		baseline, err = output.Create(flags.writeBaseline)
		if err != nil {
			return run, summary, err
		}
		defer baseline.Discard()
	}

	run = report.Run{Info: batch.Info, AllFindings: flags.allFindings, Colour: onTerminal && wantsColour(a.stdout), Interrupted: ctx.Done()}
	err = deliver(func(out io.Writer) error {
		if onTerminal {
			out = barEraser{out, progress}
		}
		writer, err := format.Begin(out, run)
		if err != nil {
			return err
		}
		defer writer.Close()
		summary, err = batch.Run(ctx, writer.Notice, writer.Filing)
		if err == nil && baseline != nil {
			err = a.draftBaseline(baseline, batch, summary, flags.reason)
		}
		if err != nil {
			return err
		}
		return writer.End(summary)
	})
	if err == nil && baseline != nil {
		err = baseline.Commit()
	}
	return run, summary, err
}

// draftBaseline writes the next baseline in full, but does not yet put it in place.
func (a *app) draftBaseline(file *output.File, finished *validation.Batch, summary validation.Summary, reason string) error {
	next, err := finished.NextBaseline(summary, reason)
	if err != nil {
		return err
	}
	return a.buffered(file, next.Write)
}

// setStatus sets the exit status of a finished run.
func (a *app) setStatus(run report.Run, summary validation.Summary) error {
	if summary.Crashes > 0 {
		return fmt.Errorf("a check crashed %d times, which is a fault of srsval; the report lists it as not checked", summary.Crashes)
	}
	a.status = [...]int{
		report.Passed: statusClean, report.Failed: statusFatal, report.Incomplete: statusIncomplete, report.Unreadable: statusFailed,
	}[run.Verdict(summary)]
	for _, filing := range summary.Filings {
		if filing.Err != nil {
			printError(a.stderr, filing.Err)
		}
	}
	return nil
}

package validator

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// ErrUnfinished is the error of a run whose findings were not read to the end.
var ErrUnfinished = errors.New("the run is not finished: its findings were not read to the end")

// ErrSeparateFilings is in the error of [Open] where two files use the same notice or group numbers, so that they
// are not the parts of one database. [Options.Each] checks them.
var ErrSeparateFilings = validation.ErrSeparateFilings

var errAlreadyRead = errors.New("the run is closed, or its findings were asked for before: open the source again")

// Run is one validation of a source. It is for one goroutine at a time; separate runs are independent.
type Run struct {
	// loaded is nil once Findings has taken it, or Close has released it.
	loaded *validation.Batch
	info   validation.Info
	// stop ends a check that is under way, and waits for it.
	stop func()
	// finished says that summary and err hold the outcome.
	finished bool
	summary  Summary
	err      error
}

// Open reads a source: an Access or SQLite file, a folder or zip of CSV files, a workbook, or a
// postgres:// URL. A wildcard, or a folder or zip of database files, stands for the parts of one
// database. It never writes there, and has closed every source when it returns. With [Options.Each]
// it only finds the filings, and [Run.Findings] reads one at a time.
//
// The run keeps what it read, partly in temporary files, until its findings are read or it is closed.
func Open(ctx context.Context, location string, options Options) (*Run, error) {
	return OpenParts(ctx, []string{location}, options)
}

// OpenParts is [Open] for a database that is split over several sources, by table or by notice.
func OpenParts(ctx context.Context, locations []string, options Options) (*Run, error) {
	if len(locations) == 0 {
		return nil, errors.New("no source was given")
	}
	return load(ctx, rules.Catalogue, locations, options)
}

func load(ctx context.Context, catalogue *runtime.Catalogue, locations []string, options Options) (*Run, error) {
	internal, err := options.internal(locations)
	if err != nil {
		return nil, err
	}
	loaded, err := validation.Open(ctx, catalogue, internal)
	if err == nil {
		return &Run{loaded: loaded, info: loaded.Info}, nil
	}
	if ctx.Err() != nil {
		return nil, ctx.Err() // each driver has its own error for a cancellation
	}
	if hidden := validation.HidePasswords(err.Error(), internal); hidden != err.Error() {
		return nil, errors.New(hidden)
	}
	return nil, err
}

// Findings checks the notices and yields what it finds, in a fixed order. If the run cannot be
// finished, the last pair holds the error.
//
// The findings can be read once. However the loop ends, the run's goroutines and files are released.
func (r *Run) Findings(ctx context.Context) iter.Seq2[Finding, error] {
	return func(yield func(Finding, error) bool) {
		if r.loaded == nil {
			yield(Finding{}, errAlreadyRead)
			return
		}
		defer r.Close()
		check := r.start(ctx)
		for findings := range check.found {
			for _, finding := range findings {
				if !yield(finding, nil) {
					return
				}
				if r.stop == nil { // the loop's body has closed the run
					yield(Finding{}, ErrUnfinished)
					return
				}
			}
		}
		r.finished, r.summary, r.err = true, check.summary, check.err
		if r.err != nil {
			yield(Finding{}, r.err)
		}
	}
}

// checking is the engine at work. It has its own goroutine, so that a loop's body, and any panic
// in it, stays in the caller's. summary and err are set once found is closed.
type checking struct {
	found   chan []Finding
	summary Summary
	err     error
}

func (r *Run) start(ctx context.Context) *checking {
	ctx, cancel := context.WithCancel(ctx)
	loaded, check, done := r.loaded, &checking{found: make(chan []Finding)}, make(chan struct{})
	r.loaded, r.stop = nil, func() { cancel(); <-done }
	go func() {
		defer close(done)
		defer close(check.found)
		defer loaded.Close()
		check.summary, check.err = send(ctx, loaded, check.found)
	}()
	return check
}

// send runs the batch, sends the findings of each notice, and returns the summary.
func send(ctx context.Context, loaded *validation.Batch, found chan<- []Finding) (Summary, error) {
	var modifications []Modification
	// filingEnds has the number of modifications at the end of each separate filing.
	var filingEnds []int
	onNotice := func(notice *engine.Notice) error {
		if notice.Modification != nil {
			modifications = append(modifications, modificationOf(notice))
		}
		if len(notice.Findings) == 0 {
			return nil
		}
		select {
		case found <- findingsOf(notice):
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	onFiling := func(*validation.Filing) error {
		filingEnds = append(filingEnds, len(modifications))
		return nil
	}
	totals, err := loaded.Run(ctx, onNotice, onFiling)
	if err != nil {
		return Summary{}, err
	}
	if totals.Crashes > 0 {
		return Summary{}, fmt.Errorf("a check crashed %d times, which is a fault of srsval; the command's report names the rule", totals.Crashes)
	}
	summary := summaryOf(loaded.Info, totals)
	summary.Modifications = modifications
	start := 0
	for i, end := range filingEnds {
		summary.Filings[i].Summary.Modifications = slices.Clone(modifications[start:end])
		start = end
	}
	return summary, nil
}

// Summary returns the totals, once a loop over [Run.Findings] has come to its end. Otherwise it returns
// the zero Summary, with the error that ended the run or [ErrUnfinished].
func (r *Run) Summary() (Summary, error) {
	if !r.finished {
		return Summary{}, ErrUnfinished
	}
	return r.summary, r.err
}

// Info says what the run reads, and with which rules and options. It is known as soon as the run is open.
func (r *Run) Info() Info {
	if r.info.Catalogue == nil {
		return Info{}
	}
	return infoOf(r.info)
}

// Assumptions says what was taken for granted in reading the sources, such as the century of a date.
// With [Options.Each], the summary and its filings say that.
func (r *Run) Assumptions() []string { return slices.Clone(r.info.Assumptions) }

// Close releases what the run holds. It may be called again, and a finished run keeps its summary.
func (r *Run) Close() {
	if r.stop != nil {
		r.stop()
	}
	if r.loaded != nil {
		r.loaded.Close()
	}
	r.loaded, r.stop = nil, nil
}

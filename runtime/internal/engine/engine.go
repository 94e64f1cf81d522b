// Package engine runs a catalogue's rules over the notices of a store, in parallel, and passes the
// findings on in a fixed order.
//
// To follow one notice, start at worker.checkNotice. It has a [Checker] build the notice's tree (tree.go), merge
// it with its target (modification.go) and walk it (walk.go), and it turns the results into findings (finding.go).
package engine

import (
	"context"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/guard"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// job is a batch of notices, and where its results go, some at a time. The channel is closed after the last.
type job struct {
	batch   int
	results chan []Notice
}

// Run validates every notice, and calls emit for each, from one goroutine. The summary counts the findings as
// emit leaves them, and is valid only without an error. suggest, if set, looks for fixes; several goroutines call it.
func Run(ctx context.Context, catalogue *runtime.Catalogue, loaded *notices.Store, options config.Options, suggest func(Checked), emit func(*Notice) error) (Summary, error) {
	p := newPlan(catalogue, loaded, options.External)
	inputs := loaded.Inputs
	inputs.AsOf, inputs.External = options.Day(), options.External
	workers := make([]*worker, max(1, min(options.Workers, loaded.Batches())))

	// The size of jobs bounds the findings that wait in memory.
	jobs := make(chan job, 2*len(workers))
	group, ctx := guard.NewGroup(ctx)
	for i := range workers {
		w := &worker{
			checker: newChecker(p, inputs), keepTrees: options.KeepTrees, suggest: suggest,
			unchecked: newUncheckedCounts(p), account: make([]noticeRows, len(p.tables)+1),
		}
		if loaded.Notices <= maxChecklistNotices {
			w.attachments = attachmentColumns(catalogue)
		}
		if suggest != nil {
			w.spare = newChecker(p, inputs)
		}
		workers[i] = w
		group.Go(func() error { return w.work(ctx, loaded.NewReader(), jobs) })
	}
	summary := Summary{Notices: loaded.Notices, Satellites: loaded.Satellites}
	group.Go(func() error {
		return collect(ctx, loaded, jobs, func(notice *Notice) error {
			err := emit(notice)
			summary.count(notice)
			return err
		})
	})
	if err := group.Wait(); err != nil {
		return Summary{}, err
	}
	summary.setUnchecked(listUnchecked(p, workers))
	var err error
	summary.Rows, err = balance(loaded, workers)
	return summary, err
}

func (w *worker) work(ctx context.Context, reader *notices.Reader, jobs <-chan job) error {
	for job := range jobs {
		count, err := reader.Read(job.batch)
		if err != nil {
			return err
		}
		for next := 0; next < count; {
			results, err := w.checkSome(ctx, reader, next, count)
			if err != nil {
				return err
			}
			select {
			case job.results <- results:
				next += len(results)
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		close(job.results)
	}
	return nil
}

// maxHeld bounds the findings and kept rows that a worker collects before it passes them on. Each
// result of a batch may have a copy of the same large target.
const maxHeld = 20_000

// checkSome validates a batch's notices from one place up to the end, or until it holds enough.
func (w *worker) checkSome(ctx context.Context, reader *notices.Reader, from, end int) ([]Notice, error) {
	results := make([]Notice, 0, end-from)
	held := 0
	for place := from; place < end && held < maxHeld; place++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		result, err := w.checkNotice(reader.Notice(place))
		if err != nil {
			return nil, err
		}
		results = append(results, result)
		held += len(result.Findings)
		if result.Tree != nil {
			held += w.checker.own.count
			if result.Tree.Target != nil {
				held += w.checker.targets.count
			}
		}
	}
	return results, nil
}

// collect hands out the batches, and emits their notices in order, and then the rows that belong to none.
func collect(ctx context.Context, loaded *notices.Store, jobs chan<- job, emit func(*Notice) error) error {
	defer close(jobs)
	var started []job
	for batch := range loaded.Batches() {
		for len(started) < min(batch+cap(jobs), loaded.Batches()) {
			next := job{len(started), make(chan []Notice, 1)}
			started = append(started, next)
			jobs <- next
		}
		if err := started[batch].drain(ctx, emit); err != nil {
			return err
		}
	}
	for _, rows := range loaded.Unowned() {
		notice := unownedNotice(rows)
		if err := emit(&notice); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (j job) drain(ctx context.Context, emit func(*Notice) error) error {
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case results, open := <-j.results:
			if !open {
				return nil
			}
			for i := range results {
				if err := emit(&results[i]); err != nil {
					return err
				}
			}
		}
	}
}

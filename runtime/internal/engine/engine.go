// Package engine runs a catalogue's rules over the notices of a store, in parallel, and hands the
// findings on in a fixed order.
package engine

import (
	"context"
	"slices"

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
// emit leaves them, and is valid only without an error. suggest, if set, looks for fixes in each notice that has findings.
func Run(ctx context.Context, catalogue *runtime.Catalogue, loaded *notices.Store, options config.Options, suggest func(*Trial), emit func(*Notice) error) (Summary, error) {
	p := newPlan(catalogue, loaded, options.External)
	inputs := loaded.Inputs
	inputs.AsOf, inputs.External = options.Day(), options.External
	checkers := make([]*checker, max(1, min(options.Workers, loaded.Batches())))

	// queue holds the jobs in the report's order. Its size bounds the findings that wait in memory.
	jobs, queue := make(chan job), make(chan job, 2*len(checkers))
	group, ctx := guard.NewGroup(ctx)
	group.Go(func() error {
		defer close(jobs)
		defer close(queue)
		for batch := range loaded.Batches() {
			next := job{batch, make(chan []Notice, 1)}
			for _, channel := range []chan job{queue, jobs} {
				select {
				case channel <- next:
				case <-ctx.Done():
					return ctx.Err()
				}
			}
		}
		return nil
	})
	for i := range checkers {
		checkers[i] = newChecker(p, &inputs)
		checkers[i].keepTrees, checkers[i].suggest = options.KeepTrees, suggest
		group.Go(func() error { return checkers[i].work(ctx, loaded.NewReader(), jobs) })
	}
	summary := Summary{Notices: loaded.Notices, Satellites: loaded.Satellites}
	group.Go(func() error {
		return collect(ctx, queue, loaded.Unowned(), func(notice *Notice) error {
			err := emit(notice)
			summary.count(notice)
			return err
		})
	})
	if err := group.Wait(); err != nil {
		return Summary{}, err
	}
	all := newGaps(p)
	for _, checker := range checkers {
		all.merge(checker.gaps)
		summary.Crashes += checker.crashes
	}
	summary.Unchecked = all.list(p)
	rows, err := balance(loaded, checkers)
	summary.Rows = rows
	return summary, err
}

// mostHeld bounds the findings and kept rows that a checker collects before it hands them on. Each
// result of a batch may have a copy of the same large target.
const mostHeld = 20_000

func (c *checker) work(ctx context.Context, reader *notices.Reader, jobs <-chan job) error {
	for job := range jobs {
		notices, err := reader.Read(job.batch)
		if err != nil {
			return err
		}
		for next := 0; next < notices; {
			results, err := c.checkSome(ctx, reader, next, notices)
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

// checkSome validates a batch's notices from one place up to the end, or until it holds enough.
func (c *checker) checkSome(ctx context.Context, reader *notices.Reader, from, end int) ([]Notice, error) {
	results := make([]Notice, 0, end-from)
	for place, held := from, 0; place < end && held < mostHeld; place++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		result, err := c.checkNotice(reader.Notice(place))
		if err != nil {
			return nil, err
		}
		results, held = append(results, result), held+len(result.Findings)
		if c.keepTrees {
			held += c.count
		}
		if c.keepTrees && c.merged {
			held += c.targets.count
		}
	}
	return results, nil
}

func collect(ctx context.Context, queue <-chan job, strays []notices.Unowned, emit func(*Notice) error) error {
	for job := range queue {
		if err := job.drain(ctx, emit); err != nil {
			return err
		}
	}
	for _, stray := range strays {
		notice := strayNotice(stray)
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

func (s *Summary) count(notice *Notice) {
	if notice.Stopped {
		s.Stopped++
	}
	for _, table := range notice.MissingTables {
		place, listed := slices.BinarySearch(s.MissingTables, table)
		if !listed {
			s.MissingTables = slices.Insert(s.MissingTables, place, table)
		}
	}
	if notice.FixesCut {
		s.FixesCut++
	}
	switch how := notice.Modification; {
	case how == nil:
	case how.Published:
		s.Published++
	case how.WantsTarget():
		s.Unmerged++
	default:
		s.Merged++
	}
	for i := range notice.Findings {
		finding := &notice.Findings[i]
		open, internal, accepted := &s.Warnings, &s.InternalWarnings, &s.AcceptedWarnings
		if finding.Severity == runtime.Fatal {
			open, internal, accepted = &s.Fatal, &s.InternalFatal, &s.AcceptedFatal
		}
		if finding.Accepted != "" {
			*accepted++
		} else if *open++; finding.Internal {
			*internal++
		}
	}
}

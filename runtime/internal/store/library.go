package store

import (
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// Library keeps what loads have read from --srs and --ref, so that any number of filings read them once.
// All its loads must have the same Sources.SRS, Sources.Ref, catalogue and Options.Suggest. They may run at once.
// It holds nothing of a filing but names and numbers, so filings cannot serve each other's look-ups.
type Library struct {
	// mutex guards the satellites and targets that the expected filings name.
	mutex      sync.Mutex
	satellites map[string]bool
	targets    map[runtime.Cell]bool

	filed      memo[*satellites]
	targetRows memo[map[partTable]*keptRows]
	notices    memo[*noticeSurvey]
	// references holds a *libraryReference for each *runtime.Reference.
	references sync.Map
}

// libraryReference is what each place but the filing has of a reference table.
type libraryReference struct{ ref, srs, builtIn, derived memo[candidate] }

// NewLibrary returns an empty library.
func NewLibrary() *Library {
	return &Library{satellites: map[string]bool{}, targets: map[runtime.Cell]bool{}}
}

// libraryFor returns the shared library. A filing that is a part of --srs gets its own, since it must not confirm itself.
func libraryFor(sources Sources) *Library {
	if sources.Library == nil || slices.ContainsFunc(sources.Main.Parts, sources.SRS.Has) {
		return NewLibrary()
	}
	return sources.Library
}

// Expect notes the satellites and targets that a filing names, so that the first load reads those of all
// filings in one pass. A filing that was not expected gets the same result, from a pass of its own.
func (l *Library) Expect(ctx context.Context, filing *parts.Database) error {
	err := l.gather(ctx, filing, srs.EStnSatNameColumn, func(name runtime.Cell) { l.satellites[name.String()] = true })
	if err != nil {
		return err
	}
	return l.gather(ctx, filing, srs.NoticeTgtNtcIDColumn, func(id runtime.Cell) { l.targets[id] = true })
}

// gather calls note, under the mutex, with each value of a filing's column.
func (l *Library) gather(ctx context.Context, filing *parts.Database, column *runtime.Column, note func(runtime.Cell)) error {
	columns := []*runtime.Column{column}
	_, err := scanParts(ctx, filing, column.Table.Name, columns, columns, func(chosen *selection) error {
		return chosen.scan(ctx, func(row []runtime.Cell) {
			if row[0].HasValue() {
				l.mutex.Lock()
				defer l.mutex.Unlock()
				note(row[0])
			}
		})
	})
	return err
}

func (l *Library) expected() (satellites map[string]bool, targets []runtime.Cell) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return maps.Clone(l.satellites), keysOf(l.targets)
}

func (l *Library) reference(reference *runtime.Reference) *libraryReference {
	kept, _ := l.references.LoadOrStore(reference, &libraryReference{})
	return kept.(*libraryReference)
}

// satellitesFor returns the filings of at least the satellites that the registrar wants.
func (l *Library) satellitesFor(ctx context.Context, r registrar) (*satellites, error) {
	found, err := l.filed.get(ctx, func() (*satellites, error) {
		all := r
		all.wanted.satellites, _ = l.expected()
		maps.Copy(all.wanted.satellites, r.wanted.satellites)
		return all.load(ctx)
	})
	if err != nil {
		return nil, err
	}
	for name := range r.wanted.satellites {
		if !found.sought[name] {
			return r.load(ctx)
		}
	}
	return found, nil
}

// memo holds the result of reading something once.
type memo[T any] struct {
	mutex sync.Mutex
	done  bool
	value T
	err   error
}

// get reads unless an earlier call did. A read that was cancelled does not count: the fault was that filing's.
func (m *memo[T]) get(ctx context.Context, read func() (T, error)) (T, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !m.done {
		m.value, m.err = read()
		m.done = m.err == nil || ctx.Err() == nil
	}
	return m.value, m.err
}

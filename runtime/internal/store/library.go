package store

import (
	"context"
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// Library keeps what loads have read from --srs and --ref, so that any number of filings read them once.
// All its loads must have the same Sources.SRS, Sources.Ref, catalogue and NearNames. They may run at once.
type Library struct {
	// mutex guards the satellites and targets that the expected filings name.
	mutex      sync.Mutex
	satellites map[string]bool
	targets    map[runtime.Cell]bool
}

// NewLibrary returns an empty library.
func NewLibrary() *Library {
	return &Library{satellites: map[string]bool{}, targets: map[runtime.Cell]bool{}}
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

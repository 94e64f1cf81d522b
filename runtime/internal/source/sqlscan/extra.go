package sqlscan

import (
	"context"
	"sync"

	"github.com/srsval/srsval/runtime/internal/guard"
)

// extraReaders are those that a run can do without. They are started only when scans wait for each other, by when
// the run's other sources have their connections. Nothing waits for one, since a pooler may never let it in.
type extraReaders struct {
	join   func() (*Reader, error)
	cancel context.CancelFunc

	mutex sync.Mutex
	// left is how many more may be started.
	left   int
	joined []*Reader
	closed bool
}

// AllowExtraReaders lets scans start that many further readers. Join must give up when its context ends.
func (s *Database) AllowExtraReaders(ctx context.Context, count int, join func(context.Context) (*Reader, error)) {
	ctx, s.extra.cancel = context.WithCancel(ctx)
	s.extra.left, s.extra.join = count, func() (*Reader, error) { return join(ctx) }
}

func (e *extraReaders) request(free chan<- *Reader) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if e.left > 0 {
		e.left--
		go func() { _ = guard.Run(func() error { return e.start(free) }) }() // the run goes on without it
	}
}

func (e *extraReaders) start(free chan<- *Reader) error {
	tx, err := e.join()
	if err != nil {
		return err
	}
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if e.closed {
		tx.Close()
		return nil
	}
	tx.isExtra = true
	e.joined = append(e.joined, tx)
	free <- tx
	return nil
}

func (e *extraReaders) close() {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.closed = true
	for _, tx := range e.joined {
		tx.Close()
	}
	if e.cancel != nil {
		e.cancel()
	}
}

package sqlscan

import (
	"context"
	"sync"

	"github.com/srsval/srsval/runtime/internal/guard"
)

// helpers are readers that a run can do without. They are started only when scans wait for each other, by when
// the run's other sources have their connections. Nothing waits for one, since a pooler may never let it in.
type helpers struct {
	join   func() (*Reader, error)
	cancel context.CancelFunc

	mutex sync.Mutex
	// left is how many more may be called.
	left   int
	joined []*Reader
	closed bool
}

// AllowHelpers lets scans start that many further readers. Join must give up when its context ends.
func (s *Database) AllowHelpers(ctx context.Context, count int, join func(context.Context) (*Reader, error)) {
	ctx, s.helpers.cancel = context.WithCancel(ctx)
	s.helpers.left, s.helpers.join = count, func() (*Reader, error) { return join(ctx) }
}

func (h *helpers) call(free chan<- *Reader) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.left > 0 {
		h.left--
		go func() { _ = guard.Run(func() error { return h.start(free) }) }() // the run goes on without it
	}
}

func (h *helpers) start(free chan<- *Reader) error {
	tx, err := h.join()
	if err != nil {
		return err
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.closed {
		tx.Close()
		return nil
	}
	tx.helper, h.joined = true, append(h.joined, tx)
	free <- tx
	return nil
}

func (h *helpers) close() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.closed = true
	for _, tx := range h.joined {
		tx.Close()
	}
	if h.cancel != nil {
		h.cancel()
	}
}

package scan

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Cache is the result of one filtered scan, held in memory. It answers the same scan with any narrower filter.
type Cache struct {
	query source.Query
	// Rows is in the source's order.
	Rows [][]source.Value
	// byID has an entry for each id that was asked for, with its places in Rows. unusual lists those of the rest.
	byID    map[int64][]int
	unusual []int
}

// maxCachedValues bounds the memory for one cache, at about 100 MB.
const maxCachedValues = 2 << 20

// NewCache reads the rows whose column has one of the ids, or has no usual id at all. It returns nil if
// there is nothing to ask for, or too much to hold.
func NewCache(ctx context.Context, from *Selection, column *runtime.Column, ids []runtime.Cell) (*Cache, error) {
	ids = slices.DeleteFunc(slices.Clone(ids), func(id runtime.Cell) bool { return !IsUsualID(id) })
	if len(ids) == 0 || !from.Readable() {
		return nil, nil
	}
	from = from.Only(column, ids)
	cache := &Cache{query: from.query, byID: map[int64][]int{}}
	for _, number := range from.query.Only.Numbers {
		cache.byID[number] = nil
	}
	key := slices.Index(from.Columns, column)
	err := from.Values(ctx, func(values []source.Value) error {
		id := from.Cell(values, key)
		earlier, asked := cache.byID[int64(id.Float())]
		switch {
		case !IsUsualID(id):
			cache.unusual = append(cache.unusual, len(cache.Rows))
		case asked:
			cache.byID[int64(id.Float())] = append(earlier, len(cache.Rows))
		default:
			return nil
		}
		cache.Rows = append(cache.Rows, cloneValues(values))
		if len(cache.Rows)*len(values) > maxCachedValues {
			return errStop
		}
		return nil
	})
	switch {
	case errors.Is(err, errStop):
		return nil, nil
	case err != nil:
		return nil, err
	}
	return cache, nil
}

func cloneValues(values []source.Value) []source.Value {
	clones := make([]source.Value, len(values))
	for i, value := range values {
		clones[i] = source.Value{Kind: value.Kind, Number: value.Number}
		if value.Kind == source.Text {
			clones[i].Text = bytes.Clone(value.Text)
		}
	}
	return clones
}

// covers reports whether the cache has all that the query asks for. A nil cache covers nothing.
func (c *Cache) covers(query source.Query) bool {
	only := query.Only
	if c == nil || only == nil || only.OfTexts || only.Column != c.query.Only.Column || !slices.Equal(query.Columns, c.query.Columns) {
		return false
	}
	return !slices.ContainsFunc(only.Numbers, func(number int64) bool {
		_, asked := c.byID[number]
		return !asked
	})
}

// scan is Source.Scan for a query that the cache covers.
func (c *Cache) scan(query source.Query, visit func([]source.Value) error) error {
	places := slices.Clone(c.unusual)
	for _, number := range query.Only.Numbers {
		places = append(places, c.byID[number]...)
	}
	slices.Sort(places)
	for _, place := range slices.Compact(places) {
		if err := visit(c.Rows[place]); err != nil {
			return err
		}
	}
	return nil
}

// Memo holds the result of reading something once.
type Memo[T any] struct {
	mutex sync.Mutex
	done  bool
	value T
	err   error
}

// Get reads unless an earlier call did. A read that was cancelled does not count, since the next caller may go on.
func (m *Memo[T]) Get(ctx context.Context, read func() (T, error)) (T, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !m.done {
		m.value, m.err = read()
		m.done = m.err == nil || ctx.Err() == nil
	}
	return m.value, m.err
}

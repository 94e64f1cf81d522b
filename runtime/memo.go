package runtime

import "reflect"

// memo holds what is worked out once for all the rows below a row, so that large groups stay linear.
type memo struct {
	spectrum    Spectrum
	hasSpectrum bool
	// areas is set only by SetAreas.
	areas []Cell
	// results is filled and read only by remember.
	results map[any]any
}

// fewRows is the size up to which searching again beats remembering.
const fewRows = 16

// Reset clears the row, and keeps its allocated memory for reuse.
func (r *Row) Reset() { *r = Row{memo: r.memo} }

// cache returns the row's memo. The first call after Reset clears what an earlier row left in it.
func (r *Row) cache() *memo {
	if r.memo == nil {
		r.memo = &memo{}
	} else if !r.memoValid {
		*r.memo = memo{spectrum: r.memo.spectrum}
	}
	r.memoValid = true
	return r.memo
}

// remember returns the result of a search below the row, which it makes only once for each comparable key.
func remember[T any](r *Row, key any, search func() T) T {
	memo := r.cache()
	if result, known := memo.results[key].(T); known {
		return result
	}
	result := search()
	if memo.results == nil {
		memo.results = map[any]any{}
	}
	memo.results[key] = result
	return result
}

// Remember returns the outcome of a search below the row, which it makes only once for each comparable key.
func (r *Row) Remember(key any, search func() Outcome) Outcome { return remember(r, key, search) }

// HasManyBelow reports whether a search of the rows below this one is worth remembering.
func (r *Row) HasManyBelow() bool {
	count := 0
	for _, rows := range r.Below {
		count += len(rows)
	}
	return count > fewRows
}

// Once returns predicate(row), and remembers the outcome if the row has many rows below it. The function's address
// is the key, so it must not capture a variable.
func Once[V View](row V, predicate func(V) Outcome) Outcome {
	parent := struct{ *Row }(row).Row
	if !parent.HasManyBelow() {
		return predicate(row)
	}
	return parent.Remember(reflect.ValueOf(predicate).Pointer(), func() Outcome { return predicate(row) })
}

package report

import "slices"

// Shortlist keeps the first few of a stream in some order, which has no ties.
type Shortlist[T any] struct {
	Size    int
	Compare func(a, b T) int
	items   []T
	// full is set once items[Size-1] is the one to beat.
	full bool
}

// Wants reports whether the item may be among them.
func (s *Shortlist[T]) Wants(item T) bool { return !s.full || s.Compare(item, s.items[s.Size-1]) < 0 }

// Add offers an item.
func (s *Shortlist[T]) Add(item T) {
	if !s.Wants(item) {
		return
	}
	if s.items = append(s.items, item); len(s.items) >= 2*s.Size {
		s.Sorted()
	}
}

// Sorted returns those that are kept.
func (s *Shortlist[T]) Sorted() []T {
	slices.SortFunc(s.items, s.Compare)
	if len(s.items) >= s.Size {
		s.items, s.full = slices.Delete(s.items, s.Size, len(s.items)), true
	}
	return s.items
}

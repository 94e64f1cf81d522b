package report

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
)

// SpoolMemory is about how many bytes a Spool keeps in memory.
const SpoolMemory = 1 << 20

// Spool holds a part of a report that must be written later. It keeps a little in memory, and the rest in a temporary file.
type Spool struct {
	recent bytes.Buffer
	file   *os.File
}

func (s *Spool) Write(data []byte) (int, error) {
	if s.recent.Len() >= SpoolMemory {
		if err := s.spill(); err != nil {
			return 0, fmt.Errorf("the report cannot be kept in the temporary folder: %w", err)
		}
	}
	return s.recent.Write(data)
}

func (s *Spool) spill() error {
	if s.file == nil {
		file, err := os.CreateTemp("", "srsval-report-")
		if err != nil {
			return err
		}
		s.file = file
	}
	_, err := s.recent.WriteTo(s.file)
	return err
}

// Reader returns all that was written. Nothing may be written after it.
func (s *Spool) Reader() io.Reader {
	if s.file == nil {
		return &s.recent
	}
	return io.MultiReader(io.NewSectionReader(s.file, 0, math.MaxInt64), &s.recent)
}

// Close removes the temporary file.
func (s *Spool) Close() error {
	if s.file == nil {
		return nil
	}
	return errors.Join(s.file.Close(), os.Remove(s.file.Name()))
}

// Shortlist keeps the Size least items of a stream. Compare must have no ties.
type Shortlist[T any] struct {
	Size    int
	Compare func(a, b T) int
	items   []T
	// full is set once Size items are sorted, so that items[Size-1] is the greatest that is kept.
	full bool
}

// Wants reports whether the item may be among those that are kept.
func (s *Shortlist[T]) Wants(item T) bool { return !s.full || s.Compare(item, s.items[s.Size-1]) < 0 }

// Add offers an item.
func (s *Shortlist[T]) Add(item T) {
	if !s.Wants(item) {
		return
	}
	s.items = append(s.items, item)
	if len(s.items) >= 2*s.Size {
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

package jet

import "sync"

const (
	// A batch is large enough to hide the system call and small enough to
	// stay in the processor's cache.
	batchPages = 32
	// Reading across a gap this small costs less than another system call.
	maxGapPages = 2
)

type batch [batchPages * pageSize]byte

var batches = sync.Pool{New: func() any { return new(batch) }}

// eachPage visits the given pages, which ascend and lie inside the file,
// fetching neighbours with one read.
func (db *DB) eachPage(numbers []uint32, visit func(page) error) error {
	buffer := batches.Get().(*batch)
	defer batches.Put(buffer)
	for len(numbers) > 0 {
		first, n := numbers[0], 1
		for n < len(numbers) && numbers[n]-first < batchPages && numbers[n]-numbers[n-1] <= maxGapPages+1 {
			n++
		}
		size := int(numbers[n-1]-first+1) * pageSize
		if err := db.readPages(first, buffer[:size]); err != nil {
			return err
		}
		for _, number := range numbers[:n] {
			start := int(number-first) * pageSize
			if err := visit(page{number, buffer[start : start+pageSize : start+pageSize]}); err != nil {
				return err
			}
		}
		numbers = numbers[n:]
	}
	return nil
}

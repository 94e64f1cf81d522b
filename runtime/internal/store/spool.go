package store

import (
	"encoding/binary"
	"fmt"
	"iter"
	"os"
	"slices"
)

const (
	// smallestChunk and largestChunk bound how much of a batch is collected before it goes to the log.
	// Within them, a table's chunks share chunkMemory: the larger they are, the fewer reads it takes.
	smallestChunk, largestChunk = 4 << 10, 16 << 10
	chunkMemory                 = 1 << 20
	// logMemory is how much of a table's log is held before it goes to a temporary file.
	logMemory = 512 << 10
)

// spool sorts one table's rows into batches of notices as they come. Each batch has one chunk in
// memory, and full chunks go to the end of a log, so the work is linear in any order of rows.
type spool struct {
	batches   []spooled
	chunkSize int
	// The log is the file's first written bytes, and then recent.
	file    *os.File
	written int64
	recent  []byte
}

type spooled struct {
	chunk   []byte
	extents []extent
}

// extent is a part of the log.
type extent struct {
	offset int64
	length int
}

// frameSize is the room for a record's place in its batch, and its length.
const frameSize = 8

// expect makes room for that many batches. More may follow.
func (s *spool) expect(batches int) {
	s.batches, s.chunkSize = make([]spooled, batches), min(max(chunkMemory/max(batches, 1), smallestChunk), largestChunk)
}

func (s *spool) add(batch, place int, record []byte) error {
	for batch >= len(s.batches) {
		s.batches = append(s.batches, spooled{})
	}
	to := &s.batches[batch]
	if to.chunk == nil {
		to.chunk = make([]byte, 0, s.chunkSize)
	} else if len(to.chunk)+frameSize+len(record) > s.chunkSize {
		if err := s.retire(to); err != nil {
			return err
		}
	}
	to.chunk = append(binary.LittleEndian.AppendUint64(to.chunk, uint64(place)<<32|uint64(len(record))), record...)
	return nil
}

// frames yields where each record of a batch starts and ends, with its notice's place in the batch.
func frames(data []byte) iter.Seq[frame] {
	return func(yield func(frame) bool) {
		for at := 0; at < len(data); {
			head := binary.LittleEndian.Uint64(data[at:])
			next := frame{int(head >> 32), at + frameSize, at + frameSize + int(uint32(head))}
			if at = next.end; !yield(next) {
				return
			}
		}
	}
}

type frame struct{ place, start, end int }

// retire moves a batch's chunk to the log.
func (s *spool) retire(batch *spooled) error {
	batch.extents = append(batch.extents, extent{s.written + int64(len(s.recent)), len(batch.chunk)})
	if s.recent == nil {
		s.recent = make([]byte, 0, logMemory+s.chunkSize)
	}
	s.recent, batch.chunk = append(s.recent, batch.chunk...), batch.chunk[:0]
	if len(s.recent) < logMemory {
		return nil
	}
	return s.flush()
}

func (s *spool) flush() error {
	if s.file == nil {
		file, err := os.CreateTemp("", "srsval-*.tmp")
		if err != nil {
			return spoolError(err)
		}
		// Where an open file can be removed, not even a kill leaves it behind. Elsewhere close removes it.
		s.file, _ = file, os.Remove(file.Name())
	}
	_, err := s.file.Write(s.recent)
	s.written, s.recent = s.written+int64(len(s.recent)), s.recent[:0]
	return spoolError(err)
}

// finish frees the memory of a spool that has a file anyway.
func (s *spool) finish() error {
	if s.file == nil {
		return nil
	}
	for i := range s.batches {
		if err := s.retire(&s.batches[i]); err != nil {
			return err
		}
		s.batches[i].chunk = nil
	}
	err := s.flush()
	s.recent = nil
	return err
}

func spoolError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("a large source needs room in the temporary folder %s (set TMPDIR, or TMP on Windows, to use another): %w", os.TempDir(), err)
}

// read appends a batch's records to the buffer.
func (s *spool) read(batch int, buffer []byte) ([]byte, error) {
	if batch >= len(s.batches) {
		return buffer, nil
	}
	for _, part := range s.batches[batch].extents {
		start := len(buffer)
		buffer = slices.Grow(buffer, part.length)[:start+part.length]
		if part.offset >= s.written {
			copy(buffer[start:], s.recent[part.offset-s.written:])
		} else if _, err := s.file.ReadAt(buffer[start:], part.offset); err != nil {
			return nil, spoolError(err)
		}
	}
	return append(buffer, s.batches[batch].chunk...), nil
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close() // its content is of no more use
		_ = os.Remove(s.file.Name())
	}
	*s = spool{}
}

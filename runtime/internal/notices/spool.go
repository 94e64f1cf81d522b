package notices

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"iter"
	"os"
	"slices"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

const (
	// A table's batches share spoolMemory. What does not fit goes to a temporary file, which is no slower than
	// fresh memory: see docs/maintain/benchmarks.md.
	spoolMemory = 1 << 20
	writeBuffer = 128 << 10
	// headerSize is the room before each record, for its key and its length.
	headerSize = 8
)

// spool sorts one table's rows into batches of notices as they come. Each batch has one chunk in memory, and
// full chunks go to the end of a file, so the work is linear in any order of rows.
type spool struct {
	batches   []spooledBatch
	chunkSize int
	file      *os.File
	writer    *bufio.Writer
	written   int
}

// spooledBatch is a batch's records in the order they came: those in the file, and then those in the chunk.
type spooledBatch struct {
	extents []extent
	chunk   []byte
}

// extent is a chunk in the file.
type extent struct{ offset, length int }

func newSpool(batches int) spool {
	return spool{batches: make([]spooledBatch, batches), chunkSize: spoolMemory / max(batches, 1)}
}

// add appends a row to a batch. The key comes back with it.
func (s *spool) add(batch, key int, values []source.Value) error {
	const firstRoom, roomForRow = 16 << 10, 256 // a chunk grows as it needs to
	to := &s.batches[batch]
	if to.chunk == nil {
		to.chunk = make([]byte, 0, min(s.chunkSize, firstRoom))
	}
	start := len(to.chunk)
	to.chunk = scan.AppendRecord(binary.LittleEndian.AppendUint64(to.chunk, 0), values)
	binary.LittleEndian.PutUint64(to.chunk[start:], uint64(key)<<32|uint64(len(to.chunk)-start))
	if len(to.chunk)+roomForRow < s.chunkSize {
		return nil
	}
	return s.write(to)
}

// write moves a batch's chunk to the file.
func (s *spool) write(batch *spooledBatch) error {
	if s.file == nil {
		file, err := os.CreateTemp("", "srsval-*.tmp")
		if err != nil {
			return spoolError(err)
		}
		// Where an open file can be removed, not even a kill leaves it behind. Elsewhere close removes it.
		_ = os.Remove(file.Name())
		s.file, s.writer = file, bufio.NewWriterSize(file, writeBuffer)
	}
	batch.extents = append(batch.extents, extent{s.written, len(batch.chunk)})
	s.written += len(batch.chunk)
	_, err := s.writer.Write(batch.chunk)
	batch.chunk = batch.chunk[:0]
	if cap(batch.chunk) > 2*s.chunkSize {
		batch.chunk = nil // a long row made it grow
	}
	return spoolError(err)
}

// finish follows the last add. A spool that has a file anyway moves its chunks there.
func (s *spool) finish() error {
	if s.file == nil {
		return nil
	}
	for i := range s.batches {
		if err := s.write(&s.batches[i]); err != nil {
			return err
		}
		s.batches[i].chunk = nil
	}
	err := s.writer.Flush()
	s.writer = nil
	return spoolError(err)
}

func spoolError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("a large source needs room in the temporary folder %s (set TMPDIR, or TMP on Windows, to use another): %w", os.TempDir(), err)
}

// read appends a batch's records to the buffer.
func (s *spool) read(batch int, buffer []byte) ([]byte, error) {
	from := &s.batches[batch]
	for _, chunk := range from.extents {
		start := len(buffer)
		if start+chunk.length > cap(buffer) {
			buffer = slices.Grow(buffer, start+chunk.length) // append would grow a large buffer by only a quarter
		}
		buffer = buffer[:start+chunk.length]
		if _, err := s.file.ReadAt(buffer[start:], int64(chunk.offset)); err != nil {
			return nil, spoolError(err)
		}
	}
	return append(buffer, from.chunk...), nil
}

// frames yields the key of each record in what was read, and where the record starts.
func frames(data []byte) iter.Seq2[int, int] {
	return func(yield func(key, start int) bool) {
		for at := 0; at < len(data); {
			header := binary.LittleEndian.Uint64(data[at:])
			if !yield(int(header>>32), at+headerSize) {
				return
			}
			at += int(uint32(header))
		}
	}
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close() // its content is of no more use
		_ = os.Remove(s.file.Name())
	}
	*s = spool{}
}

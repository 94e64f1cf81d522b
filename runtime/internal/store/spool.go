package store

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"math"
	"os"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

const (
	// batchSize is how many notices are checked as one piece of work.
	batchSize = 64
	// spoolMemory is how much of one table is held before it goes to a temporary file.
	spoolMemory = 2 << 20
)

// spool sorts one table's rows into batches of notices as they come, in bounded memory.
type spool struct {
	batches []spooled
	held    int
	file    *os.File
	size    int64
}

type spooled struct {
	tail    []byte
	extents []extent
	rows    int
}

type extent struct {
	offset int64
	length int
}

// The tags of spooled values.
const (
	nullTag = iota
	wholeTag
	floatTag
	textTag
	dateTag
)

func encode(record []byte, values []source.Value) []byte {
	for i := range values {
		switch value := &values[i]; value.Kind {
		case source.Null:
			record = append(record, nullTag)
		case source.Number:
			if whole := int32(value.Number); float64(whole) == value.Number {
				record = binary.AppendUvarint(append(record, wholeTag), uint64(uint32(whole)))
			} else {
				record = binary.LittleEndian.AppendUint64(append(record, floatTag), math.Float64bits(value.Number))
			}
		case source.Text:
			record = append(binary.AppendUvarint(append(record, textTag), uint64(len(value.Text))), value.Text...)
		case source.Date:
			record = binary.AppendUvarint(append(record, dateTag), uint64(uint32(int32(value.Number))))
		}
	}
	return record
}

// decode reads the record at the given place into cells, and returns where the next one starts.
// text is data as a string, so that symbols need no copy of their own.
func (s *selection) decode(cells []runtime.Cell, data []byte, text string, at int) int {
	for i, column := range s.columns {
		if s.places[i] < 0 {
			cells[i] = s.template[i]
			continue
		}
		tag := data[at]
		at++
		switch tag {
		case nullTag:
			cells[i] = runtime.Cell{}
			continue
		case floatTag:
			cells[i] = numberCell(math.Float64frombits(binary.LittleEndian.Uint64(data[at:])), column)
			at += 8
			continue
		}
		number, size := binary.Uvarint(data[at:])
		at += size
		switch tag {
		case wholeTag:
			cells[i] = numberCell(float64(int32(number)), column)
		case dateTag:
			cells[i] = dayCell(int(int32(number)), column)
		case textTag:
			cells[i] = TextCell(text[at:at+int(number)], column)
			at += int(number)
		}
	}
	return at
}

func (s *spool) add(rank int32, record []byte) error {
	for int(rank/batchSize) >= len(s.batches) {
		s.batches = append(s.batches, spooled{})
	}
	batch := &s.batches[rank/batchSize]
	batch.tail = append(append(batch.tail, byte(rank%batchSize)), record...)
	batch.rows++
	if s.held += len(record) + 1; s.held > spoolMemory {
		return s.flush()
	}
	return nil
}

// finish frees the memory of a spool that has a file anyway.
func (s *spool) finish() error {
	if s.file == nil {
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
	writer := bufio.NewWriterSize(s.file, 256<<10)
	for i := range s.batches {
		if batch := &s.batches[i]; batch.tail != nil {
			_, _ = writer.Write(batch.tail) // Flush returns the error
			batch.extents = append(batch.extents, extent{s.size, len(batch.tail)})
			s.size += int64(len(batch.tail))
			batch.tail = nil
		}
	}
	s.held = 0
	return spoolError(writer.Flush())
}

func spoolError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("a large source needs room in the temporary folder %s (set TMPDIR, or TMP on Windows, to use another): %w", os.TempDir(), err)
}

// read appends a batch's records to the buffer. Each starts with its notice's place in the batch.
func (s *spool) read(batch int, buffer []byte) ([]byte, error) {
	if batch >= len(s.batches) {
		return buffer, nil
	}
	for _, part := range s.batches[batch].extents {
		start := len(buffer)
		buffer = append(buffer, make([]byte, part.length)...)
		if _, err := s.file.ReadAt(buffer[start:], part.offset); err != nil {
			return nil, spoolError(err)
		}
	}
	return append(buffer, s.batches[batch].tail...), nil
}

func (s *spool) rows(batch int) int {
	if batch >= len(s.batches) {
		return 0
	}
	return s.batches[batch].rows
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close() // its content is of no more use
		_ = os.Remove(s.file.Name())
	}
	*s = spool{}
}

// Package overflow holds the part of a report that must be written later.
package overflow

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
)

// InMemory is about how many bytes a Buffer keeps out of its file.
const InMemory = 1 << 20

// Buffer keeps a little in memory, and the rest in a temporary file.
type Buffer struct {
	recent bytes.Buffer
	file   *os.File
}

func (o *Buffer) Write(data []byte) (int, error) {
	if o.recent.Len() >= InMemory {
		if err := o.spill(); err != nil {
			return 0, fmt.Errorf("the report cannot be kept in the temporary folder: %w", err)
		}
	}
	return o.recent.Write(data)
}

func (o *Buffer) spill() (err error) {
	if o.file == nil {
		if o.file, err = os.CreateTemp("", "srsval-report-"); err != nil {
			return err
		}
	}
	_, err = o.recent.WriteTo(o.file)
	return err
}

// Reader returns all that was written. Nothing may be written after it.
func (o *Buffer) Reader() io.Reader {
	if o.file == nil {
		return &o.recent
	}
	return io.MultiReader(io.NewSectionReader(o.file, 0, math.MaxInt64), &o.recent)
}

// Close removes the temporary file.
func (o *Buffer) Close() error {
	if o.file == nil {
		return nil
	}
	return errors.Join(o.file.Close(), os.Remove(o.file.Name()))
}

package junit

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
)

const overflowAt = 1 << 20

// overflow holds what must be written later: a little in memory, and the rest in a temporary file.
type overflow struct {
	recent bytes.Buffer
	file   *os.File
}

func (o *overflow) Write(data []byte) (int, error) {
	if o.recent.Len() >= overflowAt {
		if err := o.spill(); err != nil {
			return 0, fmt.Errorf("the report cannot be kept in the temporary folder: %w", err)
		}
	}
	return o.recent.Write(data)
}

func (o *overflow) spill() (err error) {
	if o.file == nil {
		if o.file, err = os.CreateTemp("", "srsval-report-"); err != nil {
			return err
		}
	}
	_, err = o.recent.WriteTo(o.file)
	return err
}

func (o *overflow) copyTo(out io.Writer) error {
	if o.file != nil {
		if _, err := o.file.Seek(0, io.SeekStart); err != nil {
			return err
		}
		if _, err := io.Copy(out, o.file); err != nil {
			return err
		}
	}
	_, err := o.recent.WriteTo(out)
	return err
}

func (o *overflow) discard() error {
	if o.file == nil {
		return nil
	}
	return errors.Join(o.file.Close(), os.Remove(o.file.Name()))
}

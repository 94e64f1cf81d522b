package table

import (
	"archive/zip"
	"context"
	"io"

	"github.com/xuri/excelize/v2"
)

func interruption(interrupted <-chan struct{}) error {
	select {
	case <-interrupted:
		return context.Canceled
	default:
		return nil
	}
}

// stopAt lets an interruption end the packing of the workbook, which takes seconds for a long one.
func (b *workbook) stopAt(interrupted <-chan struct{}) {
	b.file.SetZipWriter(func(out io.Writer) excelize.ZipWriter { return zip.NewWriter(stoppingWriter{out, interrupted}) })
}

type stoppingWriter struct {
	out         io.Writer
	interrupted <-chan struct{}
}

func (w stoppingWriter) Write(data []byte) (int, error) {
	if err := interruption(w.interrupted); err != nil {
		return 0, err
	}
	return w.out.Write(data)
}

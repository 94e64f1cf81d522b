package cli

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source/open"
)

// write sends what produce writes to a file, which is replaced only by a whole new one, or with no
// path to standard output.
func (a *app) write(path string, produce func(io.Writer) error) error {
	if toStdout(path) {
		return a.buffered(a.stdout, produce)
	}
	file, err := output.Create(path)
	if err != nil {
		return err
	}
	return a.writeFile(file, produce)
}

func (a *app) writeFile(file *output.File, produce func(io.Writer) error) error {
	defer file.Discard()
	if err := a.buffered(file, produce); err != nil {
		return err
	}
	return file.Commit()
}

func toStdout(path string) bool { return path == "" || path == "-" }

func (a *app) buffered(out io.Writer, produce func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(interruptible{out, a.interrupted}, 64<<10)
	if err := produce(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// interruptible writes nothing after an interruption, and does not wait for a write that is
// blocked then, as one to a pager is.
type interruptible struct {
	out         io.Writer
	interrupted <-chan struct{}
}

func (w interruptible) Write(data []byte) (int, error) {
	select {
	case <-w.interrupted:
		return 0, errInterrupted
	default:
	}
	var written int
	own, done := bytes.Clone(data), make(chan error, 1)
	go func() {
		var err error
		written, err = w.out.Write(own)
		done <- err
	}()
	select {
	case <-w.interrupted:
		return 0, errInterrupted
	case err := <-done:
		return written, err
	}
}

// checkTarget refuses, before anything is read, a file that belongs to a source, is a database or cannot be made.
func checkTarget(ctx context.Context, flag, path string, sources []string) error {
	if toStdout(path) {
		return nil
	}
	for _, location := range sources {
		if output.Same(path, location) {
			return fmt.Errorf("%s %s would overwrite the source %s", flag, path, location)
		} else if open.WouldChange(ctx, location, path) {
			return fmt.Errorf("%s %s would overwrite the source %s in part, or be read with it: name a file elsewhere", flag, path, location)
		}
	}
	if open.IsDatabase(ctx, path) {
		return fmt.Errorf("%s %s would overwrite a database: name another file", flag, path)
	}
	return output.Probe(path)
}

package cli

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source/open"
)

// write sends what produce writes to a file or, with no path, to standard output. An existing file is
// replaced only once the new one is whole.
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

// interruptible writes nothing after an interruption. It also gives up a write that is blocked then,
// as one to a pager may be.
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
		}
		if open.WouldChange(ctx, location, path) {
			return fmt.Errorf("%s %s would overwrite the source %s in part, or be read with it: name a file elsewhere", flag, path, location)
		}
	}
	if open.IsDatabase(ctx, path) {
		return fmt.Errorf("%s %s would overwrite a database: name another file", flag, path)
	}
	return output.Probe(path)
}

// createReport starts a new file beside the filing or, failing that, in the first of the user's folders that can be written.
func createReport(filing string, sources []string) (*output.File, error) {
	name, folders := "srsval-report.html", []string{"."}
	if paths := open.Paths(filing); len(paths) > 0 {
		name, folders = reportName(paths[0]), []string{filepath.Dir(absolute(paths[0])), "."}
	}
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, "Documents"), home)
	}
	var failures error
	for _, folder := range folders {
		path := filepath.Join(absolute(folder), name)
		if slices.ContainsFunc(sources, func(source string) bool { return open.WouldSee(source, path) }) {
			continue
		}
		file, err := output.CreateNew(path)
		if err == nil {
			return file, nil
		}
		failures = errors.Join(failures, err)
	}
	// A folder of its own keeps the report from the machine's other users.
	folder, err := os.MkdirTemp("", "srsval-")
	if err != nil {
		return nil, fmt.Errorf("no folder takes the report, so name a file with --output:\n%w", errors.Join(failures, err))
	}
	return output.CreateNew(filepath.Join(folder, name))
}

// maxStem leaves room for the endings, within the 255 bytes that a name may have.
const maxStem = 200

func reportName(filing string) string {
	stem := filepath.Base(absolute(filing))
	if info, err := os.Stat(filing); err == nil && !info.IsDir() {
		stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	}
	stem = strings.Trim(strings.ToValidUTF8(stem[:min(len(stem), maxStem)], ""), `./\`)
	if stem == "" {
		stem = "srsval"
	}
	return stem + "-report.html"
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

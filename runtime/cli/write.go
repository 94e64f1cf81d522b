package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"

	"github.com/srsval/srsval/runtime/internal/output"
)

// write sends what produce writes to a file, which is replaced only by a whole new one, or with no
// path to standard output.
func (a *app) write(path string, produce func(io.Writer) error) error {
	if toStdout(path) {
		return buffered(a.stdout, produce)
	}
	file, err := output.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := buffered(file, produce); err != nil {
		return err
	}
	return file.Commit()
}

func toStdout(path string) bool { return path == "" || path == "-" }

func buffered(out io.Writer, produce func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(out, 64<<10)
	if err := produce(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// refuseOverwrite compares files and not names, so that a link does not get round it.
func refuseOverwrite(path string, sources []string) error {
	target, _ := os.Stat(path)
	for _, location := range sources {
		if source, _ := os.Stat(location); target != nil && source != nil && os.SameFile(target, source) {
			return fmt.Errorf("--output %s would overwrite the source %s", path, location)
		}
	}
	return nil
}

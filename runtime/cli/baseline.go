package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// checkBaselineFlags lets --write-baseline replace only the baseline that the run reads, whose reasons it keeps.
func (f *validateFlags) checkBaselineFlags() error {
	existing, _ := os.Stat(f.writeBaseline)
	read, _ := os.Stat(f.Baseline)
	switch {
	case f.writeBaseline == "" && f.reason != "":
		return errors.New("--reason goes with --write-baseline")
	case f.writeBaseline == "":
		return nil
	case toStdout(f.writeBaseline), output.Same(f.writeBaseline, f.output):
		return errors.New("--write-baseline needs a file of its own")
	case existing != nil && (read == nil || !os.SameFile(existing, read)):
		return fmt.Errorf("%s exists already: to update that baseline and keep its reasons, give it as --baseline too", f.writeBaseline)
	case f.Baseline == "" && strings.TrimSpace(f.reason) == "":
		return errors.New("--write-baseline needs --reason, which says why the findings are accepted")
	}
	return nil
}

// draftBaseline writes the next baseline in full, but does not yet put it in place.
func (a *app) draftBaseline(file *output.File, finished *validation.Batch, summary validation.Summary, reason string) error {
	next, err := finished.NextBaseline(summary, reason)
	if err != nil {
		return err
	}
	return a.buffered(file, next.Write)
}

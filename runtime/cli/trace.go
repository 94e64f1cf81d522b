package cli

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/audit"
	"github.com/srsval/srsval/runtime/internal/validation"
)

func (a *app) traceCommand() *cobra.Command {
	var format, path string
	command := &cobra.Command{
		Use:   "trace",
		Short: "Write every rule's text, reading, code and test cases, as CSV or as one HTML page",
		Example: `  srsval trace --output trace.html
  srsval trace --output trace.csv`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return a.trace(format, path) },
	}
	command.Flags().StringVar(&format, "format", "", "csv or html (default: by the name of --output, else csv)")
	command.Flags().StringVarP(&path, "output", "o", "", "write the trace to this `file`")
	a.addAdviceListing(command)
	return command
}

func (a *app) trace(format, path string) error {
	trail, err := audit.New(a.catalogue)
	if err != nil {
		return err
	}
	switch strings.ToLower(cmp.Or(format, strings.TrimPrefix(filepath.Ext(path), "."), "csv")) {
	case "csv":
		return a.write(path, trail.CSV)
	case "html", "htm":
		return a.write(path, func(out io.Writer) error { return trail.HTML(out, validation.Version) })
	}
	if format == "" {
		return fmt.Errorf("the name %s gives no format of the trace: end it in .csv or .html, or give --format", path)
	}
	return fmt.Errorf("there is no format %q: choose from csv, html", format)
}

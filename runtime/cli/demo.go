package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/sample"
)

func (a *app) demoCommand() *cobra.Command {
	var flags validateFlags
	var keep string
	command := &cobra.Command{
		Use:   "demo",
		Short: "Validate a built-in sample of invented stations, some with faults",
		Long:  "Validate a built-in sample of invented stations, some with faults. The faults are meant, so the exit status is 0.",
		Example: `  srsval demo
  srsval demo --write sample.db && srsval validate sample.db`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if keep != "" {
				return a.writeSample(command.Context(), keep)
			}
			folder, err := os.MkdirTemp("", "srsval-demo-")
			if err != nil {
				return err
			}
			defer func() { _ = output.RemoveFolder(folder) }() // it is in the system's temporary folder
			flags.Sources, flags.SourceName = []string{filepath.Join(folder, "sample.db")}, "the built-in sample"
			if err := sample.Write(command.Context(), flags.Sources[0], sample.Demo()); err != nil {
				return err
			}
			err = a.validate(command.Context(), flags)
			a.status = statusClean
			return err
		},
	}
	flags.addReportFlags(command)
	command.Flags().StringVar(&keep, "write", "", "write the sample to this new SQLite `file` instead")
	return command
}

func (a *app) writeSample(ctx context.Context, path string) error {
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s exists already: name a new file", path)
	}
	file, err := output.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := sample.Write(ctx, file.Name(), sample.Demo()); err != nil {
		return err
	}
	if err := file.Commit(); err != nil {
		return err
	}
	_, err = fmt.Fprintf(a.stdout, "Wrote %s. Try: srsval validate %[1]s\n", path)
	return err
}

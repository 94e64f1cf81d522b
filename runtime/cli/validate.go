package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

type validateFlags struct {
	validation.Request
	asOf, format, output string
	strict               bool
}

func (a *app) validateCommand() *cobra.Command {
	var flags validateFlags
	command := &cobra.Command{
		Use:   "validate SOURCE",
		Short: "Validate the earth-station notices of an SRS database",
		Long: `Validate the earth-station notices of an SRS database.

SOURCE is an Access or SQLite file, under any name, or a postgres:// URL. It is only read.

Exit status: 0 no fatal finding; 1 a fatal finding; 2 could not run or finish;
3 no earth-station notice, or --strict and something was not checked.`,
		Example: `  srsval validate filing.mdb --external
  srsval validate filing.mdb --srs srs.mdb --ref preface.db
  srsval validate postgres://me@db.example.org/srs --notice 119500101 --format jsonl`,
		Args: oneArgument("the source"),
		RunE: func(command *cobra.Command, args []string) error {
			flags.Source = args[0]
			return a.validate(command.Context(), flags)
		},
	}
	set := command.Flags()
	flags.addReportFlags(command)
	addSourceFlags(command, &flags.Reading)
	set.StringVar(&flags.asOf, "as-of", "", "the `day` of the run, as YYYY-MM-DD (default today)")
	set.StringArrayVar(&flags.Notices, "notice", nil, "validate only the notice with this `number`; repeatable")
	set.BoolVar(&flags.External, "external", false, "a filer's view: leave out the rules on what BR adds after receipt")
	set.StringArrayVar(&flags.SRS, "srs", nil, "the `source` of satellite filings and target notices (default SOURCE); repeatable")
	set.StringArrayVar(&flags.Ref, "ref", nil, "a `source` of reference tables, asked before SOURCE and --srs; repeatable")
	set.BoolVar(&flags.strict, "strict", false, "exit 3 if a rule could not be checked")
	set.IntVar(&flags.Workers, "workers", 0, "how many processors to use (default all)")
	return command
}

func (f *validateFlags) addReportFlags(command *cobra.Command) {
	command.Flags().StringVar(&f.format, "format", report.Formats[0].Name, "the report's `format`: "+strings.Join(report.Names(), ", "))
	command.Flags().StringVarP(&f.output, "output", "o", "", "write the report to this `file`")
}

func (a *app) validate(ctx context.Context, flags validateFlags) error {
	format, err := report.Find(flags.format)
	if err != nil {
		return err
	}
	if flags.asOf != "" {
		if flags.AsOf, err = time.Parse(time.DateOnly, flags.asOf); err != nil {
			return fmt.Errorf("--as-of %q is not a day written as YYYY-MM-DD", flags.asOf)
		}
	}
	if err := refuseOverwrite(flags.output, append(append([]string{flags.Source}, flags.SRS...), flags.Ref...)); err != nil {
		return err
	}
	var summary engine.Summary
	err = a.write(flags.output, func(out io.Writer) error {
		run, err := validation.Load(ctx, a.catalogue, flags.Request)
		if err != nil {
			return err
		}
		defer run.Close()
		writer, err := format.Begin(out, report.Run{Info: run.Info, Strict: flags.strict})
		if err != nil {
			return err
		}
		if summary, err = run.Run(ctx, writer.Notice); err != nil {
			return err
		}
		return writer.End(summary)
	})
	if err != nil {
		return err
	}
	if summary.Crashes > 0 {
		return fmt.Errorf("a check crashed %d times, which is a fault of srsval; the report lists it as not checked", summary.Crashes)
	}
	a.status = status(summary, flags.strict)
	return nil
}

func status(summary engine.Summary, strict bool) int {
	switch {
	case summary.Fatal > 0:
		return statusFatal
	case summary.Notices == 0, strict && len(summary.Unchecked)+summary.Stopped > 0:
		return statusIncomplete
	}
	return statusClean
}

package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

type validateFlags struct {
	config.Options
	asOf, format, output  string
	writeBaseline, reason string
	allFindings           bool
}

func (a *app) validateCommand() *cobra.Command {
	var flags validateFlags
	command := &cobra.Command{
		Use:   "validate SOURCE...",
		Short: "Validate the earth-station notices of an SRS database",
		Long: `Validate the earth-station notices of an SRS database.

SOURCE is an Access or SQLite file under any name, a postgres:// URL, a folder or zip
with a CSV file for each table, or a workbook with a sheet for each. It is only read.
Several files, a wildcard, or a folder or zip of database files are the parts of one database.
With --each they are separate filings, which may use the same numbers, and each gets a verdict.

Exit status: 0 no fatal finding; 1 a fatal finding; 2 could not run or finish;
3 no earth-station notice, a missing part or table, data that was left out,
or --strict and something was not checked. With --each, the first of 2, 1, 3 and 0 that a filing has.`,
		Example: `  srsval validate filing.mdb --external
  srsval validate filing.mdb --srs srs3074_part1of4.mdb --output report.html
  srsval validate --each inbox --external --output report.html
  srsval validate srs.mdb --adm F --severity fatal --output findings.xlsx
  srsval validate srs.mdb --write-baseline known.toml --reason "recorded before 2020"
  srsval validate postgres://me@db.example.org/srs --baseline known.toml --format junit`,
		Args: requireSources,
		RunE: func(command *cobra.Command, args []string) error {
			flags.Sources = args
			return a.validate(command.Context(), flags)
		},
	}
	flags.addReportFlags(command)
	a.addRunFlags(command, &flags)
	set := command.Flags()
	set.StringVar(&flags.writeBaseline, "write-baseline", "", "write a baseline `file` that accepts this run's findings")
	set.StringVar(&flags.reason, "reason", "", "the `text` that --write-baseline gives as the reason for new entries")
	return command
}

// addRunFlags adds the flags that say what is validated, and against what.
func (a *app) addRunFlags(command *cobra.Command, flags *validateFlags) {
	addSourceFlags(command, &flags.Reading)
	set := command.Flags()
	set.SortFlags = false
	set.BoolVar(&flags.External, "external", flags.External, "a filer's view: leave out the rules on what BR adds after receipt")
	set.BoolVar(&flags.Each, "each", false, "check every file, zip or sub-folder that holds a notice as a filing of its own")
	set.StringVar(&flags.asOf, "as-of", "", "the `day` of the run, as YYYY-MM-DD (default today)")
	set.StringArrayVar(&flags.SRS, "srs", nil, "the `source` of satellite filings and target notices (default SOURCE); repeat it for several parts")
	set.StringArrayVar(&flags.Ref, "ref", nil, "a `source` of reference tables, asked before SOURCE and --srs; repeatable")
	set.StringArrayVar(&flags.Notices, "notice", nil, "validate only the notice with this `number`; repeatable")
	set.StringSliceVar(&flags.Administrations, "adm", nil, "validate only the notices of these `administrations`")
	set.StringSliceVar(&flags.Rules, "rule", nil, "report only these `rules`, such as 1670/2")
	set.StringSliceVar(&flags.Items, "item", nil, "report only these `items`, such as 1670, emiss.pep_max, C.8.a.1 or \"maximum peak power\"")
	set.StringVar(&flags.Severity, "severity", "", "report only findings of this `severity`: fatal or warning")
	set.StringVar(&flags.Baseline, "baseline", "", "accept the known findings that this `file` lists")
	set.BoolVar(&flags.FailOnWarnings, "fail-on-warnings", false, "exit 1 for a warning too")
	set.BoolVar(&flags.Strict, "strict", false, "exit 3 if a rule could not be checked")
	set.IntVar(&flags.Workers, "workers", 0, "how many processors to use (default all)")
	a.completeValidate(command)
}

func (f *validateFlags) addReportFlags(command *cobra.Command) {
	command.Flags().StringVarP(&f.output, "output", "o", "", "write the report to this `file`; its ending implies the format")
	command.Flags().StringVar(&f.format, "format", "", "the report's `format`: "+strings.Join(reportFormats.Names(), ", ")+" (default text)")
	complete(command, "format", reportFormats.Names())
	f.addViewFlags(command)
}

// addViewFlags adds the flags that say which checks run, and how much is listed.
// The present values of --suggest and --advice are their defaults.
func (f *validateFlags) addViewFlags(command *cobra.Command) {
	command.Flags().BoolVar(&f.Suggest, "suggest", f.Suggest, "name the slip behind a finding and offer its fix, where one is known")
	command.Flags().BoolVar(&f.AsPrinted, "as-printed", false, "run the rules as printed, without the amendments that follow BR's practice")
	command.Flags().BoolVar(&f.Advice, "advice", f.Advice, "also run srsval's own checks, which are not BR's, as warnings")
	command.Flags().BoolVar(&f.allFindings, "all-findings", false, "list every open finding in the text report, however often it repeats")
}

// check finds the mistakes of usage before anything is read. It fills in the options that follow from other flags.
func (f *validateFlags) check(ctx context.Context, onTerminal bool) (report.Format, error) {
	format, err := reportFormats.Find(f.format, f.output)
	if err != nil {
		return format, err
	}
	if format.Binary && onTerminal {
		return format, fmt.Errorf("a terminal cannot show %s: give --output report.%[1]s", format.Name)
	}
	if f.asOf != "" {
		f.AsOf, err = time.Parse(time.DateOnly, f.asOf)
		if err != nil {
			return format, fmt.Errorf("--as-of %q is not a day written as YYYY-MM-DD", f.asOf)
		}
	}
	f.KeepTrees, f.Record = format.Trees, f.writeBaseline != ""
	if err := f.checkBaselineFlags(); err != nil {
		return format, err
	}
	sources := slices.Concat(f.Sources, f.SRS, f.Ref)
	if err := checkTarget(ctx, "--write-baseline", f.writeBaseline, sources); err != nil {
		return format, err
	}
	return format, checkTarget(ctx, "--output", f.output, append(sources, f.Baseline))
}

func (a *app) validate(ctx context.Context, flags validateFlags) error {
	onTerminal := toStdout(flags.output) && isTerminal(a.stdout)
	format, err := flags.check(ctx, onTerminal)
	if err != nil {
		return err
	}
	run, summary, err := a.runValidation(ctx, flags, format, onTerminal, func(produce func(io.Writer) error) error { return a.write(flags.output, produce) })
	if err != nil {
		return err
	}
	if !toStdout(flags.output) {
		fmt.Fprint(a.stderr, outcomeInBrief(run, summary, flags.output))
	}
	return a.setStatus(run, summary)
}

// outcomeInBrief is what to tell a user whose report went to a file.
func outcomeInBrief(run report.Run, summary validation.Summary, path string) string {
	return fmt.Sprintf("%s\nThe report is in %s\n", run.Digest(summary), report.Printable(path))
}

func requireSources(command *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("%s needs a source, such as filing.mdb; see %s --help", command.Name(), command.CommandPath())
	}
	return nil
}

// checkBaselineFlags lets --write-baseline replace only the baseline that the run reads, whose reasons it keeps.
func (f *validateFlags) checkBaselineFlags() error {
	existing, _ := os.Stat(f.writeBaseline)
	switch {
	case f.writeBaseline == "" && f.reason != "":
		return errors.New("--reason goes with --write-baseline")
	case f.writeBaseline == "":
		return nil
	case toStdout(f.writeBaseline), output.Same(f.writeBaseline, f.output):
		return errors.New("--write-baseline needs a file of its own")
	case existing != nil && !output.Same(f.writeBaseline, f.Baseline):
		return fmt.Errorf("%s exists already: to update that baseline and keep its reasons, give it as --baseline too", f.writeBaseline)
	case f.Baseline == "" && strings.TrimSpace(f.reason) == "":
		return errors.New("--write-baseline needs --reason, which says why the findings are accepted")
	}
	return nil
}

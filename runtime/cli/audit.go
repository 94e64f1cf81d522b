package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/audit"
	"github.com/srsval/srsval/runtime/internal/validation"
)

func (a *app) explainCommand() *cobra.Command {
	var detail audit.Detail
	command := &cobra.Command{
		Use:   "explain ID...",
		Short: "Show a rule's text, how it was understood, its examples, code and test cases",
		Long: `Show a rule's text, how it was understood, its examples, code and test cases.

An ID is a rule, an item, a column with or without its table, a field's name, or a db/ check.
It may also be a place in Appendix 4, today's or the document's, with or without dots.`,
		Example: `  srsval explain 1044/4
  srsval explain 1672/5 --sql
  srsval explain 1044 1669/3.3
  srsval explain e_ant.ant_diam
  srsval explain advice/gain
  srsval explain "maximum peak power"
  srsval explain C.8.c.1
  srsval explain db/orphan --all-cases`,
		RunE: func(_ *cobra.Command, ids []string) error {
			if len(ids) == 0 {
				return errors.New("explain needs a rule (1044/4), an item (1044) or a column (e_ant.ant_diam); see srsval explain --help")
			}
			trail, err := audit.New(a.catalogue.WithAdvice())
			if err != nil {
				return err
			}
			text, err := trail.Explain(ids, detail)
			if err != nil {
				return err
			}
			_, err = io.WriteString(a.stdout, text)
			return err
		},
	}
	command.Flags().BoolVar(&detail.AllCases, "all-cases", false, "list every test case with its SQL, not only the first few of each kind")
	command.Flags().BoolVar(&detail.SQL, "sql", false, "show the SQL of the listed cases, and of the notices that they change")
	return command
}

func (a *app) traceCommand() *cobra.Command {
	var format, path string
	command := &cobra.Command{
		Use:   "trace",
		Short: "Write every rule's text, reading, examples, code and test cases, as CSV or as one HTML page",
		Long: `Write every rule's text, reading, examples, code and test cases, as CSV or as one HTML page.

The CSV is UTF-8 with a byte order mark. Text that starts with =, +, - or @ gets an apostrophe
before it, so that Excel does not run it. The db/ checks are left out. The columns are:

  rule, item, number, field                 the rule and its column
  status, pending_reason, severity,         when it runs and what it weighs
    br_internal, notice_types
  line, text, errata, restatement           the document, and what was compiled instead
  reading, missing_values, items_read,      the rule as it was understood
    tables_read
  func, func_at, func_code                  the generated function
  calls, calls_at, calls_code               the hand-written check
  cases_finding, cases_no_finding,          the counts of test cases, and their names
    cases_not_checked, cases
  amendments, evidence, amended_reading,    what runs by default, if not the printed rule
    amended_func, amended_code
  rules_sha256, format_version              the document's digest, and the columns' version
  identity, unconfirmed                     what the rule is known by in every edition, and
                                            whether its reading waits to be confirmed
  examples                                  a line each: the verdict, the values and the message`,
		Example: `  srsval trace --output trace.html
  srsval trace --output trace.csv`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return a.trace(command.Context(), format, path) },
	}
	command.Flags().StringVar(&format, "format", "", "csv or html (default: by the name of --output, else csv)")
	command.Flags().StringVarP(&path, "output", "o", "", "write the trace to this `file`")
	a.addAdviceListing(command)
	return command
}

func (a *app) trace(ctx context.Context, format, path string) error {
	if err := checkTarget(ctx, "--output", path, nil); err != nil {
		return err
	}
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

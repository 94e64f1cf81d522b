package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/importer"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/source"
)

func (a *app) importCommand() *cobra.Command {
	var request importer.Request
	command := &cobra.Command{
		Use:   "import SOURCE... TARGET",
		Short: "Copy an SRS database into a SQLite file or a PostgreSQL schema",
		Long: `Copy the tables that validation needs into a SQLite file or a PostgreSQL schema, with indexes.

SOURCE is anything that validate reads; several sources are the parts of one database.
TARGET is a new file, or a postgres:// URL, in which schema=NAME chooses the schema.
Faulty values are copied too, so the copy gives the same findings. If the import fails,
the target stays as it was.`,
		Example: `  srsval import srs.mdb srs.db
  srsval import part1.mdb part2.mdb "postgres://me@db.example.org/itu?schema=srs" --replace`,
		Args: func(command *cobra.Command, args []string) error {
			if len(args) < 2 {
				return fmt.Errorf("import takes a source and a target; see %s --help", command.CommandPath())
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error {
			request.Sources, request.Target = args[:len(args)-1], args[len(args)-1]
			request.Announce = func(plan importer.Plan) { printPlan(a.stderr, plan) }
			request.Reading.Assumptions = &source.Assumptions{}
			result, err := importer.Run(command.Context(), a.catalogue.Schema, request)
			if err != nil {
				return err
			}
			defer a.warnOfShortfalls(result.Account.MissingNames(), nil)
			defer a.warnOfLeftOut(result.Account.LeftOut)
			return a.write("", func(out io.Writer) error {
				for _, assumption := range request.Reading.Assumptions.List() {
					fmt.Fprintf(out, "Assumed: %s.\n", report.Printable(assumption))
				}
				printImport(out, result)
				return nil
			})
		},
	}
	addSourceFlags(command, &request.Reading)
	command.Flags().BoolVar(&request.Replace, "replace", false, "overwrite the file, or the SRS tables in the schema")
	return command
}

// warnOfLeftOut names all that an import did not read, except the tables that no rule reads.
func (a *app) warnOfLeftOut(leftOut []source.LeftOut) {
	for _, item := range leftOut {
		switch {
		case item.MayHoldData():
			fmt.Fprintln(a.stderr, report.Printable(fmt.Sprintf("The copy is incomplete without %s: %s.", item.Name, item.Why())))
			a.status = statusIncomplete
		case item.Reason != source.UnusedTable:
			fmt.Fprintln(a.stderr, report.Printable(fmt.Sprintf("Left out %s: %s.", item.Name, item.Why())))
		}
	}
}

func printPlan(out io.Writer, plan importer.Plan) {
	fmt.Fprintf(out, "Importing into %s\n", report.Printable(plan.Target))
	if plan.ReplacesFile {
		fmt.Fprintln(out, "--replace will overwrite the whole file.")
	}
	if len(plan.Dropped) > 0 {
		fmt.Fprintf(out, "--replace will drop these tables: %s.\n", report.Printable(strings.Join(plan.Dropped, ", ")))
	}
}

func printImport(out io.Writer, result *importer.Result) {
	total := 0
	var mixed []string
	fmt.Fprintf(out, "%-12s %10s\n", "Table", "Rows")
	for _, table := range result.Tables {
		fmt.Fprintf(out, "%-12s %10d\n", table.Name, table.Rows)
		total += table.Rows
		for _, column := range table.Mixed {
			mixed = append(mixed, table.Name+"."+column)
		}
	}
	fmt.Fprintf(out, "%-12s %10d\n\n", "Total", total)
	note := func(title string, names []string) {
		if len(names) > 0 {
			fmt.Fprintf(out, "%s: %s.\n", title, report.Printable(strings.Join(names, ", ")))
		}
	}
	note("Not in the source", result.Missing)
	note("Kept as they are, since not all their values fit one type", mixed)
	note("Removed from the target, since the source does not have them", result.Removed)
	note("Left in the target, and used by validation", result.Kept)
	fmt.Fprintf(out, "Imported into %s\n", report.Printable(result.Target))
}

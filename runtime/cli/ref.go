package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/lookup/builtin"
	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

type refFlags struct {
	config.Options
	folder  string
	builtIn bool
}

func (a *app) refCommand() *cobra.Command {
	var flags refFlags
	command := &cobra.Command{
		Use:   "ref [SOURCE...]",
		Short: "Show which reference tables a run would use, and write templates for the rest",
		Long: `Show which reference tables a run would use, and write templates for the rest.

Each table is taken from the first that has rows for it: --ref, SOURCE, --srs. Failing that,
` + referenceNames(func(r *runtime.Reference) bool { return r.BuiltIn }) + ` are built in.
The SRS holds ` + referenceNames(func(r *runtime.Reference) bool { return r.InSRS }) + `, or the rows from which they are derived.`,
		Example: `  srsval ref filing.mdb --srs srs3074_part1of4.mdb
  srsval ref --write tables --built-in
  srsval validate filing.mdb --ref tables`,
		RunE: func(command *cobra.Command, args []string) error {
			flags.Sources = args
			return a.ref(command.Context(), flags)
		},
	}
	set := command.Flags()
	addSourceFlags(command, &flags.Reading)
	set.StringArrayVar(&flags.SRS, "srs", nil, "a `source` that holds the SRS, or a part of it; repeatable")
	set.StringArrayVar(&flags.Ref, "ref", nil, "a `source` of reference tables, asked before SOURCE and --srs; repeatable")
	set.StringVar(&flags.folder, "write", "", "write a CSV template for each missing table into this `folder`, overwriting nothing")
	set.BoolVar(&flags.builtIn, "built-in", false, "with --write, also write the built-in tables, to be corrected")
	return command
}

// referenceNames lists the reference tables that meet a condition.
func referenceNames(include func(*runtime.Reference) bool) string {
	var names []string
	for _, reference := range srs.Schema.References {
		if include(reference) {
			names = append(names, reference.Name)
		}
	}
	return english.List(names, "and")
}

func (a *app) ref(ctx context.Context, flags refFlags) error {
	if flags.builtIn && flags.folder == "" {
		return errors.New("--built-in needs --write FOLDER")
	}
	if slices.ContainsFunc(slices.Concat(flags.Sources, flags.SRS), func(source string) bool { return output.Same(flags.folder, source) }) {
		return fmt.Errorf("--write %s is SOURCE or --srs, which are only read; choose another folder", flags.folder)
	}
	survey, err := validation.References(ctx, a.catalogue, flags.Options)
	if err != nil {
		return err
	}
	if err := a.write("", func(out io.Writer) error { return a.listReferences(out, survey) }); err != nil {
		return err
	}
	a.warnOfShortfalls(survey.MissingParts, survey.Unread)
	if flags.folder != "" {
		return a.writeTemplates(flags.folder, survey.Origins, flags.builtIn)
	}
	if slices.ContainsFunc(survey.Origins, func(origin lookup.Origin) bool { return origin.From == "" }) {
		_, err = fmt.Fprintln(a.stdout, "\nRules that need a missing table are not checked. --write FOLDER writes templates to fill in and give with --ref FOLDER.")
	}
	return err
}

func (a *app) listReferences(out io.Writer, survey validation.Survey) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Table\tRows\tRules\tFrom")
	for _, origin := range survey.Origins {
		from := cmp.Or(origin.From, "missing")
		if !origin.Lack.IsZero() && reason.KindOf(origin.Lack) != reason.NoTable {
			from += "; " + origin.Lack.String()
		}
		fmt.Fprintf(table, "%s\t%d\t%s\t%s\n", origin.Table, origin.Rows, strings.Join(a.rulesConsulting(origin.Table), " "), report.Printable(from))
	}
	for _, assumption := range survey.Assumptions {
		fmt.Fprintf(table, "\nAssumed: %s.\n", report.Printable(assumption))
	}
	return table.Flush()
}

func (a *app) rulesConsulting(table string) (ids []string) {
	for _, item := range a.catalogue.Items {
		for _, rule := range item.Rules {
			if slices.Contains(rule.Consults, table) {
				ids = append(ids, rule.ID)
			}
		}
	}
	return ids
}

// writeTemplates writes a header for each missing table, and if asked the built-in tables that a run would use.
func (a *app) writeTemplates(folder string, origins []lookup.Origin, withBuiltIn bool) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return fmt.Errorf("--write: %w", err)
	}
	existing, err := os.ReadDir(folder)
	if err != nil {
		return fmt.Errorf("--write: %w", err)
	}
	fmt.Fprintln(a.stdout)
	for i, origin := range origins {
		table := templateOf(a.catalogue.Schema.References[i])
		if withBuiltIn && origin.BuiltIn {
			table, err = builtin.Find(origin.Table)
			if err != nil {
				return err
			}
		} else if origin.From != "" {
			continue
		}
		done, name := "Kept", fileOf(origin.Table, existing)
		if name == "" {
			done, name = "Wrote", origin.Table+".csv"
			if err := a.write(filepath.Join(folder, name), func(out io.Writer) error { return writeTable(out, table) }); err != nil {
				return err
			}
		}
		fmt.Fprintln(a.stdout, done, report.Printable(filepath.Join(folder, name)))
	}
	_, err = fmt.Fprintf(a.stdout, "Fill in the tables that you have, and give --ref %s. One that is left empty counts as missing.\n", report.Printable(folder))
	return err
}

// fileOf finds a table's file in any letter case and with any extension, since a second one would compete with it.
func fileOf(table string, files []os.DirEntry) string {
	for _, file := range files {
		if strings.EqualFold(strings.TrimSuffix(file.Name(), filepath.Ext(file.Name())), table) {
			return file.Name()
		}
	}
	return ""
}

func templateOf(reference *runtime.Reference) *builtin.Table {
	template := &builtin.Table{}
	for _, column := range reference.Columns {
		template.Columns = append(template.Columns, column.Name)
	}
	return template
}

func writeTable(out io.Writer, table *builtin.Table) error {
	writer := output.NewCSV(out)
	writer.Write(table.Columns...)
	for _, row := range table.Rows {
		writer.Write(row...)
	}
	return writer.Flush()
}

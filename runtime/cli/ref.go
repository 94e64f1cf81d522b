package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/lookup"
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
rf_adm, rf_ctry and rf_polar are built in, and rf_sat, rf_estn and rf_ssn are derived from --srs.`,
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
	a.warnOfMissing(survey.MissingParts)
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

package gen

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/confirmed"
	"github.com/srsval/srsval/gen/internal/example"
	"github.com/srsval/srsval/gen/internal/project"
	"github.com/srsval/srsval/internal/lists"
)

// confirmation is one run of the command confirm.
type confirmation struct {
	ids            []string
	code, by       string
	checkOnly      bool
	stdout, stderr io.Writer
}

func confirmCommand(root *string) *cobra.Command {
	var c confirmation
	command := &cobra.Command{
		Use:   "confirm [RULE]...",
		Short: "Show how rules were read, and record that the readings are right",
		Long: `Show each RULE's sentence, its reading, and the examples that tell the reading from its near misses.
Without a RULE, show all that are unconfirmed. This changes nothing, and ends with a code.

If every reading is what its sentence means, run the same command with that --code. It records the
readings in ` + confirmed.Path + `, and regenerates. A code fits only what was shown with it.

Exit status: 0 if the rules are confirmed; 1 if some are not, or do not compile; 2 if it could not run.`,
		Example: "  srsgen confirm 1670/2 1670/5\n  srsgen confirm 1670/2 1670/5 --code 5d41402a --by 'A. Maintainer'",
		RunE: func(command *cobra.Command, ids []string) error {
			c.ids, c.stdout, c.stderr = ids, command.OutOrStdout(), command.ErrOrStderr()
			return c.run(*root)
		},
	}
	command.Flags().StringVar(&c.code, "code", "", "record the readings that were shown with this code")
	command.Flags().StringVar(&c.by, "by", "maintainer", `who confirms them; a language model gives "model-labelled"`)
	command.Flags().BoolVar(&c.checkOnly, "check", false, "only name what is unconfirmed or stale, and exit 1 if anything is")
	command.MarkFlagsMutuallyExclusive("check", "code")
	return command
}

func (c confirmation) run(root string) error {
	if c.checkOnly && len(c.ids) > 0 {
		return errors.New("--check is about all rules, and takes no RULE")
	}
	repository, build, err := compileRepository(root)
	if err != nil {
		return err
	}
	changes, err := plan(repository, build, c.stderr)
	if err != nil {
		return err
	}
	if c.checkOnly {
		printUnconfirmed(c.stderr, build.Record)
		return cmp.Or(reportStale(c.stderr, changes), failIfUnconfirmed(build.Record.Entries()))
	}
	entries, err := chooseEntries(build.Record, c.ids)
	switch {
	case err != nil:
		return err
	case len(entries) == 0:
		fmt.Fprintln(c.stdout, "srsgen: every reading is confirmed")
		return nil
	case c.code == "":
		return c.show(build, entries)
	case c.code != confirmed.Code(entries):
		return errors.New("nothing was confirmed: the code is not that of these rules as they are read now; run the command without --code, and read them")
	case strings.TrimSpace(c.by) == "":
		return errors.New("nothing was confirmed: --by must say who confirms")
	}
	build.Record.Confirm(entries, c.by)
	return writeRecord(repository, build, c.stdout)
}

func (c confirmation) show(build project.Build, entries []*confirmed.Entry) error {
	printEntries(c.stdout, build, entries, func(now example.Subject, _ *example.Subject) example.Set { return example.NearMisses(now) })
	again := slices.Concat([]string{"go run ./cmd/srsgen confirm"}, c.ids, []string{"--code", confirmed.Code(entries)})
	fmt.Fprintf(c.stdout, "\nNothing was recorded yet. If each reading and each example's verdict is what the sentence means, run\n    %s\n", strings.Join(again, " "))
	fmt.Fprintln(c.stdout, "If one is not, restate the sentence in spec/restatements.toml, or mark the rule pending in spec/bindings.toml.")
	return failIfUnconfirmed(entries)
}

func failIfUnconfirmed(entries []*confirmed.Entry) error {
	if slices.ContainsFunc(entries, (*confirmed.Entry).Unconfirmed) {
		return errFindings
	}
	return nil
}

// chooseEntries returns the entries of the rules, in the document's order, or without ids the unconfirmed ones.
func chooseEntries(record *confirmed.Record, ids []string) ([]*confirmed.Entry, error) {
	if len(ids) == 0 {
		return record.Unconfirmed(), nil
	}
	entries := slices.DeleteFunc(record.Entries(), func(entry *confirmed.Entry) bool { return !slices.Contains(ids, entry.Rule.ID()) })
	if unknown := lists.Without(ids, idsOf(entries)); len(unknown) > 0 {
		return nil, fmt.Errorf("there is no rule %q; a rule is written as 1044/4 or advice/gain", unknown[0])
	}
	if at := slices.IndexFunc(entries, func(entry *confirmed.Entry) bool { return entry.Text == "" }); at >= 0 {
		return nil, fmt.Errorf("rule %s is pending, so it has no reading to confirm", entries[at].Rule.ID())
	}
	return entries, nil
}

// idsOf names each rule once, although advice may have several entries.
func idsOf(entries []*confirmed.Entry) []string {
	return slices.Compact(lists.Map(entries, func(entry *confirmed.Entry) string { return entry.Rule.ID() }))
}

// writeRecord writes a changed record together with generated/, which repeats what it says. The caller has planned
// the build before, which printed its notes.
func writeRecord(repository *project.Project, build project.Build, out io.Writer) error {
	changes, err := repository.Plan(build)
	if err != nil {
		return err
	}
	if err := changes.Apply(); err != nil {
		return err
	}
	printWritten(out, build, changes)
	return nil
}

func printUnconfirmed(out io.Writer, record *confirmed.Record) {
	if ids := idsOf(record.Unconfirmed()); len(ids) > 0 {
		fmt.Fprintf(out, "srsgen: unconfirmed: %s; see them with `go run ./cmd/srsgen confirm`\n", strings.Join(ids, " "))
	}
}

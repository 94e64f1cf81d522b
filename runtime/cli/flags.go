package cli

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/internal/textfile"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/notation"
	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// addSourceFlags adds the flags that say how a source is read.
func addSourceFlags(command *cobra.Command, options *source.Options) {
	addWordFlag(command, "date-order", "how to read a date such as 03/04/2019, `dmy|mdy` (default: as the source's other dates show)",
		&options.DateOrder, map[string]source.DateOrder{"dmy": source.DayFirst, "mdy": source.MonthFirst})
	addWordFlag(command, "decimal-mark", "the decimal mark in CSV files, `point|comma` (default: as the other numbers show)",
		&options.DecimalMark, map[string]notation.Mark{"point": notation.Point, "comma": notation.Comma})
	command.Flags().Func("encoding", "the `NAME` of the CSV files' code page, such as gbk or windows-1251 (default: Unicode or windows-1252)", func(name string) (err error) {
		options.Encoding, err = textfile.FindEncoding(name)
		return err
	})
}

// addWordFlag adds a flag that takes one of a few words.
func addWordFlag[T any](command *cobra.Command, name, usage string, target *T, meanings map[string]T) {
	words := slices.Sorted(maps.Keys(meanings))
	command.Flags().Func(name, usage, func(word string) error {
		meaning, known := meanings[strings.ToLower(word)]
		if !known {
			return errors.New("give " + strings.Join(words, " or "))
		}
		*target = meaning
		return nil
	})
	complete(command, name, words)
}

// complete lets the shell offer a flag's values.
func complete(command *cobra.Command, flag string, values []string) {
	if err := command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(err) // the flag was not declared
	}
}

func (a *app) completeValidate(command *cobra.Command) {
	var items []string
	for _, item := range a.catalogue.Items {
		if item.Column != nil {
			items = append(items, strconv.Itoa(item.Number), item.Column.String())
		}
	}
	complete(command, "item", items)
	complete(command, "rule", selection.RuleIDs(a.catalogue.WithAdvice()))
	complete(command, "severity", []string{"fatal", "warning"})
}

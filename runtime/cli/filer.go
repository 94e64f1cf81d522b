package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/report/html"
	"github.com/srsval/srsval/runtime/internal/report/text"
)

// filerFlags are those that srsval --help lists. The others work too, and validate --help lists them.
var filerFlags = []string{"output", "no-open", "srs", "version"}

// rootCommand is srsval FILE..., which is for filers.
func (a *app) rootCommand() *cobra.Command {
	var flags validateFlags
	var noOpen, version bool
	root := &cobra.Command{
		Use:   "srsval FILE...",
		Short: "Validate earth-station notices against the rules of the ITU's Radiocommunication Bureau",
		Long: `To check a filing before you send it, run srsval FILE, or drop the file on srsval.exe.
The report is written beside the filing, and opens in your browser. Nothing is overwritten.

srsval checks earth-station notices against the rules of the ITU's Radiocommunication Bureau (BR).
Several filings can be given at once: each is checked on its own, in one report.

For whole databases, scripts and the other flags, see srsval validate --help.
srsval FILE is validate --external --advice --suggest, and exits as validate does.`,
		Example: `  srsval filing.mdb
  srsval filing.mdb --srs srs3074_part1of4.mdb
  srsval demo
  srsval explain 1044/4`,
		Args:                       refuseMistyped,
		ValidArgsFunction:          cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
		SuggestionsMinimumDistance: 2,
		SilenceUsage:               true,
		SilenceErrors:              true,
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case version:
				return a.printVersion()
			case len(args) > 0:
				flags.Sources = args
				return a.checkFiling(command.Context(), flags, !noOpen)
			case command.Flags().NFlag() > 0:
				return requireSources(command, args)
			case a.launcher.fromExplorer:
				return a.showPage()
			}
			return command.Help()
		},
	}
	flags.External, flags.Advice, flags.Suggest, flags.EachIfNeeded = true, true, true, true
	root.Flags().StringVarP(&flags.output, "output", "o", "", "write the report to this new `file` instead; its ending implies the format")
	root.Flags().BoolVar(&noOpen, "no-open", false, "do not open the report")
	root.Flags().BoolVar(&version, "version", false, "print the version")
	flags.addViewFlags(root)
	a.addRunFlags(root, &flags)
	root.Flags().Lookup("srs").Usage = "a `file` or folder with BR's database (SRS), to check the satellite and the notice that you modify"
	root.Flags().VisitAll(func(flag *pflag.Flag) { flag.Hidden = !slices.Contains(filerFlags, flag.Name) })
	return root
}

// refuseMistyped treats a plain word that names no file as a mistyped command.
func refuseMistyped(root *cobra.Command, args []string) error {
	if len(args) == 0 || strings.ContainsAny(args[0], `./\:*?=`) {
		return nil
	}
	if _, err := os.Lstat(args[0]); err == nil {
		return nil
	}
	advice := "see srsval --help"
	if near := root.SuggestionsFor(args[0]); len(near) > 0 {
		advice = "did you mean " + strings.Join(near, " or ") + "?"
	}
	return fmt.Errorf("unknown command %q, and there is no file of that name; %s", args[0], advice)
}

// flagError points to the help. If the command is mistyped, it says that instead, since its flags are then unknown too.
func flagError(command *cobra.Command, err error) error {
	if command.HasParent() {
		return fmt.Errorf("%w; see %s --help", err, command.CommandPath())
	}
	if mistyped := refuseMistyped(command, command.Flags().Args()); mistyped != nil {
		return mistyped
	}
	return fmt.Errorf("%w; see srsval --help, or srsval validate --help for more formats and baselines", err)
}

func (a *app) checkFiling(ctx context.Context, flags validateFlags, mayShow bool) error {
	if flags.output == "" {
		flags.format = html.Format.Name
	} else if _, err := os.Lstat(flags.output); err == nil || toStdout(flags.output) {
		return fmt.Errorf("--output %s must be a new file; srsval validate replaces one, or writes to standard output", flags.output)
	}
	format, err := flags.check(ctx, false)
	if err != nil {
		return err
	}
	var file *output.File
	run, summary, err := a.runValidation(ctx, flags, format, false, func(produce func(io.Writer) error) (err error) {
		if flags.output != "" {
			file, err = output.CreateNew(flags.output)
		} else {
			file, err = createReport(flags.Sources[0], slices.Concat(flags.Sources, flags.SRS, flags.Ref))
		}
		if err != nil {
			return err
		}
		return a.writeFile(file, produce)
	})
	if err != nil {
		return err
	}
	if err := text.WriteFilings(a.stdout, run, summary); err != nil {
		return err
	}
	if _, err := fmt.Fprint(a.stdout, outcomeInBrief(run, summary, file.Path())); err != nil {
		return err
	}
	if mayShow {
		a.show(file.Path())
	}
	return a.setStatus(run, summary)
}

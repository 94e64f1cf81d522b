// Package cli is the command srsval. Its one export is for cmd/srsval, and is not an API:
// scripts use the command line, and programs package validator.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/guard"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/html"
	"github.com/srsval/srsval/runtime/internal/report/jsonl"
	"github.com/srsval/srsval/runtime/internal/report/junit"
	"github.com/srsval/srsval/runtime/internal/report/table"
	"github.com/srsval/srsval/runtime/internal/report/text"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// The exit statuses.
const (
	statusClean      = 0
	statusFatal      = 1
	statusFailed     = 2
	statusIncomplete = 3
)

// reportFormats lists the formats of --format, the default first.
var reportFormats = report.Formats{text.Format, jsonl.Format, table.CSV, table.XLSX, html.Format, junit.Format}

// app is one run of the command.
type app struct {
	catalogue      *runtime.Catalogue
	stdout, stderr io.Writer
	status         int
	launcher       launcher
	// interrupted is closed when the run is cancelled.
	interrupted <-chan struct{}
}

func (a *app) run(ctx context.Context, args []string) int {
	a.interrupted = ctx.Done()
	status := a.execute(ctx, args)
	a.holdWindow(status)
	return status
}

func (a *app) commands() *cobra.Command {
	root := a.rootCommand()
	root.AddCommand(a.validateCommand(), a.demoCommand(), a.importCommand(), a.refCommand(), a.rulesCommand(), a.explainCommand(), a.traceCommand(), a.versionCommand())
	root.SetFlagErrorFunc(flagError)
	return root
}

func (a *app) execute(ctx context.Context, args []string) int {
	root := a.commands()
	root.SetArgs(append([]string{}, args...))
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	err := guard.Run(func() error { return root.ExecuteContext(ctx) })
	switch {
	case err == nil:
		return a.status
	case ctx.Err() != nil:
		err = errInterrupted
	case isClosedPipe(err, closedPipeErrors):
		return statusFailed
	}
	printError(a.stderr, errors.New(open.HidePasswords(err.Error(), args)))
	return statusFailed
}

func printError(out io.Writer, err error) {
	fmt.Fprint(out, "srsval: ")
	for line := range strings.SplitSeq(strings.ReplaceAll(strings.TrimSpace(err.Error()), "\t", "  "), "\n") {
		fmt.Fprintln(out, report.Printable(line))
	}
}

// warnOfShortfalls makes a command incomplete if parts of a database were not found, or data was left out.
func (a *app) warnOfShortfalls(missingParts []string, leftOut []source.LeftOut) {
	for _, shortfall := range (report.Run{}).Shortfalls(validation.Summary{MissingParts: missingParts, LeftOut: leftOut}) {
		fmt.Fprintln(a.stderr, report.Printable(shortfall.Sentence))
		a.status = statusIncomplete
	}
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version, the digest of the rules document, and the revision if it is known",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return a.printVersion() },
	}
}

func (a *app) printVersion() error {
	text := fmt.Sprintf("srsval %s\nrules %s\nsha256 %s\n", validation.Version, a.catalogue.Document, a.catalogue.SHA256)
	if revision := validation.Revision(); revision != "" {
		text += "revision " + revision + "\n"
	}
	_, err := io.WriteString(a.stdout, text)
	return err
}

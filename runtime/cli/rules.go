package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime"
)

type ruleLine struct {
	Rule     string         `json:"rule"`
	Text     string         `json:"text"`
	Severity string         `json:"severity"`
	Status   runtime.Status `json:"status"`
	File     string         `json:"file"`
	Func     string         `json:"func"`
	Calls    string         `json:"calls,omitempty"`
	Reading  string         `json:"reading"`
	Internal bool           `json:"br_internal,omitempty"`
	Advice   bool           `json:"advice,omitempty"`
	Basis    string         `json:"basis,omitempty"`
	// Identity is given where it is not the rule's id.
	Identity    string `json:"identity,omitempty"`
	Unconfirmed bool   `json:"unconfirmed,omitempty"`
	// The keys above describe the printed rule. These say what runs by default, where that differs.
	Amendments     []runtime.Amendment `json:"amendments,omitempty"`
	AmendedFunc    string              `json:"amended_func,omitempty"`
	AmendedReading string              `json:"amended_reading,omitempty"`
}

func (a *app) rulesCommand() *cobra.Command {
	var format string
	command := &cobra.Command{
		Use:   "rules",
		Short: "List the rules, and how far each can be run",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			switch format {
			case "text":
				return a.write("", a.listRules)
			case "jsonl":
				return a.write("", a.encodeRules)
			}
			return fmt.Errorf("there is no format %q: choose from text, jsonl", format)
		},
	}
	command.Flags().StringVar(&format, "format", "text", "text or jsonl")
	a.addAdviceListing(command)
	return command
}

// addAdviceListing adds --advice to a command that lists the catalogue.
func (a *app) addAdviceListing(command *cobra.Command) {
	advice := command.Flags().Bool("advice", false, "also list srsval's own checks, which are not BR's")
	command.PreRun = func(*cobra.Command, []string) {
		if *advice {
			a.catalogue = a.catalogue.WithAdvice()
		}
	}
}

func (a *app) listRules(out io.Writer) error {
	for _, item := range a.catalogue.Items {
		for _, rule := range item.Rules {
			text := rule.Text
			for _, amendment := range rule.Amendments {
				text += fmt.Sprintf(" [Amendment: %s. Evidence: %s]", amendment.Change, amendment.Evidence)
			}
			if rule.Unconfirmed {
				text += " [unconfirmed: no maintainer has confirmed its reading]"
			}
			if rule.Advice {
				text += " [srsval's own advice, not BR's. Basis: " + rule.Basis + "]"
			}
			if _, err := fmt.Fprintf(out, "%-9s %s  %-11s  %s\n", rule.ID, cmp.Or(rule.Severity.String(), "-"), rule.Status, text); err != nil {
				return err
			}
		}
	}
	return nil
}

func (a *app) encodeRules(out io.Writer) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for _, item := range a.catalogue.Items {
		for _, rule := range item.Rules {
			printed := rule.Printed()
			line := ruleLine{
				Rule: rule.ID, Text: rule.Text, Severity: printed.Severity.String(), Status: printed.Status, File: item.File,
				Func: printed.Func, Calls: printed.Calls, Reading: printed.Reading, Internal: rule.Internal, Amendments: rule.Amendments,
				Advice: rule.Advice, Basis: rule.Basis, Unconfirmed: rule.Unconfirmed,
			}
			if rule.Identity != rule.ID {
				line.Identity = rule.Identity
			}
			if rule.AsPrinted != nil {
				line.AmendedFunc, line.AmendedReading = rule.Func, rule.Reading
			}
			if err := encoder.Encode(line); err != nil {
				return err
			}
		}
	}
	return nil
}

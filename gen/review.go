package gen

import (
	"cmp"
	"fmt"
	"io"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/example"
	"github.com/srsval/srsval/gen/internal/model"
)

// printNewRules shows the reading and the examples of each rule that is new or changed.
func printNewRules(out io.Writer, edition *model.Model, earlier check.Earlier) {
	confirmed := false
	for rule := range edition.Rules() {
		if earlier.Has(rule) {
			continue
		}
		if old, replaces := earlier.Replaced(rule); replaces {
			fmt.Fprintf(out, "%s changed: %s\n    was:     %s (%s)\n", rule.ID(), rule.Quoted(), old.Reading, cmp.Or(old.Severity, "no severity"))
		} else {
			fmt.Fprintf(out, "%s is new: %s\n", rule.ID(), rule.Quoted())
		}
		fmt.Fprintf(out, "    read as: %s\n", rule.Reading())
		examples := example.Find(example.Subject{Model: edition, Rule: rule}, nil)
		for _, line := range examples.Lines() {
			fmt.Fprintf(out, "    %s\n", line)
		}
		for _, remark := range check.Remarks(edition, rule) {
			fmt.Fprintf(out, "    note: %s\n", remark)
		}
		confirmed = confirmed || examples.ConfirmedBy != ""
	}
	if confirmed {
		fmt.Fprintln(out, example.Footnote)
	}
}

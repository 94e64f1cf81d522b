package merge_test

import (
	"slices"
	"testing"
	"time"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/validator"
)

var (
	noticeTables = []string{"notice", "e_stn", "hor_elev", "e_ant_elev", "e_ant", "grp"}
	groupTables  = []string{"gpub", "provn", "srv_cls", "emiss", "assgn"}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// validate returns a run's findings, and the rules that it did not check.
func validate(t *testing.T, source string, options validator.Options) (findings []validator.Finding, unchecked []string) {
	t.Helper()
	var err error
	options.AsOf, err = time.Parse(time.DateOnly, cases.AsOf)
	must(t, err)
	run, err := validator.Open(t.Context(), source, options)
	must(t, err)
	defer run.Close()
	for finding, err := range run.Findings(t.Context()) {
		must(t, err)
		findings = append(findings, finding)
	}
	summary, err := run.Summary()
	must(t, err)
	for _, rule := range summary.Unchecked {
		unchecked = append(unchecked, rule.Rule)
	}
	return findings, unchecked
}

// without returns the members of all that some lacks.
func without(all, some []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(member string) bool { return slices.Contains(some, member) })
}

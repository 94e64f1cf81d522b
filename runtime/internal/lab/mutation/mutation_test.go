package mutation

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
)

// diameterUpTo is rule 1044/2, "between 1.2 and 40 (W)", with another upper bound or severity.
func diameterUpTo(limit float64, severity runtime.Severity) Mutant {
	return Mutant{Rules: []Form{{ID: "1044/2", Severity: severity, Check: runtime.On(func(beam srs.EAnt) runtime.Outcome {
		return beam.AntDiam().Between(runtime.Inclusive(1.2), runtime.Inclusive(limit))
	})}}}
}

func TestOnlyAChangeOfTheExpectedFindingsKills(t *testing.T) {
	// The base has two beams. With one at 41 m and one at 50 m, a bound of 45 changes only the count.
	sizes := []string{"update e_ant set ant_diam=41", "update e_ant set ant_diam=50 where emi_rcp='R'"}
	mutants := []Mutant{diameterUpTo(40.5, runtime.Warning), diameterUpTo(45, runtime.Warning), diameterUpTo(50, runtime.Warning), diameterUpTo(40, runtime.Fatal)}
	for _, test := range []struct {
		c    cases.Case
		want []bool
	}{
		{cases.Case{Base: "gso", SQL: sizes, Want: []string{"1044/2:W"}}, []bool{false, false, true, true}},
		{cases.Case{Base: "gso", SQL: sizes, Only: "1044/2", Want: []string{"1044/2:W", "1044/2:W"}}, []bool{false, true, true, true}},
		{cases.Case{Base: "gso", SQL: sizes, Only: "1034/2"}, []bool{false, false, false, false}},
	} {
		got, err := run(t.Context(), t.TempDir(), []cases.Case{test.c}, mutants)
		if err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%+v killed %v (%v), want %v", test.c, got, err, test.want)
		}
	}
}

func TestAFaultyCaseStopsTheRun(t *testing.T) {
	for want, c := range map[string]cases.Case{
		"fails with no rule changed": {Base: "gso", Want: []string{"1044/2:W"}},
		"14/2 was not checked":       {Base: "gso", SQL: []string{"drop table rf_status"}, Only: "14/2"},
		"unknown flag":               {Base: "gso", Flags: []string{"--ref", "other.db"}},
		`no base "leo"`:              {Base: "leo"},
	} {
		c.File, c.Line = "some.jsonl", 3
		_, err := run(t.Context(), t.TempDir(), []cases.Case{c}, nil)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "some.jsonl:3: ") {
			t.Errorf("got %v, want the place and %q", err, want)
		}
	}
}

func TestAMutantMeetsOnlyItsOwnFormOfAnAmendedRule(t *testing.T) {
	// 12/2 allows "R" as amended, and refuses it as printed.
	always := func(outcome runtime.Outcome, printed bool) Mutant {
		return Mutant{Printed: printed, Rules: []Form{{ID: "12/2", Severity: runtime.Fatal, Check: func(*runtime.Row) runtime.Outcome { return outcome }}}}
	}
	mutants := []Mutant{always(runtime.Pass(), false), always(runtime.Holds(false), false), always(runtime.Pass(), true), always(runtime.Holds(false), true)}
	resubmitted := []string{"update notice set f_int_ext='R'"}
	for name, test := range map[string]struct {
		c    cases.Case
		want []bool
	}{
		"amended":    {cases.Case{Base: "gso", SQL: resubmitted}, []bool{false, true, false, false}},
		"as printed": {cases.Case{Base: "gso", SQL: resubmitted, Flags: []string{"--as-printed"}, Want: []string{"12/2:F"}}, []bool{false, false, true, false}},
		"both":       {cases.Case{Base: "gso"}, []bool{false, true, false, true}},
	} {
		got, err := run(t.Context(), t.TempDir(), []cases.Case{test.c}, mutants)
		if err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%s: killed %v (%v), want %v", name, got, err, test.want)
		}
	}
}

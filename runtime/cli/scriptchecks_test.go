package cli

import (
	"regexp"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/srsval/srsval/internal/testenv"
)

// The scripts' commands that check something.

func contains(script *testscript.TestScript, negated bool, args []string) {
	if len(args) < 2 {
		script.Fatalf("usage: contains FILE TEXT...")
	}
	text := script.ReadFile(args[0])
	for _, part := range args[1:] {
		if found := strings.Contains(text, part); found && negated {
			script.Fatalf("%q is in %s", part, args[0])
		} else if !found && !negated {
			script.Fatalf("%q is missing from %s", part, args[0])
		}
	}
}

// among takes a leading -among=RULE,RULE off the arguments, and returns a predicate for those rules.
func among(args []string) (compared func(rule string) bool, rest []string) {
	if len(args) > 0 {
		if rules, given := strings.CutPrefix(args[0], "-among="); given {
			return func(rule string) bool { return slices.Contains(strings.Split(rules, ","), rule) }, args[1:]
		}
	}
	return func(string) bool { return true }, args
}

func (s *scriptState) findings(args []string) {
	compared, want := among(args)
	got := s.last.result(s.t)
	got.findings = slices.DeleteFunc(got.findings, func(finding line) bool { return !compared(finding.Rule) })
	if at := slices.Index(want, "-saying"); at >= 0 {
		for _, finding := range got.findings {
			for _, part := range want[at+1:] {
				if !strings.Contains(finding.Message, part) {
					s.script.Fatalf("the message of %s lacks %q", finding.Rule, part)
				}
			}
		}
		want = want[:at]
	}
	s.wantSet(want, got.set())
}

func (s *scriptState) unchecked(args []string) {
	compared, want := among(args)
	var got []string
	for _, unchecked := range s.last.result(s.t).summary.Unchecked {
		if compared(unchecked.Rule) && !slices.Contains(got, unchecked.Rule) {
			got = append(got, unchecked.Rule)
		}
	}
	s.wantSet(want, got)
}

func (s *scriptState) wantSet(want, got []string) {
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.SortSlices(strings.Compare)); diff != "" {
		s.script.Fatalf("-want +got:\n%s", diff)
	}
}

func (s *scriptState) reason(args []string) {
	got := s.last.result(s.t).reasonFor(args[0])
	if len(args) == 3 && args[1] == "-saying" && strings.Contains(got, args[2]) || len(args) == 2 && got == args[1] {
		return
	}
	s.script.Fatalf("the reason is %q", got)
}

var ruleHeading = regexp.MustCompile(`(?m)^(?:Rule|Check) (\S+):`)

func (s *scriptState) explained(want []string) {
	var got []string
	for _, match := range ruleHeading.FindAllStringSubmatch(s.last.stdout, -1) {
		got = append(got, match[1])
	}
	if !slices.Equal(got, want) {
		s.script.Fatalf("the rules explained are %v", got)
	}
}

func (s *scriptState) sameReport(args []string) {
	want, got := validate(s.t, args[0]), validate(s.t, args[1], args[2:]...)
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(result{})); diff != "" {
		s.script.Fatalf("-%s +%s:\n%s", args[0], args[1], diff)
	}
}

func (s *scriptState) remember(args []string) { s.remembered[args[0]] = testenv.FilesIn(s.t, args[0]) }

func (s *scriptState) unchanged(args []string) {
	before, known := s.remembered[args[0]]
	if diff := cmp.Diff(before, testenv.FilesIn(s.t, args[0])); !known || diff != "" {
		s.script.Fatalf("%s is not as it was remembered (-then +now):\n%s", args[0], diff)
	}
}

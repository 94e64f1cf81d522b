package runtime

import "testing"

func TestLogic(t *testing.T) {
	yes, no, blank, unknown := Pass(), Holds(false), Skip(), NotChecked("no table")
	for name, c := range map[string]struct {
		got  Outcome
		want Verdict
	}{
		"a false condition needs nothing":           {If(no).Then(unknown), True},
		"a false part settles an unknown condition": {If(unknown.And(no)).Then(no), True},
		"an unknown condition hides a failure":      {If(unknown).Then(no), Unknown},
		"an unknown condition cannot fail a pass":   {If(unknown).Then(yes), True},
		"an unknown consequence is not a pass":      {If(yes).Then(unknown), Unknown},
		"a condition with no value gives nothing":   {If(blank).Then(no), True},
		"negation makes no finding of no value":     {blank.Not(), NoValue},
		"negation makes no pass of unknown":         {unknown.Not(), Unknown},
		"a true alternative settles an unknown":     {unknown.Or(yes), True},
		"a false alternative does not":              {no.Or(unknown), Unknown},
		"an alternative with no value may hold":     {no.Or(blank), NoValue},
		"a severity that is unknown is not guessed": {no.SeverityIf(Fatal, unknown), Unknown},
	} {
		if c.got.Verdict() != c.want {
			t.Errorf("%s: verdict %d, want %d", name, c.got.Verdict(), c.want)
		}
	}
}

package rule

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestEnglish(t *testing.T) {
	gain := &runtime.Column{Table: groups, Name: "gain", Kind: runtime.KindNumber, Item: 3, Label: "antenna gain", Unit: "dBi"}
	step := MultipleOf{Value{gain}, 25}
	conditional := If{OneOf{symbol, []string{"A"}, true}, And(WellFormed{gain}, step)}
	owned := Exists{assignments, Provided{owner}}
	check := Call{Func: "Check", Reading: "gain suits the dish", Reads: []*runtime.Column{gain}}
	for _, c := range []struct{ got, want string }{
		{Describe(Not{step}), "the antenna gain (item 3) is not a multiple of 25 dBi"},
		{Requirement(conditional), `if symbol (item 9) is blank or "A", then the antenna gain (item 3) must be a number and must be a multiple of 25 dBi`},
		{Reading{Expr: conditional}.Stable(), `if {assgn.symbol} is blank or "A", then {grp.gain} must be a number and must be a multiple of 25`},
		{Describe(Not{owned}), "the group has no assignment where assgn.owner is provided"},
		{Requirement(Every{assignments, Provided{owner}}), "for every assignment of the group (if it has any): assgn.owner must be provided"},
		{Describe(All{owned, Not{Any{Provided{date}, Provided{width}}}}),
			"(the group has some assignment where assgn.owner is provided) and it is not the case that (assgn.d_use is provided or grp.bdwdth is provided)"},
		{Reading{Provided{owner}, runtime.EachRowOrNone, assignments}.String(), "assgn.owner must be provided; this applies even if the group has no assignment"},
		{Requirement(check), "gain suits the dish; here gain is the antenna gain (item 3)"},
		{BlankNotes(conditional)[0], "Without symbol (item 9), the condition on it is met."},
		{BlankNotes(conditional)[1], "Without the antenna gain (item 3), the test of it gives no finding."},
	} {
		if c.got != c.want {
			t.Errorf("got  %s\nwant %s", c.got, c.want)
		}
	}
}

func TestALongReadingIsIndented(t *testing.T) {
	given := func(field *runtime.Column) Expr { return Provided{field} }
	condition := All{given(width), Exists{assignments, All{given(owner), Any{given(date), given(power)}}}}
	for want, expr := range map[string]Expr{
		"if grp.bdwdth is provided, then notice.ntc_id must be provided\n": If{given(width), given(noticeID)},
		`if
  grp.bdwdth is provided
  and the group has some assignment where
    assgn.owner is provided
    and at least one of these:
      assgn.d_use is provided or power (item 8) is provided
then
  notice.ntc_id must be provided
this does not apply when
  grp.bdwdth is not provided
`: Unless{If{condition, given(noticeID)}, Not{given(width)}},
	} {
		var got strings.Builder
		for _, line := range (Reading{Expr: expr}).Indented() {
			got.WriteString(strings.Repeat("  ", line.Depth) + line.Text + "\n")
		}
		if got.String() != want {
			t.Errorf("got\n%swant\n%s", &got, want)
		}
	}
}

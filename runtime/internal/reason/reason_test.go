package reason

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestEveryKindHasASentenceAndANeed(t *testing.T) {
	madeByRuntime := []*Kind{Arithmetic, Pending, Other}
	facts := Facts{Table: "grp", Column: "bdwdth", Source: "a.db", Detail: "5", Cause: Stopped.Reason()}
	for name, kind := range kinds {
		made := kind.With(facts)
		if KindOf(made) != kind {
			t.Errorf("%s: its reason is of the kind %s", name, KindOf(made).Name)
		}
		if !slices.Contains(Needs, kind.Need) {
			t.Errorf("%s: no remedy is known for the need %q", name, kind.Need)
		}
		if made.String() == "" && !slices.Contains(madeByRuntime, kind) {
			t.Errorf("%s has no text", name)
		}
		// A sentence is also read on the page, which has no flags.
		if why := Why(made); kind.Why == "" || strings.Contains(why, "--") {
			t.Errorf("%s has no sentence for a filer: %q", name, why)
		}
	}
}

// The texts are released, in jsonl and the Go API.
func TestTexts(t *testing.T) {
	noTable := NoTable.With(Facts{Table: "pub_ssn"})
	circular := Circular.With(Facts{Source: `"IFIC 3074"`})
	for want, got := range map[string]runtime.Reason{
		"no table pub_ssn":                      noTable,
		"no column geo.tol_east":                NoColumn.With(Facts{Table: "geo", Column: "tol_east"}),
		"no column adm in the built-in rf_ctry": NoBuiltInColumn.With(Facts{Table: "rf_ctry", Column: "adm"}),
		"no table rf_ssn, and none can be derived: no table pub_ssn in --srs":                     NotDerived.With(Facts{Table: "rf_ssn", Cause: LackInSRS.With(Facts{Cause: noTable})}),
		`the derived rf_sat is incomplete: the circular "IFIC 3074" holds only a part of the SRS`: DerivedInPart.With(Facts{Table: "rf_sat", Cause: circular}),
	} {
		if got.String() != want {
			t.Errorf(" got %s\nwant %s", got, want)
		}
	}
}

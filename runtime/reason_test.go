package runtime

import (
	"encoding/json"
	"testing"
	"unsafe"
)

func TestAReasonKeepsItsFactsThroughCellsOutcomesAndTables(t *testing.T) {
	cause := NewReason("no table geo", ReasonFacts{Kind: "no table", Table: "geo"})
	facts := ReasonFacts{Kind: "some", Table: "a\x00", Column: factsMark, Source: "b.db", Cause: cause}
	reason := NewReason("the text", facts)
	if reason.Facts() != facts || reason.String() != "the text" {
		t.Fatalf("%q has the facts %+v", reason, reason.Facts())
	}
	table := NewReferenceData(&Reference{Columns: []*Column{{}, {}}}, "A caveat.")
	table.Add([]Cell{SymbolCell("A"), reason.UnavailableCell()})
	outcomes := map[string]Outcome{
		"a cell":         reason.UnavailableCell().Provided(),
		"a dropped cell": Symbol{reason.DroppedCell()}.Is("Y"),
		"a calculation":  Need(Const(1).Plus(Number{reason.UnavailableCell()}).Cell),
		"a condition":    If(Pass().And(reason.NotChecked()).Not()).Then(Holds(false)),
		"a column":       table.Usable(2),
	}
	for row := range table.Matching(SymbolCell("A")) {
		outcomes["a row"] = Need(row...)
	}
	for name, outcome := range outcomes {
		if outcome.Reason() != reason || outcome.Note() != "the text" {
			t.Errorf("through %s it becomes %q, %+v", name, outcome.Note(), outcome.Reason().Facts())
		}
	}
	if text, err := json.Marshal(reason); err != nil || string(text) != `"the text"` {
		t.Errorf("as JSON: %s, %v", text, err)
	}
}

func TestAnyTextIsAReason(t *testing.T) {
	for _, text := range []string{"", "no table grp", factsMark, factsMark + "\x01\x00\x00\x00a"} {
		for _, outcome := range []Outcome{NotChecked(text), UnavailableCell(text).Provided()} {
			if outcome.Verdict() != Unknown || outcome.Note() != text || outcome.Reason().Facts() != (ReasonFacts{}) {
				t.Errorf("%q becomes %q, %+v", text, outcome.Note(), outcome.Reason().Facts())
			}
		}
	}
	if reason := Fail("wrong").Reason(); !reason.IsZero() {
		t.Errorf("a failure has the reason %q", reason)
	}
}

// Programs written for 0.2.0 read and set the register's gaps as text.
func TestTheRegistersGapsAreTextsToo(t *testing.T) {
	var register Register
	reason := NewReason("no table s_beam", ReasonFacts{Table: "s_beam"})
	register.MarkIncomplete(RegisterBeams, reason)
	if register.Gaps != (RegisterGaps{Beams: "no table s_beam"}) || register.WhyIncomplete(RegisterBeams) != reason {
		t.Errorf("set as a reason: %+v", register.Gaps)
	}
	register.Gaps = RegisterGaps{Filings: "offline"}
	if register.WhyIncomplete(RegisterFilings).String() != "offline" || !register.WhyIncomplete(RegisterBeams).IsZero() {
		t.Errorf("set as a text: %q and %q", register.WhyIncomplete(RegisterFilings), register.WhyIncomplete(RegisterBeams))
	}
}

// The compiler keeps a larger struct out of registers.
func TestOutcomesAndCellsStaySmall(t *testing.T) {
	if outcome, cell := unsafe.Sizeof(Outcome{}), unsafe.Sizeof(Cell{}); max(outcome, cell) > 32 {
		t.Errorf("an outcome has %d bytes, and a cell %d", outcome, cell)
	}
}

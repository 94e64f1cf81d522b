package runtime

import "testing"

func TestTheCharactersOfASymbol(t *testing.T) {
	name, blank, absent := Symbol{SymbolCell("K-UP 2")}, Symbol{}, Symbol{UnavailableCell("no such column")}
	for i, c := range []struct {
		got  Outcome
		want Verdict
	}{
		{name.Contains(" "), True},
		{name.Contains("up"), False},
		{name.EndsWith("P 2"), True},
		{name.EndsWith("UP"), False},
		{name.MadeOf("A-Z", "0-9", "-", " "), True},
		{name.MadeOf("K-U", "2 -"), True},
		{name.MadeOf("A-Z", "0-9", " "), False}, // the hyphen of a range is not in it
		{name.MadeOf("L-Z", "0-9", "- "), False},
		{blank.Contains("A"), False},
		{blank.MadeOf("A"), NoValue},
		{absent.Contains("such"), Unknown},
		{absent.EndsWith("A"), Unknown},
		{absent.MadeOf("A"), Unknown},
	} {
		if c.got.Verdict() != c.want {
			t.Errorf("case %d: got verdict %v, want %v", i, c.got.Verdict(), c.want)
		}
	}
}

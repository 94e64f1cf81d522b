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

// The examples are those of the Radio Regulations, Appendix 1.
func TestNecessaryBandwidths(t *testing.T) {
	for code, want := range map[string]float64{
		"H002": 0.000002, "H100": 0.0001, "25H3": 0.0253, "400H": 0.4, "2K40": 2.4, "12K5": 12.5,
		"181K": 181, "1M25": 1250, "202M": 202e3, "5G65": 5.65e6,
	} {
		if got := (Symbol{SymbolCell(code)}).NecessaryBandwidth(); !got.HasValue() || got.Float() != want {
			t.Errorf("%s is %v kHz, want %v", code, got, want)
		}
	}
	for _, code := range []string{"0M50", "K100", "3600", "1M2K", "1X25", "36M", ""} {
		if (Symbol{SymbolCell(code)}).NecessaryBandwidth().HasValue() {
			t.Errorf("%s is taken as valid", code)
		}
	}
}

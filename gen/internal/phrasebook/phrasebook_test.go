package phrasebook_test

import (
	"strings"
	"sync"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/phrasebook"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

var compiled = sync.OnceValues(func() (compile.Result, error) {
	data, err := specdata.Load(spectest.Files())
	if err != nil {
		return compile.Result{}, err
	}
	doc, err := document.Parse("rules", spectest.Document())
	if err != nil {
		return compile.Result{}, err
	}
	return compile.WithAdvice(doc, data), nil
})

func edition(t testing.TB) *model.Model {
	t.Helper()
	result, err := compiled()
	if err != nil || result.Problems != nil {
		t.Fatal(err, result.Problems)
	}
	return result.Model
}

func TestEveryReadingParsesBackToItsRule(t *testing.T) {
	m := edition(t)
	amended, advice := 0, 0
	for printed := range m.RulesAndAdvice() {
		for _, r := range []*model.Rule{printed, printed.Amended} {
			if r == nil || r.Expr == nil {
				continue
			}
			for _, text := range []string{r.Reading(), r.StableReading()} {
				if err := phrasebook.Verify(m, r, text); err != nil {
					t.Errorf("%s: %s\n%v", r.ID(), text, err)
				}
			}
			if r != printed {
				amended++
			} else if r.Advice != nil {
				advice++
			}
		}
	}
	if amended == 0 || advice == 0 {
		t.Errorf("only %d amended rules and %d of advice were tried", amended, advice)
	}
	other := m.Rule("1034/2")
	if err := phrasebook.Verify(m, other, strings.Replace(other.Reading(), "70", "75", 1)); err == nil {
		t.Error("another bound passes for the rule's")
	}
}

func TestAFieldHasManyNames(t *testing.T) {
	m := edition(t)
	gain := m.Item(1034).Field
	want := rule.Compare{Left: rule.Value{Field: gain}, Relation: rule.AtMost, Right: rule.Constant(-6.5)}
	for _, name := range []string{
		"this item", "item 1034", "{e_ant.gain}", "item {e_ant.gain}", "e_ant.gain", "gain (item 1034)", "The maximum antenna gain (item 1034)",
	} {
		for _, limit := range []string{"-6.5", "-6.5 dBi."} {
			text := name + " must be at most " + limit
			if got, err := phrasebook.Parse(text, phrasebook.Scope{Model: m, Self: gain}); err != nil || !rule.Same(got.Expr, want) {
				t.Errorf("%s: %s %v", text, got, err)
			}
		}
	}
}

func TestWhatHappensWithoutRowsIsSaid(t *testing.T) {
	m := edition(t)
	got, err := phrasebook.Parse("this item must be provided; this applies even if the notice has no horizon point", phrasebook.Scope{Model: m, Self: m.Item(1025).Field})
	if err != nil || got.Scope != runtime.EachRowOrNone {
		t.Errorf("the scope is %v, and the error %v", got.Scope, err)
	}
}

// The mark ^ is where a refusal must point.
func TestARefusalPointsAtThePlaceAndSaysWhatWasExpected(t *testing.T) {
	m := edition(t)
	for marked, want := range map[string]string{
		"^":                                                                                 "ends too early",
		"this item must be at most^":                                                        "ends too early; expected an item or a number",
		"this item must be ^modest":                                                         `no "modest" here; expected "provided", "a number"`,
		"this item ^is at most 5":                                                           `"must be"`,
		"this item must be at most 5 ^dB":                                                   `"dBi"`,
		`this item must be at most ^"A"`:                                                    "expected an item or a number",
		"this item must be at most ^item 11":                                                "a number is needed here",
		"this item must be between 1 ^and 5":                                                `"(inclusive)" or "(exclusive)"`,
		"this item must be ^1,200 or 3":                                                     "a number",
		"item ^77777 must be provided":                                                      "there is no item 77777",
		"^the dish size (item 1034) must be provided":                                       `"the dish size" is not a name of the maximum antenna gain (item 1034)`,
		"item 11 must be before ^2023-02-29":                                                "no day of the calendar",
		"^this item must be a multiple of 0":                                                "the step must be above 0",
		"^this item must be unique in the group":                                            `needs "notice" in the place of "group"`,
		"^this item must be in table rf_adm":                                                "table rf_adm has no place for e_ant.gain",
		"^the notice must have some station":                                                "there is just one station",
		"^the beam must overlap the band 1 to 2 MHz":                                        "only a group overlaps a band",
		"^digits 0 to 2 of item 1 (padded to 9) must be 5":                                  "positions count from 1",
		"the notice must have no beam where item 1044 is above ^this item":                  "the rule's own beam or of the one that is searched for",
		"if item 1044 is provided^":                                                         `", then"`,
		"this item must be 1 and item 1044 must be 2 ^or item 1035 must be 3":               `"and" and "or" meet`,
		"the beam must have no group where item 1642 is 1 ^and item 1044 is 2":              `whether what follows "and" belongs`,
		`if ^item 1631 is "TC", then this item must be provided`:                            `say which group is meant, with "the beam has some group where"`,
		`for every group of the beam (if it has any): ^item 1631 must be "TC"`:              "say which service is meant",
		"this item must be provided; this applies even if the notice has no ^horizon point": `"beam"`,
	} {
		text := strings.Replace(marked, "^", "", 1)
		_, err := phrasebook.Parse(text, phrasebook.Scope{Model: m, Self: m.Item(1034).Field})
		if err == nil {
			t.Errorf("%s is accepted", text)
		} else if got := text[:err.Offset] + "^" + text[err.Offset:]; got != marked || !strings.Contains(err.Message, want) {
			t.Errorf("%s\n got %s: %s\nwant %s", marked, got, err.Message, want)
		}
	}
}

func TestARowBelowAnotherBeamMustBeChosenAnew(t *testing.T) {
	m := edition(t)
	scope := phrasebook.Scope{Model: m, Self: m.Item(1670).Field}
	if _, err := phrasebook.Parse("the notice must have some beam where item 1642 is 5", scope); err == nil || !strings.Contains(err.Message, "say which group") {
		t.Errorf("the emission's own group was taken for one of the other beam: %v", err)
	}
	if _, err := phrasebook.Parse("the notice must have no beam where item 1034 is below this item", scope); err != nil {
		t.Error(err)
	}
}

// Each word of a reading in turn is left out, and then doubled.
func TestAGarbledReadingIsRefusedOrReadAsAnother(t *testing.T) {
	m := edition(t)
	for _, id := range []string{"1/5", "1021/3", "1603/3.1", "1606/3", "1623/5", "1669/3.2"} {
		r := m.Rule(id)
		words := strings.Fields(r.StableReading())
		for i := range words {
			for _, garbled := range []string{strings.Join(words[:i], " ") + " " + strings.Join(words[i+1:], " "), strings.Join(words[:i+1], " ") + " " + strings.Join(words[i:], " ")} {
				if phrasebook.Verify(m, r, garbled) == nil {
					t.Errorf("%s is read as rule %s", garbled, id)
				}
			}
		}
	}
}

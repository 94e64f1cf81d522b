package compile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/phrasebook"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

// example is a sentence for an item, which is named as table.field.
type example struct{ item, sentence string }

// restateAll adds a rule for each example, and restates it as that sentence. It returns the rules in the same order.
func restateAll(t *testing.T, examples ...example) (compile.Result, []*model.Rule) {
	t.Helper()
	doc, spec := edited(t, nil)
	// Errata correct some of the printed names.
	numbers := map[string]int{}
	for _, item := range compileEdited(t, nil).Model.Items {
		numbers[item.Name] = item.Number
	}
	var ids []string
	for i, e := range examples {
		row := &doc.Items[slices.IndexFunc(doc.Items, func(row document.Item) bool { return row.Number == numbers[e.item] })]
		number, sentence := fmt.Sprint(100+i), fmt.Sprint("as BR sees fit in case ", i)
		row.Rules = append(row.Rules, document.Rule{Number: number, Text: sentence + " (F)"})
		ids = append(ids, fmt.Sprint(row.Number, "/", number))
		spec.Restatements.Restatements = append(spec.Restatements.Restatements, specdata.Restatement{
			Pin: specdata.Pin{Rule: ids[i], Item: e.item, Sentence: sentence}, Read: e.sentence, Reason: "An example.",
		})
	}
	result := compile.WithAdvice(doc, spec)
	rules := make([]*model.Rule, len(ids))
	for i, id := range ids {
		rules[i] = result.Model.Rule(id)
	}
	return result, rules
}

// exampleBlock matches a block of examples, with the item that they are for.
var exampleBlock = regexp.MustCompile("(?s)```text(.*?)\n(.*?)```")

func TestThePhrasebooksExamplesAreInItsLanguageAndCompile(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "maintain", "phrasebook.md"))
	if err != nil {
		t.Fatal(err)
	}
	var examples []example
	for _, block := range exampleBlock.FindAllStringSubmatch(string(page), -1) {
		item := strings.TrimSpace(block[1])
		if item == "" {
			t.Fatalf("the opening line of this block must name the item, as in \"text e_ant.gain\":\n%s", block[2])
		}
		for line := range strings.Lines(block[2]) {
			examples = append(examples, example{item, strings.TrimSpace(line)})
		}
	}
	if examples == nil {
		t.Fatal("the page has no examples")
	}
	result, rules := restateAll(t, examples...)
	for i, r := range rules {
		if _, err := phrasebook.Parse(examples[i].sentence, phrasebook.Scope{Model: result.Model, Self: r.Item.Field}); err != nil {
			t.Errorf("%s\n%v", examples[i].sentence, err)
		}
	}
	wantSilence(t, result)
}

// Each line of the file is an item's name, a sentence in a form of the phrasebook of release 0.2.0, and its reading.
func TestTheReleasedFormsKeepTheirMeaning(t *testing.T) {
	table, err := os.ReadFile("testdata/released-forms.tsv")
	if err != nil {
		t.Fatal(err)
	}
	var examples []example
	var readings []string
	for line := range strings.Lines(string(table)) {
		row := strings.Split(strings.TrimSpace(line), "\t")
		examples, readings = append(examples, example{row[0], row[1]}), append(readings, row[2])
	}
	result, rules := restateAll(t, examples...)
	wantSilence(t, result)
	for i, r := range rules {
		if got := r.StableReading(); got != readings[i] {
			t.Errorf("%s\n got %s\nwant %s", examples[i].sentence, got, readings[i])
		}
	}
}

func TestAPrintedReadingRestatesItsRule(t *testing.T) {
	before := compileEdited(t, nil).Model
	for _, reading := range []func(*model.Rule) string{(*model.Rule).Reading, (*model.Rule).StableReading} {
		// Each reading is the restatement of a twin, so that the item's other rules, and the entries pinned to them, stay.
		var examples []example
		var originals []*model.Rule
		for r := range before.Rules() {
			if r.Status == runtime.Generated && !r.Item.General {
				examples, originals = append(examples, example{r.Item.Name, reading(r)}), append(originals, r)
			}
		}
		result, twins := restateAll(t, examples...)
		if result.Problems != nil {
			t.Fatal(printed(result.Problems))
		}
		for i, twin := range twins {
			// The original has the check of the value's kind, which an item makes only once.
			if want := originals[i]; !rule.Same(withoutKindCheck(twin.Expr), withoutKindCheck(want.Expr)) || twin.Scope != want.Scope {
				t.Errorf("%s\n got %s\nwant %s", want.ID(), twin.Reading(), want.Reading())
			}
		}
	}
}

func withoutKindCheck(expr rule.Expr) rule.Expr {
	return rule.And(slices.DeleteFunc(slices.Clone(rule.Conjuncts(expr)), func(part rule.Expr) bool {
		_, ok := part.(rule.WellFormed)
		return ok
	})...)
}

func TestTheLooserGrammarNeverOverrulesThePhrasebook(t *testing.T) {
	// To the looser grammar, a combination is compared even where its first item is blank.
	const stable = "the combination of {emiss.pep_min} and {emiss.pep_max} must be unique in the group"
	const labelled = "the combination of the minimum peak power (item 1672) and the maximum peak power (item 1670) must be unique in the group"
	const inBoth = "the combination of this item and item {emiss.pep_max} must be unique in the group"
	const loose = stable + " (even where blank)"
	result, rules := restateAll(t,
		example{"emiss.pep_min", labelled},
		example{"emiss.pep_min", stable},
		example{"emiss.pep_min", loose},
		example{"emiss.design_emi", inBoth}, // it is mandatory, so both come to the same rule
	)
	wantSilence(t, result)
	for i, want := range []string{stable, stable, loose, strings.Replace(stable, "pep_min", "design_emi", 1)} {
		if got := rules[i].StableReading(); got != want {
			t.Errorf("%s\n got %s\nwant %s", rules[i].Text, got, want)
		}
	}
	result, _ = restateAll(t, example{"emiss.pep_min", inBoth})
	wantParts(t, result.Problems, "it has two readings: ["+stable+"] in the phrasebook's language, and ["+loose+"] in BR's wordings")
}

func TestAPlainWordingThatBothParsersReadIsNotRefused(t *testing.T) {
	result, _ := restateAll(t,
		example{"e_ant.gain", "this item must be equal to 5"},
		example{"e_ant.gain", "this item must not be equal to 5"},
		example{"e_ant.attch_e", "if item 1045 is not provided or is equal to 0, then this item must be provided"},
		example{"grp.polar_type", `if item 2 is "S", then if item 13 is "N", then this item must be provided`},
		example{"emiss.pep_max", "this item minus item 1672 must be 3"},
		example{"emiss.pep_max", "this item must be equal to item 1672 plus 3"},
	)
	wantSilence(t, result)
}

func TestUnitsThatDifferAreNeverAddedAsTheyStand(t *testing.T) {
	result, rules := restateAll(t,
		example{"assgn.freq_mhz", "this item plus (item {grp.bdwdth} divided by 2) must be at most 14500"},
		example{"assgn.freq_mhz", "this item must be above (item {grp.bdwdth} times 10)"},
	)
	for _, r := range rules {
		if got := r.StableReading(); !strings.Contains(got, "times 0.001") {
			t.Errorf("the bandwidth is not converted: %s\n%s", got, printed(result.Problems))
		}
	}
}

func TestASlipInThePhrasebooksLanguageIsNotLeftToTheLooserGrammar(t *testing.T) {
	const units = "in MHz and the assigned bandwidth (item 1642) in kHz"
	slips := []struct{ item, sentence, refusal string }{
		{"assgn.freq_mhz", "this item plus ({grp.bdwdth} divided by 2) must be at most 14500", units},
		{"assgn.freq_mhz", "this item must be above {grp.bdwdth} plus 10", units},
		{"assgn.freq_mhz", "this item must be above 2 times {grp.bdwdth}", units},
		{"assgn.freq_mhz", "this item must be above {grp.bdwdth} times 10", units},
		{"assgn.freq_mhz", "this item must be above the greater of {grp.bdwdth} and 5", units},
		{"assgn.freq_mhz", "the absolute value of (this item minus 14000) must be above {grp.bdwdth}", units},
		{"assgn.freq_assgn", "this item must be above {grp.bdwdth}", "is in the unit that assgn.freq_sym gives"},
		{"grp.pwr_max", "this item must be at least the total of {emiss.pep_max} in the group", "decibels cannot be totalled"},
		{"e_ant.beam_name", `the beam must have some group where {grp.polar_type} is made only of the characters "A-z"`, "write each range by itself"},
		{"e_stn.ant_alt", "if {e_ant.gain} is above 50, then this item must be provided", "say which beam is meant"},
	}
	var examples []example
	for _, slip := range slips {
		examples = append(examples, example{slip.item, slip.sentence})
	}
	result, rules := restateAll(t, examples...)
	for i, slip := range slips {
		refuses := func(problem compile.Problem) bool {
			return problem.Rule == rules[i].ID() && strings.Contains(problem.Message, slip.refusal)
		}
		if !slices.ContainsFunc(result.Problems, refuses) {
			t.Errorf("%s is not refused with %q:\n%s", slip.sentence, slip.refusal, printed(result.Problems))
		}
	}
}

func TestARuleThatAsksForRowsOfItsOwnTableRunsWithoutThem(t *testing.T) {
	const count = "the number of horizon points in the notice"
	tests := []struct {
		sentence string
		want     runtime.Scope
	}{
		{count + " must be at least 36", runtime.EachRowOrNone},
		{count + " must be between 36 (inclusive) and 72 (inclusive)", runtime.EachRowOrNone},
		{`if {notice.ntc_type} is "S", then the number of values of {hor_elev.elev_ang} in the notice must not be below 2`, runtime.EachRowOrNone},
		{"the notice must have some horizon point where {hor_elev.azm} is 0", runtime.EachRowOrNone},
		{"at least one value must be 0", runtime.EachRowOrNone},
		{count + ` must be at least 36; this does not apply when {notice.ntc_type} is "T"`, runtime.EachRowOrNone},
		{count + " must be at most 72", runtime.EachRow},
		{"if this item is provided, then " + count + " must be at least 36", runtime.EachRow},
		{"the notice must have no horizon point where {hor_elev.azm} is 0", runtime.EachRow},
		{"the highest value of {hor_elev.azm} in the notice must be at least 355", runtime.EachRow},
	}
	var examples []example
	for _, test := range tests {
		examples = append(examples, example{"hor_elev.azm", test.sentence})
	}
	result, rules := restateAll(t, examples...)
	wantSilence(t, result)
	for i, test := range tests {
		if rules[i].Scope != test.want {
			t.Errorf("%s is read as: %s", test.sentence, rules[i].Reading())
		}
	}
}

func TestARestatementMayNameAColumnThatIsNoItem(t *testing.T) {
	result, rules := restateAll(t, example{"notice.adm", `the notice must have no beam where the beam has some group where {grp.f_nfd_lnk} is "Y"`})
	wantSilence(t, result)
	if !slices.Contains(rules[0].Reads(), result.Model.Table("grp").Column("f_nfd_lnk")) {
		t.Errorf("it is read as: %s", rules[0].Reading())
	}
}

func TestAPlaceholderNamesItsItemAndATailIsAllowed(t *testing.T) {
	result, rules := restateAll(t,
		example{"emiss.pep_min", "this item must be at most {emiss.pep_max} (F)"},
		example{"emiss.pep_min", "value must not exceed {emiss.pep_max}"},
	)
	wantSilence(t, result)
	for _, r := range rules {
		if !slices.Contains(r.Reads(), result.Model.Item(1670).Field) {
			t.Errorf("%s is read as: %s", r.Text, r.Reading())
		}
	}
}

func TestASlipInARestatementIsRefused(t *testing.T) {
	result, _ := restateAll(t,
		example{"grp.bdwdth", "the group must have no assignment where {assgn.freq_mhz} is below this item"},
		example{"grp.op_agcy", "the group must have some service where the combination of {srv_cls.stn_cls} and this item is in table rf_op_agcy"},
		example{"e_ant.ant_diam", "this item must be at most {e_ant.gain}"},
		example{"e_ant.ant_diam", "the beam must have some group where {grp.bdwdth} is quite wide"},
	)
	wantParts(t, result.Problems,
		"(item 1753) is in MHz and the assigned bandwidth (item 1642) in kHz: convert one",
		"column 1 of table rf_op_agcy holds the notifying administration (item 7)",
		"rule 1044/102: as restated",
		`the phrasebook has no "quite" here; expected "provided"`,
	)
}

func TestASlipWithRowsAnglesOrCharactersIsRefused(t *testing.T) {
	result, _ := restateAll(t,
		example{"grp.bdwdth", "this item must be within 3 of the highest value of {assgn.freq_mhz} in the group"},
		example{"e_ant.gain", "this item must be at most the lesser of {e_ant.ant_diam} and {e_ant.bmwdth}"},
		example{"e_ant.gain", "the number of emissions in the group must be at most 3"},
		example{"grp.bdwdth", "the number of beams in the group must be at most 3"},
		example{"grp.bdwdth", "the highest value of {assgn.freq_assgn} in the group must be at most 3"},
		example{"grp.op_agcy", "if this item is the same in every group of the notice, then this item must be 1"},
		example{"grp.op_agcy", "if {notice.ntc_type} is \"S\", then this item must not be unique in the beam"},
		example{"e_stn.long_nom", "this item must be within 80 of {e_stn.long_dec}"},
		example{"e_ant.beam_name", `this item must be made only of the characters "A-Z0-9"`},
	)
	wantParts(t, result.Problems,
		"(item 1642) is in kHz and the frequency in MHz (item 1753) in MHz",
		"(item 1044) is in m and the antenna beamwidth (item 1035) in degrees",
		"say which group is meant",
		"the group holds no beams",
		"the unit of assgn.freq_assgn differs from row to row",
		`the same in every group of the notice" can only be required`,
		`unique in the beam" can only be required`,
		"goes round a circle",
		"write each range by itself",
	)
}

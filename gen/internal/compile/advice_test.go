package compile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

func adviceNamed(t *testing.T, result compile.Result, id string) *model.Rule {
	t.Helper()
	i := slices.IndexFunc(result.Model.Advice, func(rule *model.Rule) bool { return rule.ID() == id })
	if i < 0 {
		t.Fatalf("there is no %s:\n%s", id, printed(result.Problems))
	}
	return result.Model.Advice[i]
}

// extraAdvice is a rule on an item that no other rule or entry names.
func extraAdvice(entry string) map[string]string {
	return map[string]string{specdata.AdviceFile: "[[advice]]\nid = \"advice/extra\"\nbasis = \"A test.\"\n[[advice.rule]]\nitem = \"grp.page_no\"\n" + entry}
}

func pageNumber(doc *document.Document) int {
	return slices.IndexFunc(doc.Items, func(item document.Item) bool { return item.Field == "page_no" })
}

func TestAdviceIsNoPartOfTheEdition(t *testing.T) {
	with, without := compile.WithAdvice(edited(t, nil)), compileEdited(t, nil)
	wantSilence(t, with)
	if got, want := len(slices.Collect(with.Model.Rules())), len(slices.Collect(without.Model.Rules())); got != want || without.Model.Advice != nil {
		t.Errorf("%d rules with the advice, and %d and %d of advice without", got, want, len(without.Model.Advice))
	}
	if rule := adviceNamed(t, with, "advice/eirp"); rule.Status != runtime.Generated || rule.Severity != runtime.Warning {
		t.Errorf("advice/eirp is %s, with severity %s", rule.Status, rule.Severity)
	}
}

func TestAdviceFollowsARenumberedItem(t *testing.T) {
	doc, data := edited(t, extraAdvice(`text = "item {grp.page_no} must be at most 50"`))
	doc.Items[pageNumber(doc)].Number = 1999
	result := compile.WithAdvice(doc, data)
	wantSilence(t, result)
	if reading := adviceNamed(t, result, "advice/extra").Reading(); !strings.Contains(reading, "the paper form page number (item 1999) must be at most 50") {
		t.Errorf("it is read as: %s", reading)
	}
}

func TestAdviceOnADroppedItemIsNotChecked(t *testing.T) {
	doc, data := edited(t, extraAdvice(`text = "this item must be at most 50"`))
	doc.Items = slices.Delete(doc.Items, pageNumber(doc), pageNumber(doc)+1)
	result := compile.WithAdvice(doc, data)
	if rule := adviceNamed(t, result, "advice/extra"); rule.Status != runtime.Pending || result.Problems != nil {
		t.Errorf("it is %s, with the problems:\n%s", rule.Status, printed(result.Problems))
	}
	wantParts(t, result.Notes, "spec/advice.toml", "advice/extra", "has no item grp.page_no")
}

func TestBadAdviceStopsGeneration(t *testing.T) {
	for entry, want := range map[string]string{
		`text = "this item must be lovely"`:                                         "rule advice/extra",
		"text = \"this item must be at most 50\"\npoints_at = \"e_ant.gain\"":       "of a table below",
		"text = \"this item must be at most 50\"\nmessage = \"{assgn.freq_assgn}\"": "not in view",
		`text = "optional"`:                    "must test something",
		"text = \"is odd\"\nfunc = \"Oddity\"": "needs a reading",
		"text = \"this item must be at most 50\"\n[[advice]]\nid = \"1034/9\"\nbasis = \"None.\"": `"1034/9" needs an id of its own`,
	} {
		wantParts(t, compile.WithAdvice(edited(t, extraAdvice(entry))).Problems, "spec/advice.toml", want)
	}
}

func TestASpecWithoutAdviceCompiles(t *testing.T) {
	doc, data := edited(t, nil)
	data.Advice = specdata.AdviceDocument{}
	result := compile.WithAdvice(doc, data)
	if result.Problems != nil || result.Model.Advice != nil {
		t.Errorf("%d rules of advice, and the problems:\n%s", len(result.Model.Advice), printed(result.Problems))
	}
	wantParts(t, result.Notes, "spec/advice.toml: the file is absent")
}

package compile_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/spec"
)

// newItem adds a row to the document before item 1060, which follows the beam's items.
func newItem(row string) change { return change{"1060", "1060\t", row + "\n1060\t"} }

// pasted returns the entries of the problems, by the file that each is for.
func pasted(problems []compile.Problem) map[string]string {
	additions := map[string]string{}
	for _, problem := range problems {
		if file := regexp.MustCompile(`^# in spec/(\w+\.toml)\n`).FindStringSubmatch(problem.Entry); file != nil {
			additions[file[1]] += problem.Entry + "\n"
		}
	}
	return additions
}

func wantNoProblem(t *testing.T, result compile.Result) {
	t.Helper()
	if len(result.Problems) > 0 {
		t.Fatal(printed(result.Problems))
	}
}

func described(columns []*runtime.Column) (text string) {
	for _, column := range columns {
		text += column.Name + ":" + column.Kind.String() + " "
	}
	return strings.TrimSpace(text)
}

func TestTheEntryOfANewTableWorksAsItIsPrinted(t *testing.T) {
	t.Parallel()
	number, symbol := ":"+runtime.KindNumber.String(), ":"+runtime.KindSymbol.String()
	for items, want := range map[string]struct{ parent, join, key string }{
		"1046\te_feed\tmaker\tall\t\tX(9)\t1: optional (W)\n1047\te_feed\tfeed_no\tall\t\t9(2)\t1: mandatory (F)": {
			"e_ant", "ntc_id" + number + " emi_rcp" + symbol + " beam_name" + symbol, "feed_no" + number,
		},
		"1046\te_feed\tgrp_id\tall\t\t9(9)\t1: mandatory (F)\n1047\te_feed\tmaker\tall\t\tX(9)\t1: optional (W)": {"grp", "grp_id" + number, "maker" + symbol},
	} {
		stopped := compileEdited(t, nil, newItem(items))
		result := compileEdited(t, pasted(stopped.Problems), newItem(items))
		wantNoProblem(t, result)
		if table := result.Model.Table("e_feed"); table.Parent.Name != want.parent || described(table.Join) != want.join || described(table.Key) != want.key {
			t.Errorf("the table is below %s, with the join %s and the key %s, want %+v", table.Parent.Name, described(table.Join), described(table.Key), want)
		}
	}
}

func TestANewTableNeedsNoKindsLabelsOrPlural(t *testing.T) {
	t.Parallel()
	result := compileEdited(t, map[string]string{
		"layout.toml": "[[table]]\nname = 'e_feed'\ntitle = 'feed assembly'\nparent = 'e_ant'\njoin = ['ntc_id', 'emi_rcp', 'beam_name']\nkey = ['seq_no']",
	}, newItem("1046\te_feed\tmaker\tall\t\tX(9)\t1: mandatory (F)"))
	wantNoProblem(t, result)
	table := result.Model.Table("e_feed")
	if table.PluralTitle() != "feed assemblies" || table.Key[0].Kind != runtime.KindNumber || table.Column("ntc_id").Label != "notice number" {
		t.Errorf("%s have the key %s, and ntc_id the label %q", table.PluralTitle(), described(table.Key), table.Column("ntc_id").Label)
	}
	wantParts(t, result.Notes, `e_feed.maker has no label, so findings call it "the value of item 1046 (maker)"`, `[field."e_feed.maker"]`)
}

func TestAMissingUnitIsAskedForInFields(t *testing.T) {
	t.Parallel()
	for sentence, unit := range map[string]string{
		"value must be at most 500 MHz":        "MHz",
		"value must be at least item 1044":     "m",
		"value must be at most 20 centimetres": "cm",
	} {
		item := newItem("1046\te_ant\tsize\tall\t\t9(8)\t1: " + sentence + " (F)")
		stopped := compileEdited(t, nil, item)
		wantParts(t, stopped.Problems, "next: add the unit to spec/fields.toml", `unit = "`+unit+`"`)
		if text := printed(stopped.Problems); strings.Contains(text, "errat") || len(stopped.Notes) > 0 {
			t.Errorf("%s%s", text, printed(stopped.Notes))
		}
		wantNoProblem(t, compileEdited(t, pasted(stopped.Problems), item))
	}
}

func TestEntriesFollowAMovedItem(t *testing.T) {
	t.Parallel()
	wantSilence(t, compileEdited(t, nil, change{"1002", "e_stn", "es_ctry"}))
	for name, move := range map[string]change{
		"e_stn.ant_diam": {"1044", "e_ant\t", "e_stn\t"},  // by the name of its column
		"gpub.pub_num":   {"1612", "pub_no", "pub_num"},   // by the rules of its entries
		"e_stn.long_dir": {"1004", "long_ew", "long_dir"}, // by its number in the sentences of other items
	} {
		stopped := compileEdited(t, nil, move)
		if len(stopped.Problems) != 1 || !strings.Contains(stopped.Problems[0].Entry, `to = "`+name+`"`) {
			t.Errorf("moving to %s:\n%s", name, printed(stopped.Problems))
			continue
		}
		result := compileEdited(t, pasted(stopped.Problems), move)
		wantNoProblem(t, result)
		for _, item := range result.Model.Items {
			if item.Name == name && item.Field.Label == "" {
				t.Errorf("%s has lost its label", name)
			}
		}
	}
}

func TestAnItemThatOnlyResemblesADroppedOneTakesNoneOfItsEntries(t *testing.T) {
	t.Parallel()
	result := compileEdited(t, map[string]string{"layout.toml": "[[moved]]\nfrom = 'gpub.pub_no'\nto = ''"}, change{"1612", "pub_no", "pub_num"})
	wantParts(t, result.Problems, "this edition has no item gpub.pub_no")
	if text := printed(result.Problems); strings.Contains(text, "seems to have moved") || result.Model.Rule("1612/1").Amended != nil {
		t.Error(text)
	}
}

func TestHandWrittenChecksDoNotFollowAMoveInSilence(t *testing.T) {
	t.Parallel()
	const moves = "[[moved]]\nfrom = 'e_stn.ant_alt'\nto = 'e_ant.ant_alt'\n[[moved]]\nfrom = 'grp.noise_t'\nto = 'e_ant.noise_t'"
	result := compileEdited(t, map[string]string{"layout.toml": moves}, change{"1017", "e_stn", "e_ant"}, change{"1643", "grp", "e_ant"})
	wantParts(t, result.Notes, "rule 1014/5: its hand-written check still reads e_stn.ant_alt")
	wantParts(t, result.Problems, "rule 1643/6: its item has moved to e_ant.noise_t, and extended.FigureOfMerit takes a row of grp")
}

// Today's bindings are tried, since the released ones have only one of the two as a placeholder.
func TestANumberThatABindingHasTwiceHasOneValue(t *testing.T) {
	t.Parallel()
	today, err := specdata.Load(spec.Files)
	if err != nil {
		t.Fatal(err)
	}
	isPosition := func(binding specdata.Binding) bool { return binding.Func == "RegisteredPosition" }
	at := slices.IndexFunc(today.Bindings.Bindings, isPosition)
	_, released := edited(t, nil)
	place := slices.IndexFunc(released.Bindings.Bindings, isPosition)
	if at < 0 || grammar.Examples(today.Bindings.Bindings[at].Text) != grammar.Examples(released.Bindings.Bindings[place].Text) {
		t.Skip("the edition in spec/ has reworded the rule")
	}
	compileWith := func(doc *document.Document, data *specdata.Spec) compile.Result {
		data.Bindings.Bindings[place] = today.Bindings.Bindings[at]
		return compile.Compile(doc, data)
	}
	first, second := change{"1010", "exceed 20 km", "exceed 30 km"}, change{"1010", "of 20 km", "of 30 km"}
	both := compileWith(edited(t, nil, first, second))
	wantSilence(t, both)
	if call, _ := both.Model.Rule("1010/6").Call(); len(call.Arguments) != 1 || call.Arguments[0].Number != 30 {
		t.Errorf("the arguments are %v", call.Arguments)
	}
	wantParts(t, compileWith(edited(t, nil, first)).Problems, "rule 1010/6", "20 here and 30 before should be one value")
	wantParts(t, compileWith(edited(t, nil, second)).Problems, "rule 1010/6", "30 here and 20 before should be one value")
}

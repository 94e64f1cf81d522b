package compile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/specdata"
)

func TestEachEntryOfADroppedItemIsNamedForDeletion(t *testing.T) {
	t.Parallel()
	for _, dropped := range []struct {
		number int
		name   string
		// files are those of spec/ that have an entry for the item.
		files string
	}{
		{1644, "grp.pwr_max", ""},
		{1044, "e_ant.ant_diam", "advice amendments errata"},
		{1612, "gpub.pub_no", "amendments"},
		{1635, "grp.tgt_grp_id", "advice readings"},
	} {
		doc, data := edited(t, nil)
		doc.Items = slices.DeleteFunc(doc.Items, func(item document.Item) bool { return item.Number == dropped.number })
		result := compile.WithAdvice(doc, data)
		for _, problem := range slices.Concat(result.Problems, result.Notes) {
			file, inData := strings.CutSuffix(strings.TrimPrefix(problem.File, "spec/"), ".toml")
			if inData && (!strings.Contains(dropped.files, file) || !strings.Contains(problem.Message, dropped.name) || !strings.Contains(problem.Next, "delete")) {
				t.Errorf("without item %d, %s: %s; next: %s", dropped.number, problem.File, problem.Message, problem.Next)
			}
		}
		if told := len(result.Problems)+len(result.Notes) > 0; told != (dropped.files != "") {
			t.Errorf("without item %d there are the problems %v and the notes %v", dropped.number, result.Problems, result.Notes)
		}
	}
}

func TestAFaultyTableOfTheLayoutIsRefused(t *testing.T) {
	t.Parallel()
	const table = "[[table]]\nname = 'e_feed'\nkey = ['feed_no']\nnumbers = ['ntc_id', 'feed_no']\nsymbols = ['beam_name']\nparent = 'e_ant'\n"
	for keys, want := range map[string]string{
		"title = 'feed'\njoin = ['beam_name']": "its join needs the first column of the key of a table above it",
		"title = 'beam'\njoin = ['ntc_id']":    `tables e_ant and e_feed both have the title "beam"`,
	} {
		problems := compileEdited(t, map[string]string{"layout.toml": table + keys}).Problems
		if len(problems) != 1 || !strings.Contains(problems[0].Message, want) {
			t.Errorf("with %q the problems are %v, want one that says %q", keys, problems, want)
		}
	}
}

func TestAConsultedTableCanBecomeATableOfTheNotice(t *testing.T) {
	t.Parallel()
	result := compileEdited(t, map[string]string{
		"layout.toml": "[[table]]\nname = 'es_ctry'\ntitle = 'area'\nparent = 'e_stn'\njoin = ['ntc_id']\nkey = ['ntc_id']\nnumbers = ['ntc_id']",
	})
	if table := result.Model.Table("es_ctry"); len(result.Problems) > 0 || table.Column("ctry") == nil {
		t.Errorf("es_ctry has lost the column that hand-written code reads, or there are problems: %v", result.Problems)
	} else if table.Parent.Name != "notice" {
		t.Errorf("es_ctry is below %s, so a modification without a station row could have no area", table.Parent.Name)
	}
}

func TestTwoMentionsOfANewColumnAreOneColumn(t *testing.T) {
	t.Parallel()
	result := compileEdited(t, nil, change{"1034", "", "3: C: if e_ant.limit > 5 and e_ant.limit < 9, then this item is mandatory (F)"})
	if len(result.Problems) > 0 {
		t.Fatal(printed(result.Problems))
	}
	declared := result.Model.Table("e_ant").Column("limit")
	if reads := result.Model.Rule("1034/3").Reads(); len(reads) != 1 || reads[0] != declared {
		t.Errorf("the rule reads %v, want only the table's own %v", reads, declared)
	}
}

func TestAMistypedNeedsFormOfIsNoted(t *testing.T) {
	t.Parallel()
	doc, data := edited(t, nil)
	i := slices.IndexFunc(data.Bindings.Bindings, func(binding specdata.Binding) bool { return binding.NeedsFormOf != "" })
	data.Bindings.Bindings[i].NeedsFormOf = "emiss.desing_emi"
	wantParts(t, compile.Compile(doc, data).Notes, "needs_form_of names emiss.desing_emi, which is no column")
}

func TestAConditionWithoutASubjectIsRefused(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"provided", "it is provided", "this item is not provided", "the value is greater than 5", `the value is "A"`, "the value is unique"} {
		doc, data := edited(t, nil)
		data.Readings.Satellite = text
		wantParts(t, compile.Compile(doc, data).Problems, "spec/readings.toml")
	}
}

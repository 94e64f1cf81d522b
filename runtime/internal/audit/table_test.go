package audit

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// shown returns what explain says of a rule, and the whole CSV and page.
func shown(t *testing.T, catalogue *runtime.Catalogue, id string, detail Detail) (text, table, page string) {
	t.Helper()
	trail, err := New(catalogue)
	must(t, err)
	text, err = trail.Explain([]string{id}, detail)
	must(t, err)
	var csv, html strings.Builder
	must(t, trail.CSV(&csv))
	must(t, trail.HTML(&html, "test"))
	return text, csv.String(), html.String()
}

func TestEveryRunningRuleShowsAPassAndAFailure(t *testing.T) {
	trail, err := New(rules.Catalogue.WithAdvice())
	must(t, err)
	for _, e := range trail.entries {
		for _, verdict := range []examples.Verdict{examples.Passes, examples.Fails} {
			has := slices.ContainsFunc(e.Examples.Rows, func(row exampleRow) bool {
				fails := verdict == examples.Fails
				return row.Verdict == verdict && row.Values != nil && (row.Message != "") == fails && (!fails || row.From.Expects == finding)
			})
			if has != e.Runs() {
				t.Errorf("%s is %s, and has an example that %s: %t; run %s", e.ID, e.Status, verdict, has, examples.Command)
			}
		}
	}
}

func TestExamplesAreLabelledValuesWithTheVerdictAndTheMessage(t *testing.T) {
	text, table, page := shown(t, rules.Catalogue, "1672/5", Detail{})
	wantText(t, regexp.MustCompile(` +`).ReplaceAllString(text, " "),
		"verdict minimum peak power maximum peak power\n", "passes, at the boundary 20 dBW 20 dBW\n", "fails (fatal), at the boundary 20.1 dBW 20 dBW\n")
	for _, form := range []string{text, table, page} {
		wantText(t, form, "The minimum peak power, 20.1 dBW, is above the maximum, 20 dBW.")
	}
	if strings.Contains(text, "update emiss") || regexp.MustCompile(`passes.*"high"`).MatchString(text) {
		t.Errorf("SQL is shown, or a text passes as a power:\n%s", text)
	}
	text, _, _ = shown(t, rules.Catalogue, "1672/5", Detail{SQL: true})
	for _, form := range []string{text, page} {
		wantText(t, form, "update emiss set pep_max=20, pep_min=20", "-- A typical Ku-band station", "insert into rf_adm")
	}
}

func TestExamplesThatRestOnOtherRowsSaySo(t *testing.T) {
	trail := wholeTrail(t)
	text, err := trail.Explain([]string{"1752/4", "1011/3"}, Detail{})
	must(t, err)
	wantText(t, text, "in the other assignments", "Case of 2: 1011/3 no filing of that name")
}

func TestALongRuleIsAnOutlineAndRepeatsNoSentence(t *testing.T) {
	text, _, _ := shown(t, rules.Catalogue, "6/4", Detail{})
	if !regexp.MustCompile(`\n {23,}.*\(item 1010\)`).MatchString(text) || strings.Count(text, "requirement on it") > 1 {
		t.Errorf("got:\n%s", text)
	}
}

func TestAWideTableIsTurnedAndSplitToFit(t *testing.T) {
	var recorded []examples.Example
	for _, letter := range []string{"x", "y", "z"} {
		long := strings.Repeat(letter, 45)
		values := []examples.Value{{Label: "first", Text: long}, {Label: "second", Text: long}, {Label: "third", Text: long}, {Label: "same", Text: "1 m"}}
		recorded = append(recorded, examples.Example{Verdict: examples.Passes, Values: values})
	}
	text := newExampleTable(recorded, caseList{{}}).text()
	if !fits(text) || strings.Count(text, "second") != 2 || strings.Count(text, strings.Repeat("z", 45)) != 3 || !strings.HasSuffix(text, "\nIn each: same: 1 m") {
		t.Errorf("got:\n%s", text)
	}
}

func TestExamplesFollowTheRuleAndNotItsNumber(t *testing.T) {
	catalogue := runtest.Changed(func(r *runtime.Rule) {
		switch r.ID {
		case "1672/5":
			r.ID = "1672/9"
		case "1672/6":
			r.ID, r.Identity, r.Unconfirmed = "1672/5", "1672/5#2", true
		case "1044/2":
			r.Tree = rule.Tree{Root: rule.Not{Expr: rule.RootOf(r.Tree)}}
		}
	})
	text, _, _ := shown(t, catalogue, "1672/9", Detail{})
	wantText(t, text, "20.1 dBW", "Identity:        1672/5,", "[finding] 1672/9 minimum above maximum")
	text, table, page := shown(t, catalogue, "1672/5", Detail{})
	wantText(t, text, "Reading:         unconfirmed", "None is recorded", "Test cases:      none")
	wantText(t, table, ",1672/5#2,true,")
	wantText(t, page, "<b>1</b> unconfirmed", `<span class="tag fatal">unconfirmed</span>`)
	text, _, _ = shown(t, catalogue, "1044/2", Detail{})
	wantText(t, text, "None is recorded")
}

func TestAnOutlineLosesNoWordOfItsReading(t *testing.T) {
	word := regexp.MustCompile(`[\w.]*\w`)
	for _, e := range wholeTrail(t).entries {
		outlined := word.FindAllString(fmt.Sprint(e.Outline, e.AmendedOutline), -1)
		for _, want := range word.FindAllString(e.Reading+" "+e.AmendedReading, -1) {
			if !slices.Contains(outlined, want) {
				t.Errorf("the outline of %s lacks %q", e.ID, want)
			}
		}
	}
}

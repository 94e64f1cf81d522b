package audit

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wholeTrail(t testing.TB) *Trail {
	t.Helper()
	trail, err := New(rules.Catalogue)
	must(t, err)
	return trail
}

func TestEveryFileAndLineIsRight(t *testing.T) {
	files := map[string][]string{}
	lines := func(file string) []string {
		if files[file] == nil {
			text, err := os.ReadFile(filepath.Join(testenv.Root(t), file))
			must(t, err)
			files[file] = strings.Split(string(text), "\n")
		}
		return files[file]
	}
	for _, e := range wholeTrail(t).entries {
		for _, code := range e.Code {
			if line := lines(code.File)[code.Line-1]; !strings.HasPrefix(line, "func "+code.Name+"(") {
				t.Errorf("rule %s: %s has %q, not %s", e.ID, code.Place(), line, code.Name)
			}
		}
		for _, c := range e.Cases {
			line := lines(c.File)[c.Line-1]
			var written cases.Case
			must(t, json.Unmarshal([]byte(line), &written))
			if written.Name != c.StoredName || !strings.Contains(line, e.Identity) && e.Examples.numbersFrom(c) == "" {
				t.Errorf("rule %s: %s has a case of another rule: %s", e.ID, c.Place(), line)
			}
		}
	}
	if text := strings.Join(lines(structureFile), "\n"); !strings.Contains(text, "(Orphan,") || !strings.Contains(text, "(Duplicate,") {
		t.Errorf("%s does not hold the checks of structure", structureFile)
	}
}

func TestALostFunctionIsAnError(t *testing.T) {
	_, err := New(&runtime.Catalogue{Items: []*runtime.Item{{Rules: []runtime.Rule{{ID: "7/9", Func: "lost"}}}}})
	if err == nil || !strings.Contains(err.Error(), "rule 7/9 names the function lost") {
		t.Errorf("got %v", err)
	}
}

func TestManyCasesAreCutWithTrueTotals(t *testing.T) {
	many := slices.Repeat(caseList{{cases.Case{Name: "fails"}, finding}}, 2000)
	e := &entry{Rule: &runtime.Rule{ID: "7/1"}, Cases: append(many, testCase{cases.Case{Name: "passes"}, noFinding})}
	var short, long labelledText
	explainCases(&short, e, Detail{})
	explainCases(&long, e, Detail{AllCases: true})
	for _, want := range []string{"2001 (finding 2000, no finding 1)", "[no finding] passes", "and 1998 more"} {
		if !strings.Contains(short.String(), want) {
			t.Errorf("%q is missing from:\n%s", want, short.String())
		}
	}
	if listed := strings.Count(long.String(), "finding] "); listed != 2001 {
		t.Errorf("--all-cases lists %d of 2001", listed)
	}
	if cell := caseLines(e); len(cell) > 32767 || !strings.HasSuffix(cell, "--all-cases lists them") {
		t.Errorf("a cell of %d bytes, which must fit in Excel and say that it is cut", len(cell))
	}
}

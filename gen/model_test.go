package gen

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

type printedRule struct {
	ID, Printed, Text, Severity, Status string
	Expression                          json.RawMessage
}

// printedRules reads the output of srsgen model as a script would.
func printedRules(t *testing.T, output []byte) map[string]printedRule {
	t.Helper()
	var file struct {
		Format int
		SHA256 string
		Items  []struct{ Rules []printedRule }
	}
	must(t, json.Unmarshal(output, &file))
	if file.Format != 1 || len(file.SHA256) != 64 {
		t.Errorf("format %d, digest %q", file.Format, file.SHA256)
	}
	rules := map[string]printedRule{}
	for _, item := range file.Items {
		for _, rule := range item.Rules {
			rules[rule.ID] = rule
		}
	}
	return rules
}

func TestModelHoldsEveryRule(t *testing.T) {
	var printed, again bytes.Buffer
	status := Main([]string{"model", "--root", spectest.Root(t)}, &printed, io.Discard)
	rules := printedRules(t, printed.Bytes())
	if status != 0 || len(rules) != 361 {
		t.Fatalf("exit status %d and %d rules, want 0 and the document's 360 with 9999/0", status, len(rules))
	}
	counts := map[string]int{}
	for _, rule := range rules {
		counts[rule.Status]++
	}
	if counts["declarative"] != 64 || counts["extended"] > 55 {
		t.Errorf("rules by status: %v", counts)
	}
	if rule := rules["1670/2"]; rule.Severity != "W" || !strings.Contains(string(rule.Expression), `"upper_bound": 40,`) {
		t.Errorf("1670/2 is %s", rule)
	}
	if rule := rules["1673/6"]; !strings.Contains(rule.Printed, "item 1723") || !strings.Contains(rule.Text, "item 1753") {
		t.Errorf("1673/6 does not show its erratum: %s", rule)
	}
	Main([]string{"model", "--root", spectest.Root(t)}, &again, io.Discard)
	if again.String() != printed.String() {
		t.Error("a second run printed something else")
	}
}

func TestModelOfADocumentWithProblems(t *testing.T) {
	for _, edit := range []struct{ from, to string }{
		{"and 40 (inclusive)", "and plenty"},
		{"1044\te_ant", "1044\tdish"},
	} {
		var stdout, stderr bytes.Buffer
		status := Main([]string{"model", "--root", spectest.Root(t), editionWith(t, edit.from, edit.to)}, &stdout, &stderr)
		if rule := printedRules(t, stdout.Bytes())["1044/2"]; status != 1 || rule.Status != "broken" || !strings.Contains(stderr.String(), "1044") {
			t.Errorf("%s: exit status %d, rule %s:\n%s", edit.to, status, rule, &stderr)
		}
	}
}

func TestModelStopsWhereGenerateDoes(t *testing.T) {
	edition := editionWith(t, "and 40 (inclusive) (W)", `and 40 (inclusive) (W) 9: C: if item 6 = "S", then this item must be provided (F)`)
	status, printed := srsgen(spectest.Root(t), "model", edition)
	if status != 1 || !strings.Contains(printed, "rule 1044/9: it can never fire") {
		t.Errorf("exit status %d:\n%s", status, printed[max(0, len(printed)-600):])
	}
}

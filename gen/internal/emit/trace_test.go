package emit

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

func TestTraceChangesOnlyWithTheRule(t *testing.T) {
	item := &model.Item{Number: 7, Name: "notice.adm", TypeCode: "all"}
	add := func(number, text string) *model.Rule {
		rule := &model.Rule{Item: item, Number: number, Printed: text, Text: text, Status: runtime.Pending, Postponed: "unclear", Severity: runtime.Fatal}
		item.Rules = append(item.Rules, rule)
		return rule
	}
	edition := &model.Model{Items: []*model.Item{item}}
	first := add("1", "must be short")
	before := string(Trace(edition))
	for _, want := range []string{"## Item 7: notice.adm\n", "### 7/1\n", "**Printed:** must be short\n", "unclear", "[`rule7_1`](rules/item0007.go)"} {
		if !strings.Contains(before, want) {
			t.Errorf("%q is missing from:\n%s", want, before)
		}
	}

	edition.SHA256, item.Line, first.Line = "another", 40, 41
	add("2", "must be long")
	kept, _, _ := strings.Cut(string(Trace(edition)), "\n### 7/2\n")
	if diff := cmp.Diff(before, kept); diff != "" {
		t.Errorf("a new rule changed lines that are not its own:\n%s", diff)
	}
}

func TestEscapeMarkdown(t *testing.T) {
	for text, want := range map[string]string{
		"ant_diam < 40 & gain > 2": "ant_diam < 40 & gain > 2",
		"2*a*b":                    `2\*a\*b`,
		"<null> &amp; _x_":         `\<null> \&amp; \_x\_`,
		"[a](b)\n# c":              `[a\](b) # c`,
	} {
		if got := escapeMarkdown(text); got != want {
			t.Errorf("escapeMarkdown(%q) = %q, want %q", text, got, want)
		}
	}
}

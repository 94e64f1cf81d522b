package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func FuzzParse(f *testing.F) {
	m := edition(f)
	for i, item := range m.Items {
		for _, r := range item.Rules {
			f.Add(grammar.Unframe(r.Text).Sentence, uint8(i))
		}
	}
	f.Fuzz(func(t *testing.T, text string, item uint8) {
		scope := grammar.Scope{Model: m, Self: m.Items[int(item)%len(m.Items)].Field}
		grammar.Mentions(text)
		grammar.LooksCutOff(text)
		sentence, err := grammar.Parse(text, scope)
		switch {
		case err != nil && (err.Offset < 0 || err.Offset > len(text) || err.Message == ""):
			t.Errorf("the error %q points at %d of %d", err.Message, err.Offset, len(text))
		case err == nil && slices.ContainsFunc(rule.Fields(sentence.Expr), func(field *runtime.Column) bool { return field.Table == nil }):
			t.Error("the expression reads a field of no table")
		}
	})
}

func TestOversizedSentencesAreRefused(t *testing.T) {
	for want, text := range map[string]string{
		"longer than":   strings.Repeat("item 5 is provided and ", grammar.MaxLength),
		"deeply nested": "mandatory if " + strings.Repeat("(", 2000) + "item 5 is provided" + strings.Repeat(")", 2000),
	} {
		if _, err := grammar.Parse(text, scopeOf(edition(t), 6)); err == nil || !strings.Contains(err.Message, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

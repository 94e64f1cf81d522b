package cases

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestCasesFollowTheirRulesIdentity(t *testing.T) {
	// 1672/5 is now 1672/9, and 1044/2 is gone. New rules have both numbers.
	edition := &runtime.Catalogue{Removed: []string{"1044/2"}, Items: []*runtime.Item{{Rules: []runtime.Rule{
		{ID: "1672/5", Identity: "1672/5#2"}, {ID: "1672/9", Identity: "1672/5"}, {ID: "1044/2", Identity: "1044/2#2"},
	}}}}
	names := func(list []Case, rule string) (names []string) {
		for _, c := range list {
			if c.About(rule) || c.Fails(rule) || c.Only == rule || slices.Contains(c.Unchecked, rule) {
				names = append(names, strings.TrimPrefix(c.Name, rule))
			}
		}
		return names
	}
	want, followed := names(stored(), "1672/5"), For(edition)
	if len(want) == 0 || len(names(stored(), "1044/2")) == 0 {
		t.Fatal("the two rules have no cases to follow")
	}
	if got := names(followed, "1672/9"); !slices.Equal(got, want) {
		t.Errorf("the renumbered rule has the cases %q, want %q", got, want)
	}
	if got := append(names(followed, "1672/5"), names(followed, "1044/2")...); got != nil {
		t.Errorf("the new rules are credited with %q", got)
	}
}

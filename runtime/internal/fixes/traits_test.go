package fixes_test

import (
	"slices"
	"testing"

	"github.com/srsval/srsval/generated/rules"
)

func TestTheCatalogueSaysWhatARuleAllowsAndForbids(t *testing.T) {
	wanted := map[string]struct {
		symbols []string
		forbids bool
	}{
		"13/2":     {symbols: []string{"N", "D"}}, // the "C" of its amendment is no symbol to offer
		"1669/2":   {},
		"1643/3":   {},
		"1643/4":   {forbids: true},
		"1669/3.1": {},
	}
	for _, item := range rules.Catalogue.Items {
		for _, rule := range item.Rules {
			if want, named := wanted[rule.ID]; named && (!slices.Equal(rule.Symbols, want.symbols) || rule.ForbidsValue != want.forbids) {
				t.Errorf("%s names %q and forbids a value: %t; want %+v", rule.ID, rule.Symbols, rule.ForbidsValue, want)
			}
			delete(wanted, rule.ID)
		}
	}
	if len(wanted) > 0 {
		t.Errorf("the catalogue lacks %v", wanted)
	}
}

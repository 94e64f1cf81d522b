package prose_test

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/internal/rule"
)

func TestOtherWordingsMeanWhatTheDocumentsOwnDo(t *testing.T) {
	scope := scopeOf(edition(t), 1034)
	for other, own := range map[string]string{
		"this item may be provided only if item 1044 is provided": "this item must not be provided if item 1044 is not provided",
		`this item may only be provided when item 1030 = "E"`:     `this item must not be provided if item 1030 is not "E"`,
		"either this item or item 1044 must be provided":          "this item must be provided or item 1044 must be provided",
		"value cannot be greater than item 1674":                  "value must not be > item 1674",
		"must be a positive number":                               "must be > 0",
		"value must not be negative":                              "value must not be < 0",
		"mandatory if item 11 is on or after 1 January 2020":      "mandatory if item 11 is later than 1 January 2020 (inclusive)",
		"item 11 must be on or before 31 December 2040":           "item 11 must be prior to 31 December 2040 (inclusive)",
	} {
		got, err := prose.Parse(other, scope)
		if err != nil {
			t.Errorf("%s: %v", other, err)
		} else if want, _ := prose.Parse(own, scope); !rule.Same(got.Expr, want.Expr) {
			t.Errorf("%s\n got %s\nwant %s", other, outline(got.Expr), outline(want.Expr))
		}
	}
}

package solve

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
)

func TestNoticesAreFoundForSummariesTolerancesAndTexts(t *testing.T) {
	own := rule.Value{Field: gain}
	highest := rule.Summary{Function: rule.Highest, Field: width, Within: beams}
	for _, tree := range []rule.Expr{
		compare(rule.Count{Table: groups, Within: notices}, rule.AtLeast, 8),
		compare(rule.Summary{Function: rule.CountValues, Field: direction, Symbol: "AA", Within: notices}, rule.AtMost, 3),
		compare(rule.Summary{Function: rule.CountDifferent, Field: width, Within: beams}, rule.AtMost, 1),
		compare(highest, rule.Below, 75),
		rule.Uniform{Field: gain},
		rule.Near{Value: own, Target: rule.Arithmetic{Left: rule.Logarithm{Factor: 20, Value: highest}, Operator: rule.Plus, Right: rule.Constant(300)}, Tolerance: 3},
		compare(rule.LengthOf{Field: direction}, rule.Equal, 7),
		rule.Contains{Field: direction, Text: " "},
		rule.MadeOf{Field: direction, Sets: []string{"0-9"}},
	} {
		finder := NewFinder(&model.Model{Schema: schema}, ruleOn(gain, tree), tree)
		for name, goal := range map[string]rule.Expr{"meets": Met(tree), "fails": Fails(tree)} {
			if _, ok := finder.Find(goal); !ok {
				t.Errorf("no notice was found that %s %s", name, rule.Key(tree))
			}
		}
	}
}

package rule

import (
	"reflect"
	"slices"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestEveryWayToOtherRowsShowsInACall(t *testing.T) {
	for _, call := range []Term{
		method(RowOf{}, "Previous", power), method(RowOf{}, "Rows", assignments), Selector{spectrumCall(groups), "Highest"},
		function("Count", Search{"Any", assignments, All{}}),
	} {
		if !slices.ContainsFunc(callLeaves(call), leadsToRows) {
			t.Errorf("%v is taken to read only cells", call)
		}
	}
}

func TestAnOperandThatReadsRowsGivesItsPredicateThatReach(t *testing.T) {
	highest := Summary{Highest, power, "", groups}
	for _, operand := range []Operand{highest, Count{assignments, notices}, Absolute{Arithmetic{Constant(1), Plus, highest}}} {
		for _, predicate := range []Expr{Compare{Value{width}, Below, operand}, NumberIn{operand, []float64{1}}} {
			if traits := TraitsOf(predicate); traits.Reach != OtherRows || traits.Exact {
				t.Errorf("%s has the traits %+v", Key(predicate), traits)
			}
			if slices.ContainsFunc(Blanks(predicate), func(blank Blank) bool { return blank.Field == power }) {
				t.Errorf("%s is said to depend on the power of one row", Key(predicate))
			}
		}
	}
	if traits := TraitsOf(Compare{Receipt{date}, Below, Shifted{DayOfRun{}, 1, 0}}); traits.Reach != Cells {
		t.Errorf("the day of the run is taken for a row: %+v", traits)
	}
	if got := TablesRead(Compare{Value{noticeID}, Below, highest}); !slices.Equal(got, []*runtime.Table{notices, groups}) {
		t.Errorf("a summary needs %d tables in view, or the wrong ones", len(got))
	}
}

// The generator compares operands with ==, which panics on a struct that holds a list.
func TestEveryOperandIsComparable(t *testing.T) {
	for _, node := range kinds {
		if _, isOperand := node.(Operand); isOperand && !reflect.TypeOf(node).Comparable() {
			t.Errorf("%T is not comparable", node)
		}
	}
}

package diff

import (
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

// everyOperator returns trees that hold each operator between them.
func everyOperator(m *model.Model) []rule.Expr {
	text, number, date := m.Item(1669).Field, m.Item(1670).Field, m.Receipt
	group, list := m.Table("grp"), m.Schema.References[0]
	value, given, other := rule.Value{Field: number}, rule.Provided{Field: number}, rule.Provided{Field: text}
	trees := []rule.Expr{
		rule.All{given, other}, rule.Any{given, other}, rule.Not{Expr: given}, rule.Known{Expr: given}, rule.If{Condition: given, Then: other},
		rule.Exists{Table: group, Expr: given}, rule.Every{Table: group, Expr: given}, rule.Unless{Expr: given, When: other},
		rule.Graded{Expr: given, When: other, Severity: runtime.Warning}, rule.Counting{Expr: given, When: other, Field: text, Symbol: "C", As: "D"},
		rule.WellFormed{Field: number}, rule.NumberIn{Value: value, Numbers: []float64{1}}, rule.Between{Value: value},
		rule.MultipleOf{Value: value, Step: 25}, rule.ClockTime{Field: number},
		rule.OneOf{Field: text, Symbols: []string{"A"}}, rule.Printable{Field: text}, rule.Prefix{Field: text, Text: "A"},
		rule.Length{Field: text, Lengths: []int{1}}, rule.Code{Field: text, Length: 1}, rule.Characters{Field: text, From: 1, To: 2, Count: 1, Set: "A"},
		rule.Lookup{Reference: list, Fields: []*runtime.Column{text}}, rule.Paired{Reference: list, Symbol: text, Owner: text},
		rule.Unique{Fields: []*runtime.Column{text}, Within: group}, rule.UniqueInTable{Field: text}, rule.Uniform{Field: text}, rule.Smallest{Field: text},
		rule.Near{Value: value, Target: value, Tolerance: 1}, rule.Contains{Field: text, Text: "A"}, rule.MadeOf{Field: text, Sets: []string{"A"}},
		rule.InBand{Group: group, Band: runtime.Band{Low: 1, High: 2}}, rule.InBands{Group: group, Appendix: m.Appendix(4)},
		rule.InRegion{Regulations: &runtime.Regulations{Area: text}, Area: text, Region: 1},
		rule.Call{Func: "Check", Arguments: []rule.Argument{{Name: "km", Kind: rule.NumberArgument, Number: 20}}},
	}
	for _, operand := range []rule.Operand{
		rule.Constant(1), rule.Digits{Field: number, From: 1, To: 2}, rule.LastDigits{Field: number, Count: 1}, rule.Absolute{Value: value},
		rule.Logarithm{Factor: 10, Value: value}, rule.Arithmetic{Left: value, Operator: rule.Plus, Right: rule.Constant(1)},
		rule.LengthOf{Field: text}, rule.NecessaryBandwidth{Field: text},
		rule.Count{Table: number.Table, Within: group}, rule.Summary{Function: rule.CountValues, Field: text, Symbol: "A", Within: group},
		rule.Day{Year: 2000, Month: 1, Day: 1}, rule.Receipt{Field: date}, rule.ReceiptLimit{}, rule.Shifted{Date: rule.DayOfRun{}, Days: 1},
	} {
		trees = append(trees, rule.Compare{Left: operand, Relation: rule.Below, Right: operand})
	}
	return trees
}

// eachChange returns copies of a value that differ from it in one member, at any depth. It notes the types that it meets.
func eachChange(m *model.Model, value reflect.Value, types map[string]bool) (changed []reflect.Value) {
	types[value.Type().Name()] = true
	add := func(edit func(reflect.Value)) {
		other := reflect.New(value.Type()).Elem()
		other.Set(value)
		edit(other)
		changed = append(changed, other)
	}
	switch value.Kind() {
	case reflect.Interface:
		return eachChange(m, value.Elem(), types)
	case reflect.Struct:
		for member, content := range value.Fields() {
			if member.Tag.Get("outline") == "-" {
				continue // it only describes the node
			}
			for _, inner := range eachChange(m, content, types) {
				add(func(other reflect.Value) { other.FieldByIndex(member.Index).Set(inner) })
			}
		}
	case reflect.Slice:
		for i := range value.Len() {
			for _, inner := range eachChange(m, value.Index(i), types) {
				add(func(other reflect.Value) {
					other.Set(reflect.AppendSlice(reflect.Zero(value.Type()), value))
					other.Index(i).Set(inner)
				})
			}
		}
	case reflect.Pointer:
		for _, pointer := range []any{m.Item(1672).Field, m.Table("e_ant"), m.Schema.References[1], m.Appendix(5)} {
			if reflect.TypeOf(pointer) == value.Type() {
				changed = append(changed, reflect.ValueOf(pointer))
			}
		}
	case reflect.String:
		add(func(other reflect.Value) { other.SetString(value.String() + "=") })
	case reflect.Bool:
		add(func(other reflect.Value) { other.SetBool(!value.Bool()) })
	case reflect.Float64:
		add(func(other reflect.Value) { other.SetFloat(value.Float() + 25) })
	case reflect.Uint8:
		add(func(other reflect.Value) { other.SetUint(value.Uint() + 1) })
	default:
		add(func(other reflect.Value) { other.SetInt(value.Int() + 1) })
	}
	return changed
}

func TestAChangeOfAnyMemberOfAnyOperatorIsOneOfMeaning(t *testing.T) {
	m, types := original.corrected, map[string]bool{}
	trees := everyOperator(m)
	for i, tree := range trees {
		others := slices.Delete(slices.Clone(trees), i, i+1)
		for _, changed := range eachChange(m, reflect.ValueOf(tree), types) {
			others = append(others, changed.Interface().(rule.Expr))
		}
		for _, other := range others {
			if new(comparison).equivalent(tree, other) {
				t.Errorf("%s is taken for %s", rule.Key(other), rule.Key(tree))
			}
		}
	}
	sources, err := filepath.Glob(filepath.Join(testenv.Root(t), "internal", "rule", "*.go"))
	if err != nil || sources == nil {
		t.Fatalf("no source of package rule: %v", err)
	}
	for _, source := range sources {
		for _, match := range regexp.MustCompile(`func \((\w+)\) operator\(\)`).FindAllSubmatch(must(os.ReadFile(source)), -1) {
			if !types[string(match[1])] {
				t.Errorf("everyOperator lacks %s among %v", match[1], slices.Sorted(maps.Keys(types)))
			}
		}
	}
}

func TestTreesThatPrintAlikeStillDiffer(t *testing.T) {
	call := func(count int) rule.Expr {
		return rule.Not{Expr: rule.Call{Func: "Check", Arguments: []rule.Argument{{Name: "km", Kind: rule.NumberArgument, Symbols: make([]string, count)}}}}
	}
	if details := new(comparison).differences(call(1), call(2), requirement); details == nil {
		t.Error("no difference is reported")
	}
}

func TestAnotherStepIsAChangeOfMeaning(t *testing.T) {
	multiple := func(step string) *Edition {
		return edited(t, edit{power, powerRule, "value must be a multiple of " + step + " (W)"})
	}
	if got, want := entries(Compare(multiple("25"), multiple("50"))), []string{"1670/2 changed: step 25 -> 50"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

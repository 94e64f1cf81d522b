package rule

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// The schema of the tests: a notice has groups, and a group has assignments.
var (
	noticeID  = &runtime.Column{Name: "ntc_id", Kind: runtime.KindNumber}
	width     = &runtime.Column{Name: "bdwdth", Kind: runtime.KindNumber}
	frequency = &runtime.Column{Name: "freq_mhz", Kind: runtime.KindNumber, Item: 7, Format: runtime.Format{Numeric: true, Width: 4}}
	power     = &runtime.Column{Name: "power", Kind: runtime.KindNumber, Item: 8}
	symbol    = &runtime.Column{Name: "symbol", Item: 9}
	owner     = &runtime.Column{Name: "owner"}
	date      = &runtime.Column{Name: "d_use", Kind: runtime.KindDate}

	notices     = &runtime.Table{Name: "notice", Title: "notice", Columns: []*runtime.Column{noticeID}}
	groups      = &runtime.Table{Name: "grp", Title: "group", Parent: notices, Columns: []*runtime.Column{width}, Frequency: &frequencies}
	assignments = &runtime.Table{Name: "assgn", Title: "assignment", Parent: groups, Columns: []*runtime.Column{frequency, power, symbol, owner, date}}
	frequencies = runtime.FrequencyColumns{Megahertz: frequency, Unit: symbol, Value: power, WidthKHz: width}
	owners      = &runtime.Reference{Name: "rf_owner", Columns: []*runtime.Column{{Name: "symbol"}, {Name: "owner"}}, Keys: 2}
	schema      = runtime.NewSchema([]*runtime.Table{notices, groups, assignments}, []*runtime.Reference{owners})
	regulations = runtime.NewRegulations(runtime.Regulations{Area: symbol, Areas: []runtime.Area{{Symbol: "A", Regions: runtime.Region2}}})
	appendix    = &Appendix{Number: 4, Bands: []runtime.Band{{Low: 20, High: 30}}}
)

// samples returns a node of every kind, and one for each of its calls. A new kind needs one here.
func samples() []Node {
	isA, positive := OneOf{symbol, []string{"A"}, false}, Compare{Value{power}, Above, Constant(0)}
	both := []*runtime.Column{symbol, owner}
	nodes := []Node{
		All{}, All{isA, positive}, Any{}, Any{isA, positive}, Not{positive}, Not{Provided{symbol}}, If{isA, positive},
		Exists{assignments, positive}, Every{assignments, positive}, Graded{positive, isA, runtime.Fatal},
		Unless{positive, isA}, Counting{isA, positive, symbol, "AB1", "A"}, Known{positive},
		Provided{symbol}, WellFormed{power}, NumberIn{Value{power}, []float64{25}}, ClockTime{frequency},
		Between{Value{power}, Bound{0, false}, Bound{25, true}}, Between{Value{power}, Bound{0, true}, Bound{25, false}},
		MultipleOf{Value{power}, 25}, Compare{Value{symbol}, Equal, Value{owner}},
		isA, OneOf{symbol, []string{"A"}, true}, Printable{symbol}, Prefix{symbol, "AB"}, Length{symbol, []int{3}}, Code{symbol, 3},
		Characters{symbol, 1, 2, 2, "AB"}, Characters{symbol, 1, 3, 1, "1"},
		Lookup{owners, both, false}, Paired{owners, symbol, owner, false}, Paired{owners, symbol, owner, true},
		Unique{both, false, nil}, Unique{both, true, nil}, Unique{both, false, notices}, Unique{both, true, notices},
		UniqueInTable{power}, Uniform{power, nil}, Uniform{power, notices}, Smallest{power},
		InBand{groups, appendix.Bands[0]}, InBands{groups, appendix, ""}, InBands{groups, appendix, "other bands"},
		Call{Func: "Check", Reading: "it is checked by hand", Reads: both, Arguments: []Argument{{Name: "limit", Kind: NumberArgument, Number: 1}}},
		Near{Value{power}, Value{frequency}, 3, false}, Near{Value{power}, Value{frequency}, 5, true},
		Contains{symbol, "B", false}, Contains{symbol, "1", true}, MadeOf{symbol, []string{"A-Z", "1"}}, LengthOf{symbol},
		NecessaryBandwidth{symbol}, InRegion{regulations, symbol, 2},
		Count{assignments, notices}, Summary{CountValues, symbol, "A", groups},
		Compare{Summary{Highest, power, "", groups}, Equal, Value{frequency}},
		Value{power}, Constant(1), Digits{frequency, 2, 3}, LastDigits{frequency, 1}, LastDigits{date, 2},
		Absolute{Value{power}}, Logarithm{20, Value{power}}, Day{2024, 2, 29}, DayOfRun{}, Receipt{date}, ReceiptLimit{},
		Shifted{Value{date}, 0, 1}, Shifted{Value{date}, 1, 0}, Shifted{Value{date}, -12, 0},
	}
	for relation := range numberRelations {
		nodes = append(nodes, Compare{Value{power}, relation, Value{frequency}}, Compare{Value{date}, relation, Day{2024, 2, 29}})
	}
	for function := range functions {
		nodes = append(nodes, Summary{function, power, "", groups})
	}
	for operator := range operations {
		nodes = append(nodes, Arithmetic{Value{power}, operator, Value{frequency}})
	}
	return nodes
}

// sampleRows returns an assignment for each combination of values. Each is the second of its group.
func sampleRows() []*runtime.Row {
	unavailable := runtime.UnavailableCell("no such column")
	numbers := append(numberCells(25, 0, -3, 1260), runtime.Cell{}, runtime.MalformedCell("x"), unavailable)
	symbols := append(symbolCells("A", "AB1", "é"), runtime.Cell{}, unavailable)
	dates := []runtime.Cell{runtime.DateCell(2024, 2, 29), runtime.DateCell(2024, 2, 28), runtime.DateCell(2025, 1, 31), {}}
	listed := runtime.NewReferenceData(owners, "")
	listed.Add(symbolCells("A", "A"))
	inputs := &runtime.Inputs{AsOf: runtime.Day(2026, 1, 15), External: true, References: []*runtime.ReferenceData{listed}}
	var rows []*runtime.Row
	for i := range len(numbers) * len(numbers) * len(symbols) {
		first := append(numberCells(5, 25), append(symbolCells("A", "A"), dates[0])...)
		cells := []runtime.Cell{numbers[i%7], numbers[i/7%7], symbols[i/49], symbols[i%5], dates[i%4]}
		rows = append(rows, &newGroup(inputs, first, cells).Below[0][1])
	}
	return rows
}

func newGroup(inputs *runtime.Inputs, cellsOfRows ...[]runtime.Cell) *runtime.Row {
	notice := &runtime.Row{Table: notices, Cells: numberCells(1), Inputs: inputs, Below: [][]runtime.Row{make([]runtime.Row, 1)}}
	group := &notice.Below[0][0]
	*group = runtime.Row{Table: groups, Cells: numberCells(100), Inputs: inputs, Parent: notice, Below: make([][]runtime.Row, 1)}
	for i, cells := range cellsOfRows {
		group.Below[0] = append(group.Below[0], runtime.Row{Table: assignments, Cells: cells, Inputs: inputs, Parent: group, Index: i})
	}
	return group
}

func TestEveryKindHasASample(t *testing.T) {
	names, _ := filepath.Glob("*.go")
	sampled := lists.Map(samples(), func(node Node) string { return reflect.TypeOf(node).Name() })
	var declared []string
	for _, name := range names {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok && function.Name.Name == "operator" {
				declared = append(declared, function.Recv.List[0].Type.(*ast.Ident).Name)
			}
		}
	}
	slices.Sort(declared)
	slices.Sort(sampled)
	sampled = slices.Compact(sampled)
	listed := slices.Sorted(slices.Values(lists.Map(kinds, func(node Node) string { return reflect.TypeOf(node).Name() })))
	if !slices.Equal(declared, sampled) || !slices.Equal(declared, listed) {
		t.Errorf("the package declares\n%v, kinds.go lists\n%v, and the samples are\n%v", declared, listed, sampled)
	}
}

// The compiler's parseAppendices and the model's Consults have a case for each kind that holds an appendix.
func TestOnlyKnownKindsHoldAnAppendix(t *testing.T) {
	holders := []reflect.Type{reflect.TypeFor[*Appendix](), reflect.TypeFor[[]Argument]()}
	for _, node := range samples() {
		kind := reflect.TypeOf(node)
		if kind.Kind() != reflect.Struct || kind == reflect.TypeFor[InBands]() || kind == reflect.TypeFor[Call]() {
			continue
		}
		for member := range kind.Fields() {
			if slices.Contains(holders, member.Type) {
				t.Errorf("%s holds an appendix: give it a case in parseAppendices and in Consults", kind.Name())
			}
		}
	}
}

func TestEveryEntryIsComplete(t *testing.T) {
	for _, node := range samples() {
		var entry any
		optional := []string{"validate"}
		switch node := node.(type) {
		case Expr:
			entry = node.operator()
		case Operand:
			entry, optional = node.operator(), append(optional, "blank", "inverse", "unit")
		}
		for member, value := range reflect.ValueOf(entry).Elem().Fields() {
			if (value.Kind() == reflect.Func || value.Kind() == reflect.Slice) && value.IsNil() && !slices.Contains(optional, member.Name) {
				t.Errorf("the entry of %T has no %s", node, member.Name)
			}
		}
	}
}

// run carries out a call as the Go compiler would, finding each method by its name.
func run(term Term, env Env) any {
	switch term := term.(type) {
	case Expr:
		return run(CallOf(term), env)
	case Operand:
		return run(OperandCallOf(term), env)
	case MethodCall:
		return runCall(term, env)
	case Selector:
		if term.Name == "Row" {
			return run(term.Of, env)
		}
		return reflect.ValueOf(run(term.Of, env)).FieldByName(term.Name).Interface()
	case RowOf:
		if term.Table == nil {
			return env.ownRow()
		}
		return env.Row(term.Table)
	case Accessor:
		row, index := env.Row(term.Field.Table), term.Field.Index
		return map[runtime.Kind]any{runtime.KindSymbol: row.Symbol(index), runtime.KindNumber: row.Number(index), runtime.KindDate: row.Date(index)}[term.Field.Kind]
	case Search:
		search := map[string]searchFunc{"Any": runtime.AnyRow[rowView], "Every": runtime.EveryRow[rowView]}[term.Quantifier]
		return search(env.Row(term.Table.Parent), term.Table, func(row rowView) runtime.Outcome { return run(term.Expr, env.With(row.Row)).(runtime.Outcome) })
	case Closure:
		return func() runtime.Outcome { return run(term.Expr, env).(runtime.Outcome) }
	case AppendixBands:
		return term.Appendix.Bands
	case CheckCall:
		return env.Eval(term.Call)
	}
	return term
}

var runtimeFunctions = map[string]any{
	"Const": runtime.Const, "CountAs": runtime.CountAs, "Day": runtime.Day, "Exclusive": runtime.Exclusive,
	"Holds": runtime.Holds, "If": runtime.If, "Inclusive": runtime.Inclusive,
}

func runCall(call MethodCall, env Env) any {
	if call.Name == "Spectrum" { // a method of the generated rows
		return runtime.SpectrumOf(run(call.Receiver, env).(*runtime.Row), &frequencies)
	}
	function := reflect.ValueOf(runtimeFunctions[call.Name])
	if call.Receiver != nil {
		function = reflect.ValueOf(run(call.Receiver, env)).MethodByName(call.Name)
	}
	arguments := lists.Map(call.Arguments, func(argument Term) reflect.Value { return reflect.ValueOf(run(argument, env)) })
	return function.Call(arguments)[0].Interface()
}

func TestEvaluationAgreesWithTheGeneratedCall(t *testing.T) {
	rows := sampleRows()
	for _, node := range samples() {
		for _, row := range rows {
			env := At(row)
			var got, want any
			switch node := node.(type) {
			case Expr:
				got, want = env.Eval(node), run(node, env)
			case Operand:
				got, want = env.Value(node), run(Selector{node, "Cell"}, env)
			}
			if got != want {
				t.Errorf("%s on %v evaluates to %v, but its call gives %v", Key(node), row.Cells, got, want)
				break
			}
		}
	}
}

func TestBlanksAgreeWithEvaluation(t *testing.T) {
	inputs := sampleRows()[0].Inputs
	for _, node := range samples() {
		expr, _ := node.(Expr)
		var seen []*runtime.Column
		for _, blank := range Blanks(expr) {
			if blank.Note != "" || slices.Contains(seen, blank.Field) {
				continue
			}
			seen = append(seen, blank.Field)
			cells := append(numberCells(5, 25), append(symbolCells("A", "A"), runtime.DateCell(2024, 2, 29))...)
			cells[blank.Field.Index] = runtime.Cell{}
			if got := At(&newGroup(inputs, cells).Below[0][0]).Eval(expr).Verdict(); got != blank.Verdict {
				t.Errorf("%s has verdict %d without %s, but its entry says %d", Key(expr), got, blank.Field, blank.Verdict)
			}
		}
	}
}

// changed returns another value of the same type.
func changed(value any) any {
	switch value := value.(type) {
	case Operand:
		return Absolute{value}
	case *runtime.Column:
		return date
	case *runtime.Table:
		return &runtime.Table{Name: "other"}
	case *runtime.Reference:
		return &runtime.Reference{Name: "other"}
	case *Appendix:
		return &Appendix{Number: value.Number + 1}
	}
	other := reflect.New(reflect.TypeOf(value)).Elem()
	other.Set(reflect.ValueOf(value))
	first := other
	if other.Kind() == reflect.Struct {
		first = other.Field(0)
	}
	switch {
	case first.CanInt():
		first.SetInt(first.Int() + 1)
	case first.CanUint():
		first.SetUint(first.Uint() - 1)
	case first.CanFloat():
		first.SetFloat(first.Float() + 1)
	case first.Kind() == reflect.Bool:
		first.SetBool(!first.Bool())
	case first.Kind() == reflect.String:
		first.SetString(first.String() + "x")
	default:
		first.SetLen(first.Len() - 1)
	}
	return other.Interface()
}

func TestEveryParameterCountsInEqualityAndInTheOutline(t *testing.T) {
	for _, node := range samples() {
		for _, parameter := range Parameters(node) {
			other := parameter.With(changed(parameter.Value))
			if Key(node) == Key(other) {
				t.Errorf("the key of %T lacks its %s", node, parameter.Name)
			}
			if expr, ok := node.(Expr); ok && reflect.DeepEqual(OutlineOf(expr), OutlineOf(other.(Expr))) {
				t.Errorf("the outline of %T lacks its %s", node, parameter.Name)
			}
		}
	}
}

func TestRewritingLeavesTheOriginal(t *testing.T) {
	original := If{Unique{Fields: []*runtime.Column{symbol, power}}, All{Compare{Absolute{Value{power}}, Below, Constant(1)}, Provided{power}}}
	before := Key(original)
	got := MapFields(original, func(*runtime.Column) *runtime.Column { return frequency })
	if fields := Fields(got); !slices.Equal(fields, []*runtime.Column{frequency}) || Key(original) != before {
		t.Errorf("the copy reads %v, and the original became %s", fields, Key(original))
	}
}

func TestRebindFindsColumnsByName(t *testing.T) {
	newPower := &runtime.Column{Name: "power", Kind: runtime.KindNumber}
	edition := runtime.NewSchema([]*runtime.Table{{Name: "assgn", Columns: []*runtime.Column{newPower}}}, nil)
	if got, ok := Rebind(Not{Provided{power}}, edition); !ok || got != (Not{Provided{newPower}}) {
		t.Errorf("got %s, %v", Key(got), ok)
	}
	if _, ok := Rebind(Provided{symbol}, edition); ok {
		t.Error("a column that the edition lacks was found")
	}
	if _, ok := Rebind(Lookup{Reference: owners}, schema); !ok {
		t.Error("a reference table of the schema was not found")
	}
}

func TestASharedSearchRunsOnceForALargeGroup(t *testing.T) {
	const size = 40
	calls := 0
	counted := Call{Func: "Counted", Check: func(*runtime.Row) runtime.Outcome { calls++; return runtime.Pass() }}
	group := newGroup(nil, slices.Repeat([][]runtime.Cell{make([]runtime.Cell, len(assignments.Columns))}, size)...)
	siblings := &runtime.Table{Name: "emiss", Parent: groups}
	for range size {
		At(&runtime.Row{Table: siblings, Parent: group}).Eval(Every{assignments, counted})
	}
	if calls != size {
		t.Errorf("the search read %d rows, want %d", calls, size)
	}
}

package rule

import (
	"reflect"
	"sync"
)

// kinds has a node of each kind in the table. The parser offers what it expected in this order.
var kinds = []Node{
	Provided{}, WellFormed{}, NumberIn{}, Between{}, MultipleOf{}, ClockTime{}, Compare{}, Near{},
	OneOf{}, Printable{}, Prefix{}, Length{}, Code{}, Characters{}, Contains{}, MadeOf{},
	Lookup{}, Paired{}, Unique{}, UniqueInTable{}, Uniform{}, Smallest{},
	InBand{}, InBands{}, InRegion{}, Call{},
	All{}, Any{}, Not{}, If{}, Exists{}, Every{}, Graded{}, Unless{}, Counting{}, Known{},
	Value{}, Constant(0), Digits{}, LastDigits{}, Arithmetic{}, Absolute{}, Logarithm{}, LengthOf{}, NecessaryBandwidth{},
	Count{}, Summary{}, Day{}, DayOfRun{}, Receipt{}, ReceiptLimit{}, Shifted{},
}

// language is the forms of all kinds.
type language struct {
	exprs, operands []*Form
	byKind          map[reflect.Type][]*Form
}

// compiledLanguage is made at the first use, since most runs of the validator print no reading.
var compiledLanguage = sync.OnceValue(func() language {
	all := language{byKind: map[reflect.Type][]*Form{}}
	for _, kind := range kinds {
		var own []*Form
		switch kind := kind.(type) {
		case Expr:
			own = kind.operator().formsOf()
			all.exprs = append(all.exprs, own...)
		case Operand:
			own = kind.operator().formsOf()
			all.operands = append(all.operands, own...)
		}
		all.byKind[reflect.TypeOf(kind)] = own
	}
	equalities := equalityForms()
	all.exprs, all.byKind[reflect.TypeFor[equality]()] = append(all.exprs, equalities...), equalities
	return all
})

// Forms returns every form of the language but the lists with "and" and "or".
func Forms() (exprs, operands []*Form) {
	all := compiledLanguage()
	return all.exprs, all.operands
}

// formOf returns the form that prints a node, and the values of its parts. It is nil for a list of several parts.
func formOf(node Node) (*Form, []any) {
	// members has the values of the holes.
	members := node
	all, _ := node.(All)
	if compare, ok := AsEquality(all); ok {
		members = equality{compare.Left, compare.Right}
	} else if list := reflect.ValueOf(node); list.Kind() == reflect.Slice && list.Len() > 0 {
		return nil, nil
	}
	candidates := compiledLanguage().byKind[reflect.TypeOf(members)]
	for i, form := range candidates {
		if values := form.valuesOf(members); i == len(candidates)-1 || form.fits(node, values) {
			return form, values
		}
	}
	panic(reflect.TypeOf(node).Name() + " is not among the kinds")
}

package rule

import (
	"strconv"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Call hands the row to a hand-written check.
type Call struct {
	Func      string `outline:"function"`
	Arguments []Argument
	Reads     []*runtime.Column
	// Reading and Missing say in English what the check does, and what it does with blanks.
	Reading, Missing string   `outline:"-"`
	Consults         []string `outline:"-"`
	// OfText hands it a text item's value in the place of the row.
	OfText bool `outline:"-"`
	// Check runs the check with the arguments. Only the generated trees have it.
	Check runtime.Check `outline:"-"`
}

func (Call) operator() operator { return &callEntry }

var callEntry = predicate[Call]{
	call: func(n Call) Term { return CheckCall{n} },
	eval: func(n Call, env Env) runtime.Outcome {
		if n.Check == nil {
			return runtime.NotChecked("the check " + n.Func + " is hand-written")
		}
		return n.Check(env.ownRow())
	},
	english:    say[Call]("{.}"),
	message:    func(n Call, _ describer) clause.Clause { return clause.Is(clause.Plain, clause.Value{}, n.Reading) },
	blank:      func(n Call) []Blank { return []Blank{{Note: n.BlankNote()}} },
	boundaries: noBoundaries[Call],
	traits:     Traits{Reach: HandWritten},
}

// BlankNote says what the check does with values that are not provided.
func (n Call) BlankNote() string {
	if n.Missing != "" {
		return n.Missing
	}
	names := english.List(lists.Map(n.Reads, FieldName), "and")
	if len(n.Reads) != 1 {
		names = "each of " + names
	}
	return "No finding without a value of the right kind in " + names + "."
}

// ArgumentKind is the type of an argument of a hand-written check.
type ArgumentKind string

// The kinds of argument.
const (
	NumberArgument  ArgumentKind = "number"
	SymbolsArgument ArgumentKind = "symbols"
	LimitsArgument  ArgumentKind = "limits"
	PairsArgument   ArgumentKind = "pairs"
)

// Argument is a value that a bound sentence hands to its check.
type Argument struct {
	Name     string
	Kind     ArgumentKind
	Number   float64
	Symbols  []string
	Appendix *Appendix
}

// String returns the argument as a reading shows it.
func (a Argument) String() string {
	switch a.Kind {
	case NumberArgument:
		return runtime.FormatNumber(a.Number)
	case SymbolsArgument:
		return english.List(lists.Map(a.Symbols, strconv.Quote), "or")
	default:
		return a.Appendix.Name()
	}
}

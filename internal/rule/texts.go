package rule

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// LengthOf is the number of a symbol's characters.
type LengthOf struct{ Field *runtime.Column }

func (LengthOf) operator() operandOperator { return &lengthOfEntry }

// longestExample bounds the symbols that are made to have a length.
const longestExample = 1000

var lengthOfEntry = operand[LengthOf]{
	kind:    isNumber[LengthOf],
	call:    func(n LengthOf) Term { return method(Value(n), "Length") },
	eval:    func(n LengthOf, env Env) runtime.Cell { return env.symbol(n.Field).Length().Cell },
	english: say[LengthOf]("the length of {Field:symbol}"),
	message: func(n LengthOf, d describer) clause.Value {
		return d.calculated(n, "the number of characters in "+d.field(n.Field).InCalculation())
	},
	inverse: func(_ LengthOf, wanted float64, current runtime.Cell) runtime.Cell {
		return runtime.SymbolCell(resized(current, int(min(max(wanted, 0), longestExample))))
	},
}

// NecessaryBandwidth is the bandwidth in kHz that an emission designator starts with.
type NecessaryBandwidth struct{ Field *runtime.Column }

func (NecessaryBandwidth) operator() operandOperator { return &necessaryBandwidthEntry }

var necessaryBandwidthEntry = operand[NecessaryBandwidth]{
	kind:    isNumber[NecessaryBandwidth],
	call:    func(n NecessaryBandwidth) Term { return method(Value(n), "NecessaryBandwidth") },
	eval:    func(n NecessaryBandwidth, env Env) runtime.Cell { return env.symbol(n.Field).NecessaryBandwidth().Cell },
	english: say[NecessaryBandwidth]("the necessary bandwidth in {Field:symbol}"),
	unit:    func(NecessaryBandwidth) string { return "kHz" },
	message: func(n NecessaryBandwidth, d describer) clause.Value {
		return d.calculated(n, "the necessary bandwidth in "+d.field(n.Field).InCalculation())
	},
}

// Contains is met by a symbol that has Text in it.
type Contains struct {
	Field *runtime.Column
	Text  string
	// AtEnd allows the text only as the symbol's end.
	AtEnd bool `outline:"at the end,omitzero"`
}

func (Contains) operator() operator { return &containsEntry }

var containsEntry = predicate[Contains]{
	call: func(n Contains) Term {
		return method(Value{n.Field}, english.Choose(n.AtEnd, "EndsWith", "Contains"), n.Text)
	},
	eval: func(n Contains, env Env) runtime.Outcome {
		if n.AtEnd {
			return env.symbol(n.Field).EndsWith(n.Text)
		}
		return env.symbol(n.Field).Contains(n.Text)
	},
	english: forms[Contains]{
		{pattern: "{Field:symbol} <contains> {Text}"},
		{pattern: "{Field:symbol} <ends> with {Text}", fill: func(n *Contains) { n.AtEnd = true }},
	},
	message: func(n Contains, d describer) clause.Clause {
		part := cmp.Or(characterNames[n.Text], clause.Quote(n.Text))
		if n.AtEnd {
			return clause.Is(clause.Plain, d.field(n.Field), "a text that ends with "+part)
		}
		return clause.Clause{Subject: d.field(n.Field), Complement: func(negated bool) clause.Complement {
			return clause.Complement{Text: english.Choose(negated, "written without ", "written with ") + part}
		}}
	},
	blank: notMet[Contains],
	boundaries: func(n Contains, _ Env, current runtime.Cell) []runtime.Cell {
		without := strings.ReplaceAll(current.String(), n.Text, "")
		return symbolCells(without+n.Text, without+n.Text+"A", without)
	},
}

// characterNames holds what a message calls the characters that are hard to see in quotation marks.
var characterNames = map[string]string{" ": "a space", "-": "a hyphen"}

// MadeOf is met by a symbol whose every character is in one of the sets. A set is a range, as "A-Z", or lists its characters.
type MadeOf struct {
	Field *runtime.Column
	Sets  []string
}

func (MadeOf) operator() operator { return &madeOfEntry }

var madeOfEntry = predicate[MadeOf]{
	call:    func(n MadeOf) Term { return method(Value{n.Field}, "MadeOf", terms(n.Sets)...) },
	eval:    func(n MadeOf, env Env) runtime.Outcome { return env.symbol(n.Field).MadeOf(n.Sets...) },
	english: say[MadeOf]("{Field:symbol} <is> made only of the characters {Sets}"),
	validate: func(n MadeOf) error {
		return require(!slices.ContainsFunc(n.Sets, isUnclearSet), `write each range by itself and in rising order, and a hyphen by itself: "A-Z", "0-9" or "-"`)
	},
	message: func(n MadeOf, d describer) clause.Clause {
		field := d.field(n.Field)
		names := lists.Map(n.Sets, func(set string) string { return cmp.Or(setNames[set], clause.Quote(set)) })
		c := clause.Is(clause.Plain, field, "made only of "+english.List(names, "and"))
		inCapitals := runtime.Symbol{Cell: runtime.SymbolCell(strings.ToUpper(field.Current().String()))}
		c.CaseMatters = field.HasLowerCase() && inCapitals.MadeOf(n.Sets...).Met()
		return c
	},
	blank: noFinding[MadeOf],
	boundaries: func(n MadeOf, _ Env, current runtime.Cell) []runtime.Cell {
		var texts []string
		for _, set := range n.Sets {
			first := string([]rune(set)[:1])
			texts = append(texts, first, current.String()+first+current.String())
		}
		return symbolCells(append(texts, current.String()+"É", current.String()+"0")...)
	},
	traits: Traits{CaseSensitive: true},
}

// setNames holds what a message calls the usual sets.
var setNames = map[string]string{"A-Z": "capital letters", "a-z": "small letters", "0-9": "digits", " ": "spaces", "-": "hyphens"}

// isUnclearSet is true of "A-Z0-9", which would list six characters, of "Z-A", which has none, and of "A-z",
// which has marks such as "[" among its letters.
func isUnclearSet(set string) bool {
	characters := []rune(set)
	isRange := len(characters) == 3 && characters[1] == '-' && characters[0] < characters[2] && !mixesClasses(characters[0], characters[2])
	return set == "" || set != "-" && strings.Contains(set, "-") && !isRange
}

// mixesClasses reports whether a range runs from a digit to a letter, or from a capital to a small letter.
func mixesClasses(low, high rune) bool {
	return unicode.IsDigit(low) && unicode.IsLetter(high) || unicode.IsUpper(low) && unicode.IsLower(high)
}

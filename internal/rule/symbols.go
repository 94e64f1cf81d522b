package rule

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// OneOf is met by a symbol in a list, which may allow a blank.
type OneOf struct {
	Field   *runtime.Column
	Symbols []string
	OrBlank bool `outline:"blank allowed"`
}

func (OneOf) operator() operator { return &oneOfEntry }

var oneOfEntry = predicate[OneOf]{
	call: func(n OneOf) Term {
		listed := method(Value{n.Field}, "Is", terms(n.Symbols)...)
		if n.OrBlank {
			return method(listed, "Or", Not{Provided{n.Field}})
		}
		return listed
	},
	eval: func(n OneOf, env Env) runtime.Outcome {
		listed := env.symbol(n.Field).Is(n.Symbols...)
		if n.OrBlank {
			return listed.Or(env.Cell(n.Field).NotProvided())
		}
		return listed
	},
	english: forms[OneOf]{
		{pattern: "{Field:symbol} <is> {Symbols}"},
		{pattern: "{Field:symbol} <is> blank or {Symbols}", fill: func(n *OneOf) { n.OrBlank = true }},
	},
	message:    func(n OneOf, d describer) clause.Clause { return clause.OneOf(d.field(n.Field), n.Symbols, n.OrBlank) },
	blank:      func(n OneOf) []Blank { return []Blank{{Field: n.Field, Verdict: runtime.Holds(n.OrBlank).Verdict()}} },
	boundaries: func(n OneOf, _ Env, _ runtime.Cell) []runtime.Cell { return symbolCells(n.Symbols...) },
	traits:     Traits{Exact: true, CaseSensitive: true},
}

// Printable is met by a symbol of printable ASCII.
type Printable struct{ Field *runtime.Column }

func (Printable) operator() operator { return &printableEntry }

var printableEntry = predicate[Printable]{
	call:    func(n Printable) Term { return method(Value(n), "Printable") },
	eval:    func(n Printable, env Env) runtime.Outcome { return env.symbol(n.Field).Printable() },
	english: say[Printable]("{Field:symbol} <is> a symbol of printable ASCII characters"),
	message: func(n Printable, d describer) clause.Clause {
		return clause.Is(clause.Plain, d.field(n.Field), "written in printable ASCII characters, with no accents")
	},
	blank: notMet[Printable],
	boundaries: func(_ Printable, _ Env, current runtime.Cell) []runtime.Cell {
		changed := []rune(resized(current, max(len(current.String()), 1)))
		changed[0] = 'É'
		return symbolCells(string(changed))
	},
}

// Prefix is met by a symbol that starts with Text.
type Prefix struct {
	Field *runtime.Column
	Text  string `outline:"start"`
}

func (Prefix) operator() operator { return &prefixEntry }

var prefixEntry = predicate[Prefix]{
	call:    func(n Prefix) Term { return method(Value{n.Field}, "StartsWith", n.Text) },
	eval:    func(n Prefix, env Env) runtime.Outcome { return env.symbol(n.Field).StartsWith(n.Text) },
	english: say[Prefix]("{Field:symbol} <starts> with {Text}"),
	message: func(n Prefix, d describer) clause.Clause {
		return clause.Is(clause.Plain, d.field(n.Field), "a text that starts with "+clause.Quote(n.Text))
	},
	blank: notMet[Prefix],
	boundaries: func(n Prefix, _ Env, current runtime.Cell) []runtime.Cell {
		return symbolCells(n.Text + strings.TrimPrefix(current.String(), n.Text))
	},
}

// Length is met by a symbol that has one of the lengths.
type Length struct {
	Field   *runtime.Column
	Lengths []int
}

func (Length) operator() operator { return &lengthEntry }

var lengthEntry = predicate[Length]{
	call:    func(n Length) Term { return method(Value{n.Field}, "HasLength", terms(n.Lengths)...) },
	eval:    func(n Length, env Env) runtime.Outcome { return env.symbol(n.Field).HasLength(n.Lengths...) },
	english: say[Length]("{Field:symbol} <is> of length {Lengths}"),
	message: func(n Length, d describer) clause.Clause {
		unit := english.Choose(slices.Equal(n.Lengths, []int{1}), " character long", " characters long")
		return clause.Is(clause.Plain, d.field(n.Field), english.List(lists.Map(n.Lengths, english.Number), "or")+unit)
	},
	blank: noFinding[Length],
	boundaries: func(n Length, _ Env, current runtime.Cell) []runtime.Cell {
		var texts []string
		for _, length := range n.Lengths {
			texts = append(texts, resized(current, length), resized(current, length+1), resized(current, length-1))
		}
		return symbolCells(texts...)
	},
}

// Code is met by exactly Length characters of A-Z, 0-9 and "-".
type Code struct {
	Field  *runtime.Column
	Length int
}

func (Code) operator() operator { return &codeEntry }

var codeEntry = predicate[Code]{
	call:    func(n Code) Term { return method(Value{n.Field}, "IsCode", n.Length) },
	eval:    func(n Code, env Env) runtime.Outcome { return env.symbol(n.Field).IsCode(n.Length) },
	english: say[Code](`{Field:symbol} <is> exactly {Length} characters of A-Z, 0-9 and "-"`),
	message: func(n Code, d describer) clause.Clause {
		length := english.Count(n.Length, "character")
		return clause.Is(clause.Form, d.field(n.Field), "exactly "+length+" long, and made of capital letters, digits and hyphens")
	},
	blank: noFinding[Code],
	boundaries: func(n Code, _ Env, current runtime.Cell) []runtime.Cell {
		return symbolCells(resized(current, n.Length), resized(current, n.Length-1), resized(current, n.Length+1))
	},
	traits: Traits{CaseSensitive: true},
}

// Characters is met when exactly Count of the characters From to To are in Set.
type Characters struct {
	Field           *runtime.Column
	From, To, Count int
	Set             string `outline:"characters"`
}

func (Characters) operator() operator { return &charactersEntry }

var charactersEntry = predicate[Characters]{
	call: func(n Characters) Term {
		if n.Count == n.To-n.From+1 {
			return method(Value{n.Field}, "CharactersIn", n.From, n.To, n.Set)
		}
		return method(Value{n.Field}, "CountIn", n.From, n.To, n.Set, n.Count)
	},
	eval: func(n Characters, env Env) runtime.Outcome {
		return env.symbol(n.Field).CountIn(n.From, n.To, n.Set, n.Count)
	},
	english: forms[Characters]{
		{pattern: "{Field:symbol} <has> {Set:characters} in position {From}", fill: func(n *Characters) { n.To, n.Count = n.From, 1 }},
		{pattern: "{Field:symbol} <has> {Set:characters} in each of positions {From} to {To}", fill: func(n *Characters) { n.Count = n.To - n.From + 1 }},
		{pattern: "{Field:symbol} <has> {Set:characters} in exactly {Count} of positions {From} to {To}"},
	},
	validate: func(n Characters) error { return validatePositions(n.From, n.To) },
	message:  Characters.clause,
	blank:    noFinding[Characters],
	boundaries: func(n Characters, _ Env, current runtime.Cell) []runtime.Cell {
		var texts []string
		for at := n.From - 1; at < n.To; at++ {
			for _, character := range n.Set + "Z0" {
				changed := []rune(resized(current, max(len(current.String()), n.To)))
				changed[at] = character
				texts = append(texts, string(changed))
			}
		}
		return symbolCells(texts...)
	},
	traits: Traits{CaseSensitive: true},
}

func (n Characters) clause(d describer) clause.Clause {
	var allowed []string
	set := n.Set
	for _, run := range []struct{ digits, name string }{{"0123456789", "a digit"}, {"123456789", "a digit from 1 to 9"}} {
		if strings.Contains(set, run.digits) {
			set, allowed = strings.Replace(set, run.digits, "", 1), append(allowed, run.name)
		}
	}
	for _, character := range set {
		allowed = append(allowed, english.Choose(character == '-', "a hyphen", string(character)))
	}
	field := d.field(n.Field)
	subject := clause.Value{Description: n.positions() + " of " + field.Name(), Aside: field.ValueAside(), Inputs: field.Inputs}
	c := clause.Is(clause.Plain, subject, english.List(allowed, "or"))
	c.CaseMatters = field.HasLowerCase()
	return c
}

// positions returns "each of characters 1 to 3".
func (n Characters) positions() string {
	switch {
	case n.From == n.To && n.Count == 1:
		return fmt.Sprintf("character %d", n.From)
	case n.Count == n.To-n.From+1:
		return fmt.Sprintf("each of characters %d to %d", n.From, n.To)
	}
	return fmt.Sprintf("exactly %s of characters %d to %d", english.Number(n.Count), n.From, n.To)
}

func validatePositions(from, to int) error {
	return require(1 <= from && from <= to, "positions count from 1, and the lower comes first")
}

// resized cuts a symbol to a length, or pads it with letters.
func resized(symbol runtime.Cell, length int) string {
	length = max(length, 0)
	return string([]rune(symbol.String() + strings.Repeat("A", length))[:length])
}

package rule

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/english"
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
	english: func(n OneOf, p printer) (string, string) {
		choices := each(n.Symbols, quote)
		if n.OrBlank {
			choices = append(choices, "blank")
		}
		return p.field(n.Field), english.List(choices, "or")
	},
	blank:      func(n OneOf) []Blank { return []Blank{{Field: n.Field, Verdict: runtime.Holds(n.OrBlank).Verdict()}} },
	boundaries: func(n OneOf, _ Env, _ runtime.Cell) []runtime.Cell { return symbolCells(n.Symbols...) },
	traits:     Traits{Exact: true, CaseSensitive: true},
}

// Printable is met by a symbol of printable ASCII.
type Printable struct{ Field *runtime.Column }

func (Printable) operator() operator { return &printableEntry }

var printableEntry = predicate[Printable]{
	call: func(n Printable) Term { return method(Value(n), "Printable") },
	eval: func(n Printable, env Env) runtime.Outcome { return env.symbol(n.Field).Printable() },
	english: func(n Printable, p printer) (string, string) {
		return p.field(n.Field), "a symbol of printable ASCII characters"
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
	call: func(n Prefix) Term { return method(Value{n.Field}, "StartsWith", n.Text) },
	eval: func(n Prefix, env Env) runtime.Outcome { return env.symbol(n.Field).StartsWith(n.Text) },
	english: func(n Prefix, p printer) (string, string) {
		return p.field(n.Field), fmt.Sprintf("a symbol that starts with %q", n.Text)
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
	call: func(n Length) Term { return method(Value{n.Field}, "HasLength", terms(n.Lengths)...) },
	eval: func(n Length, env Env) runtime.Outcome { return env.symbol(n.Field).HasLength(n.Lengths...) },
	english: func(n Length, p printer) (string, string) {
		return p.field(n.Field), "of length " + english.List(each(n.Lengths, strconv.Itoa), "or")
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
	call: func(n Code) Term { return method(Value{n.Field}, "IsCode", n.Length) },
	eval: func(n Code, env Env) runtime.Outcome { return env.symbol(n.Field).IsCode(n.Length) },
	english: func(n Code, p printer) (string, string) {
		return p.field(n.Field), fmt.Sprintf(`exactly %d characters of A-Z, 0-9 and "-"`, n.Length)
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
	english: func(n Characters, p printer) (string, string) {
		part := fmt.Sprintf("exactly %d of characters %d to %d", n.Count, n.From, n.To)
		if n.From == n.To && n.Count == 1 {
			part = fmt.Sprintf("character %d", n.From)
		} else if n.Count == n.To-n.From+1 {
			part = fmt.Sprintf("each of characters %d to %d", n.From, n.To)
		}
		return part + " of " + p.field(n.Field), "one of " + strings.Join(strings.Split(n.Set, ""), " ")
	},
	blank: noFinding[Characters],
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

// resized cuts a symbol to a length, or pads it with letters.
func resized(symbol runtime.Cell, length int) string {
	length = max(length, 0)
	return string([]rune(symbol.String() + strings.Repeat("A", length))[:length])
}

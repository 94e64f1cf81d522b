// Package clause holds what a predicate says about a filing, in parts from which a message is put together.
// Each operator of package rule makes its own Clause or Value, and package message joins them.
package clause

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// Clause is what one predicate says of its subject.
type Clause struct {
	Kind    Kind
	Subject Value
	// Others are the other operands that the predicate reads.
	Others []Value
	// Complement completes "the subject is", for the predicate or for its negation.
	Complement func(negated bool) Complement
	// Complaint is the whole message for a failure under no condition, where "must be" would read badly. It may be nil.
	Complaint func() string
	// Origin says where a limit in the complement comes from, or is "".
	Origin string
	// Symbols and OrBlank are what a Choice allows.
	Symbols []string
	OrBlank bool
	// Uses, if set, replaces the complement: "the group uses the band 1 to 2 MHz".
	Uses string
	// CaseMatters is set if the letter case of the subject's value may be why the predicate fails.
	CaseMatters bool
}

// Kind tells a message how it may use a clause.
type Kind uint8

// The kinds.
const (
	// Plain suits any predicate. A message adds the note of its outcome.
	Plain Kind = iota
	// Presence asks for any value.
	Presence
	// Form asks for a well-formed value. That it is met is never given as a reason.
	Form
	// Choice asks for one of a few symbols.
	Choice
	// NumberChoice asks for one of a few numbers.
	NumberChoice
	// Limit compares a value with a limit.
	Limit
)

// Complement is what follows "is" or "must be".
type Complement struct {
	Negative bool
	Text     string
}

// String returns "not given" for the negative "given".
func (c Complement) String() string { return english.Choose(c.Negative, "not ", "") + c.Text }

// Is returns the clause "the subject is text", whose negation is "the subject is not text".
func Is(kind Kind, subject Value, text string) Clause {
	return Clause{Kind: kind, Subject: subject, Complement: func(negated bool) Complement { return Complement{negated, text} }}
}

// OneOf returns the Choice of a field among the symbols.
func OneOf(field Value, symbols []string, orBlank bool) Clause {
	return Clause{
		Kind: Choice, Subject: field, Symbols: symbols, OrBlank: orBlank,
		CaseMatters: slices.Contains(symbols, strings.ToUpper(field.Current().String())),
		Complement: func(negated bool) Complement {
			return Complement{negated, ListSymbols(field.Column, symbols, orBlank)}
		},
	}
}

// ListSymbols returns "E (transmitting) or R (receiving)". It leaves out the meanings if the list is long, or if they
// do not tell the symbols apart.
func ListSymbols(column *runtime.Column, symbols []string, orBlank bool) string {
	const mostWithMeanings = 5
	var meanings, explained []string
	for _, symbol := range symbols {
		if meaning := column.Means(symbol); meaning != "" && !slices.Contains(meanings, meaning) {
			meanings = append(meanings, meaning)
			explained = append(explained, symbol+" ("+meaning+")")
		}
	}
	if len(explained) == len(symbols) && len(symbols) <= mostWithMeanings {
		symbols = explained
	}
	if orBlank {
		symbols = append(slices.Clip(symbols), "blank")
	}
	return english.List(symbols, "or")
}

// Reads reports whether one of the clause's operands comes from the column.
func (c Clause) Reads(column *runtime.Column) bool {
	reads := func(operand Value) bool { return slices.Contains(operand.Inputs, column) }
	return reads(c.Subject) || slices.ContainsFunc(c.Others, reads)
}

// RowNames names rows as a filer knows them. It is passed in because it needs the generated tables.
type RowNames struct {
	// Name returns "assignment 6.2 GHz", and Values only "6.2 GHz".
	Name, Values func(*runtime.Row) string
}

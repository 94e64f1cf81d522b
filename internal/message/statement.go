package message

import (
	"slices"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
)

// statement is what a message says of one fault.
type statement struct {
	// main says what is wrong or what to do, and any reasons say why.
	main    string
	reasons []string
	// further holds any more sentences, without their full stops.
	further []string
}

// sentences returns the statement as text.
func (s statement) sentences() string {
	text := s.main + english.Choose(len(s.reasons) == 0, "", ": "+english.Clauses(s.reasons))
	for _, sentence := range s.further {
		text += ". " + sentence
	}
	return clause.Sentence(text)
}

// because returns a statement whose reason is the conditions that were met.
func because(main string, reasons []node) statement {
	return statement{main: main, reasons: facts(reasons)}
}

func (s statement) followedBy(sentence string) statement {
	s.further = append(slices.Clip(s.further), sentence)
	return s
}

// followedByReasons adds the conditions that were met, in a sentence of their own.
func (s statement) followedByReasons(reasons []node) statement {
	if why := facts(reasons); len(why) > 0 {
		return s.followedBy("The rule applies because " + english.Clauses(why))
	}
	return s
}

func facts(reasons []node) []string {
	// That a blank is not some symbol is worth saying only if there is no better reason.
	better := slices.DeleteFunc(slices.Clone(reasons), func(reason node) bool { return reason.excludesSymbols() && reason.subjectIsBlank() })
	if len(better) > 0 {
		reasons = better
	}
	return distinct(lists.Map(reasons, node.fact))
}

// merge makes one statement of several that all ask for the same thing, or all give the same reason.
func merge(statements []statement) []statement {
	if len(statements) < 2 || !allOf(statements, func(s statement) bool { return len(s.reasons) > 0 && s.further == nil }) {
		return statements
	}
	mains := distinct(lists.Map(statements, func(s statement) string { return s.main }))
	if len(mains) != 1 && !allOf(statements, func(s statement) bool { return slices.Equal(s.reasons, statements[0].reasons) }) {
		return statements
	}
	reasons := slices.Concat(lists.Map(statements, func(s statement) []string { return s.reasons })...)
	return []statement{{main: english.Clauses(mains), reasons: distinct(reasons)}}
}

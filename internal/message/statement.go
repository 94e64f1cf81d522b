package message

import (
	"slices"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
)

// statement is what a message says of one fault.
type statement struct {
	// main says what is wrong or what to do, and reason why. The reason may be "".
	main, reason string
	// further holds any more sentences, without their full stops.
	further []string
}

// sentences returns the statement as text.
func (s statement) sentences() string {
	text := s.main + english.Choose(s.reason == "", "", ": "+s.reason)
	for _, sentence := range s.further {
		text += ". " + sentence
	}
	return clause.Sentence(text)
}

// because returns a statement whose reason is the conditions that were met.
func because(main string, reasons []node) statement {
	return statement{main: main, reason: facts(reasons)}
}

func (s statement) followedBy(sentence string) statement {
	s.further = append(slices.Clip(s.further), sentence)
	return s
}

// followedByReasons adds the conditions that were met, in a sentence of their own.
func (s statement) followedByReasons(reasons []node) statement {
	if why := facts(reasons); why != "" {
		return s.followedBy("The rule applies because " + why)
	}
	return s
}

func facts(reasons []node) string {
	// That a blank is not some symbol is worth saying only if there is no better reason.
	better := slices.DeleteFunc(slices.Clone(reasons), func(reason node) bool { return reason.excludesSymbols() && reason.subjectIsBlank() })
	if len(better) > 0 {
		reasons = better
	}
	return english.Clauses(distinct(lists.Map(reasons, node.fact)))
}

// merge makes one statement of several that all ask for the same thing, or all give the same reason.
func merge(statements []statement) []statement {
	if !allOf(statements, func(s statement) bool { return s.reason != "" && s.further == nil }) {
		return statements
	}
	mains := distinct(lists.Map(statements, func(s statement) string { return s.main }))
	reasons := distinct(lists.Map(statements, func(s statement) string { return s.reason }))
	if len(mains) != 1 && len(reasons) != 1 {
		return statements
	}
	return []statement{{main: english.Clauses(mains), reason: english.Clauses(reasons)}}
}

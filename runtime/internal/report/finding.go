package report

import (
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// Kind is the class under which reports list a finding. The gravest has the lowest value.
type Kind uint8

// The kinds of finding, and their number.
const (
	Fatal Kind = iota
	Warning
	Advice
	Accepted
	Kinds
)

func (k Kind) String() string {
	return [Kinds]string{Fatal: "fatal", Warning: "warning", Advice: "advice", Accepted: "accepted"}[k]
}

// KindOf tells a finding's kind.
func KindOf(f *engine.Finding) Kind {
	switch {
	case f.Accepted != "":
		return Accepted
	case f.Severity == runtime.Fatal:
		return Fatal
	case f.Rule.Advice:
		return Advice
	}
	return Warning
}

// Counts is a number of findings. Fatal and Warnings are the open ones, and Advice counts a part of Warnings.
type Counts struct{ Fatal, Warnings, Advice, Accepted int }

// Add counts a finding.
func (c *Counts) Add(f *engine.Finding) {
	switch KindOf(f) {
	case Accepted:
		c.Accepted++
	case Fatal:
		c.Fatal++
	case Advice:
		c.Advice++
		c.Warnings++
	default:
		c.Warnings++
	}
}

// Total counts the accepted findings too.
func (c Counts) Total() int { return c.Fatal + c.Warnings + c.Accepted }

// SeverityWord is "fatal" or "warning".
func SeverityWord(severity runtime.Severity) string {
	if severity == runtime.Fatal {
		return "fatal"
	}
	return "warning"
}

// Marks is what follows a finding that is inherited, unconfirmed, BR-internal, or not BR's.
func Marks(f *engine.Finding) string {
	marks := InheritedMark(f) + UnconfirmedMark(f)
	if f.Internal {
		marks += " [BR-internal]"
	}
	if f.Rule.Advice {
		marks += " [srsval's own advice, not a rule of BR]"
	}
	return marks
}

// InheritedMark is what follows the place or the message of a finding on something inherited.
func InheritedMark(f *engine.Finding) string {
	if f.Inherited {
		return " [inherited from the target]"
	}
	return ""
}

// UnconfirmedMark is what follows a finding of a rule whose reading no maintainer has confirmed.
func UnconfirmedMark(f *engine.Finding) string {
	if f.Rule.Unconfirmed {
		return " [unconfirmed reading]"
	}
	return ""
}

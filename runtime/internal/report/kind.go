package report

import (
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// Kind is what a finding asks of its reader. The gravest is the least.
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

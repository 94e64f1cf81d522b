// Package reason lists the kinds of reason why a rule is not checked. Each has its text, its sentence
// for a filer, and the kind of thing that would let the rule be checked.
package reason

import (
	"iter"
	"maps"
	"os"

	"github.com/srsval/srsval/runtime"
)

// Facts is what a reason is about.
type Facts = runtime.ReasonFacts

// Kind is a kind of reason. Its Text and its Why are templates, in which $table, $column, $source, $detail and $cause
// are replaced by the facts.
type Kind struct {
	Name runtime.ReasonKind
	// Text is the reason as jsonl and the Go API give it. It is "" for a kind whose reasons package runtime makes.
	Text string
	// Why is the sentence for a filer. $text is replaced by the reason's text, where that is plain enough.
	Why  string
	Need Need
}

var kinds = map[runtime.ReasonKind]*Kind{}

func define(name runtime.ReasonKind, need Need, text, why string) *Kind {
	if kinds[name] != nil {
		panic("two kinds of reason are named " + name)
	}
	kinds[name] = &Kind{name, text, why, need}
	return kinds[name]
}

// Kinds returns every kind, in no order.
func Kinds() iter.Seq[*Kind] { return maps.Values(kinds) }

// KindOf returns a reason's kind, which is Other if it has none that is known.
func KindOf(r runtime.Reason) *Kind {
	if kind := kinds[r.Facts().Kind]; kind != nil {
		return kind
	}
	return Other
}

// With returns the reason of this kind that has the facts. It allocates, so a rule keeps a reason that it gives often.
func (k *Kind) With(facts Facts) runtime.Reason {
	facts.Kind = k.Name
	return runtime.NewReason(expand(k.Text, facts, ""), facts)
}

// Reason is With for a kind that has no facts.
func (k *Kind) Reason() runtime.Reason { return k.With(Facts{}) }

// Why returns the reason in a filer's words.
func Why(r runtime.Reason) string { return expand(KindOf(r).Why, r.Facts(), r.String()) }

func expand(template string, facts Facts, text string) string {
	return os.Expand(template, func(name string) string {
		switch name {
		case "table":
			return facts.Table
		case "column":
			return facts.Column
		case "source":
			return facts.Source
		case "detail":
			return facts.Detail
		case "cause":
			return facts.Cause.String()
		case "text":
			return text
		}
		panic("a reason has no fact named " + name)
	})
}

// Need is the kind of thing that would let a rule be checked. Its value is its name in jsonl.
type Need string

// The needs.
const (
	// NeedSRS is the whole SRS, in all its parts.
	NeedSRS Need = "srs"
	// NeedTarget is the SRS too, and a modification that names a notice in it.
	NeedTarget Need = "target"
	// NeedReference is the reference table that the remedy names.
	NeedReference Need = "ref"
	// NeedExport is the filing's table or table.column that the remedy names.
	NeedExport Need = "export"
	// NeedParts is the parts of a database that were not found.
	NeedParts Need = "parts"
	// NeedReadable is a --srs and a --ref of which nothing that may hold data is left out.
	NeedReadable Need = "readable"
	// NeedCorrection is a correction in the filing, which a finding or the reason points at.
	NeedCorrection Need = "correct"
	// NeedRepair is a correction of the value in the SRS that the reason names.
	NeedRepair Need = "repair"
	// NeedNothing means that nothing a user could give would help.
	NeedNothing Need = "nothing"
)

// Needs lists them, starting with what a filer can do most easily.
var Needs = []Need{NeedCorrection, NeedExport, NeedParts, NeedReadable, NeedTarget, NeedSRS, NeedRepair, NeedReference, NeedNothing}

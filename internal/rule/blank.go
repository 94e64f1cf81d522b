package rule

import (
	"slices"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// Blank is what a predicate does when a field is not provided.
type Blank struct {
	Field *runtime.Column
	// Verdict is the predicate's without the field. NoValue gives no finding.
	Verdict runtime.Verdict
	// Note is a sentence for what no verdict can say. With it, Verdict means nothing and Field may be nil.
	Note string
}

// Blanks returns what a predicate does without its fields. The first entry for a field is the one that counts.
func Blanks(expr Expr) []Blank {
	if entry, ok := predicateOf(expr); ok {
		return entry.blanksOf(expr)
	}
	return nil
}

// notMet is for a predicate that is false without the first field of its first operand.
func notMet[T Expr](node T) (blanks []Blank) {
	if fields := cellFields(Operands(node)[0]); fields != nil {
		blanks = []Blank{{Field: fields[0], Verdict: runtime.False}}
	}
	return append(blanks, operandNotes(node)...)
}

// noFinding is for a predicate that needs all its operands.
func noFinding[T Expr](node T) []Blank {
	blanks := operandNotes(node)
	for _, field := range cellFields(node) {
		blanks = append(blanks, Blank{Field: field})
	}
	return blanks
}

// operandNotes returns what the operands under a node say of their own blank fields.
func operandNotes(node Node) []Blank {
	var blanks []Blank
	for _, operand := range Operands(node) {
		blanks = slices.Concat(blanks, operand.operator().blanksOf(operand), operandNotes(operand))
	}
	return blanks
}

// BlankNotes says what an expression does with values that are not provided. Fields whose blanks have the same
// effect share a sentence.
func BlankNotes(expr Expr) []string {
	var notes blankNotes
	notes.collect(expr, "requirement", false)
	return lists.Map(notes.list, blankNote.String)
}

type blankNotes struct {
	list []blankNote
	// described holds the fields that have a note.
	described []*runtime.Column
}

// blankNote is the effect of a blank in any of some fields. Without fields, the effect is a whole sentence.
type blankNote struct {
	fields []*runtime.Column
	effect string
}

func (n blankNote) String() string {
	if n.fields == nil {
		return n.effect
	}
	return "Without " + english.List(lists.Map(n.fields, FieldName), "or") + ", " + n.effect
}

// collect adds the notes on an expression. Its role is "requirement" or "condition".
func (n *blankNotes) collect(expr Expr, role string, negated bool) {
	if inner, ok := Modified(expr); ok {
		n.collect(inner, role, negated)
		return
	}
	switch expr := expr.(type) {
	case Known:
		// An amendment's own text describes its condition.
	case Not:
		n.collect(expr.Expr, role, !negated)
	case If:
		n.collect(expr.Condition, "condition", false)
		n.collect(expr.Then, role, negated)
	default:
		for _, part := range Parts(expr) {
			n.collect(part, role, negated)
		}
		for _, blank := range Blanks(expr) {
			n.add(blank, role, negated)
		}
	}
}

func (n *blankNotes) add(blank Blank, role string, negated bool) {
	var effect string
	switch {
	case blank.Note != "":
		effect = blank.Note
	case slices.Contains(n.described, blank.Field):
		return
	case blank.Verdict == runtime.NoValue:
		effect = "the test of it gives no finding."
	case (blank.Verdict == runtime.True) != negated:
		effect = "the " + role + " on it is met."
	default:
		effect = "the " + role + " on it is not met."
	}
	n.described = append(n.described, blank.Field)
	at := slices.IndexFunc(n.list, func(note blankNote) bool { return note.effect == effect })
	if at < 0 {
		at, n.list = len(n.list), append(n.list, blankNote{effect: effect})
	}
	if blank.Note == "" {
		n.list[at].fields = append(n.list[at].fields, blank.Field)
	}
}

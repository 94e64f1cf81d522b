package runtime

import "fmt"

// Verdict is the result of a predicate. There are four, so that neither a missing value nor a missing
// table can be taken for a pass or a failure.
type Verdict uint8

// The verdicts.
const (
	// NoValue means that an operand has no value. It gives no finding, negated or not.
	NoValue Verdict = iota
	True
	False
	// Unknown means that a table, a column or a filing is not there. It is reported as not checked.
	Unknown
)

// IsOrNoValue reports whether the verdict is the given one, or NoValue.
func (v Verdict) IsOrNoValue(other Verdict) bool { return v == other || v == NoValue }

// Outcome is a verdict and what is known about its cause. Conditions and whole rules both give one.
type Outcome struct {
	// note is a packed Reason if the verdict is Unknown.
	note    string
	witness *Row
	flags   outcomeFlags
}

// outcomeFlags keeps Outcome to three fields, which the compiler holds in registers.
type outcomeFlags struct {
	verdict   Verdict
	severity  Severity
	explained bool
}

// Holds turns a Go condition into an outcome.
func Holds(condition bool) Outcome {
	if condition {
		return Pass()
	}
	return Outcome{flags: outcomeFlags{verdict: False}}
}

// Pass is the outcome of a predicate that is met.
func Pass() Outcome { return Outcome{flags: outcomeFlags{verdict: True}} }

// Skip is the outcome of a predicate that lacks an operand.
func Skip() Outcome { return Outcome{} }

// NotChecked is [Reason.NotChecked] for a reason that is only a text, for which reports know no remedy.
func NotChecked(reason string) Outcome { return textReason(reason).NotChecked() }

// Postponed is the outcome of a pending rule.
func Postponed(why string) Outcome {
	return NewReason("pending: "+why, ReasonFacts{Kind: ReasonPending, Detail: why}).NotChecked()
}

// Fail is a failure that carries the finding's whole message.
func Fail(format string, values ...any) Outcome {
	return Outcome{note: fmt.Sprintf(format, values...), flags: outcomeFlags{verdict: False, explained: true}}
}

// Verdict returns the result.
func (o Outcome) Verdict() Verdict { return o.flags.verdict }

// Met reports whether the verdict is True.
func (o Outcome) Met() bool { return o.flags.verdict == True }

// Reason says why the verdict is Unknown. It is zero for any other.
func (o Outcome) Reason() Reason {
	if o.flags.verdict != Unknown {
		return Reason{}
	}
	return Reason{o.note}
}

// Note is the text of the reason for Unknown, or what a finding should add to the rule's own words.
func (o Outcome) Note() string {
	if o.flags.verdict == Unknown {
		return o.Reason().String()
	}
	return o.note
}

// Explained reports whether Note is a whole message.
func (o Outcome) Explained() bool { return o.flags.explained }

// Witness is another row that the verdict rests on, or nil.
func (o Outcome) Witness() *Row { return o.witness }

// Severity overrides the rule's own unless it is NoSeverity.
func (o Outcome) Severity() Severity { return o.flags.severity }

// Not swaps True and False.
func (o Outcome) Not() Outcome {
	switch o.flags.verdict {
	case True:
		o.flags.verdict = False
	case False:
		o.flags.verdict = True
	case NoValue, Unknown:
	}
	return o
}

// And is False if either side is, and True if both are.
func (o Outcome) And(other Outcome) Outcome { return o.join(other, False) }

// Or is True if either side is, and False if both are.
func (o Outcome) Or(other Outcome) Outcome { return o.join(other, True) }

func (o Outcome) join(other Outcome, decisive Verdict) Outcome {
	switch left, right := o.flags.verdict, other.flags.verdict; {
	case left == decisive:
		return o
	case right == decisive:
		return other
	case left == Unknown:
		return o
	case right == Unknown:
		return other
	case left == NoValue || right == NoValue:
		return Outcome{}
	}
	return o.backedBy(other)
}

// backedBy takes the other outcome's note and witness where this one has none.
func (o Outcome) backedBy(other Outcome) Outcome {
	if o.note == "" {
		o.note = other.note
	}
	if o.witness == nil {
		o.witness = other.witness
	}
	return o
}

// SeverityIf gives a failure another severity when the condition is met.
func (o Outcome) SeverityIf(severity Severity, condition Outcome) Outcome {
	if o.flags.verdict != False {
		return o
	}
	if condition.flags.verdict == Unknown {
		return condition
	}
	if condition.Met() {
		o.flags.severity = severity
	}
	return o
}

// Condition is the first half of If(...).Then(...).
type Condition struct{ outcome Outcome }

// If starts a conditional rule.
func If(condition Outcome) Condition { return Condition{condition} }

// Then fails when the condition is met and the consequent is not. A condition that is not met needs
// nothing, and an unknown one matters only if the consequent could fail.
func (c Condition) Then(consequent Outcome) Outcome {
	if v := consequent.flags.verdict; v == True || v == NoValue {
		return Pass()
	}
	switch c.outcome.flags.verdict {
	case True:
		return consequent.backedBy(c.outcome)
	case Unknown:
		return c.outcome
	default:
		return Pass()
	}
}

package runtime

import (
	"cmp"
	"encoding/binary"
	"strings"
)

// Reason says why something could not be checked: a text for people, and the facts behind it for
// programs. Equal reasons compare equal, and the zero Reason means that there is none.
type Reason struct {
	// packed is a bare text, or factsMark and then the text and the facts, each after its length.
	// As one string, a reason fits where a Cell and an Outcome keep their text, so neither is any larger for it.
	packed string
}

// factsMark is a byte that no UTF-8 text starts with.
const factsMark = "\xff"

// ReasonKind names a kind of reason. It is "" for a reason that is only a text.
type ReasonKind string

// The kinds of reason that this package gives.
const (
	// ReasonArithmetic is a calculation that cannot be made with the filing's values.
	ReasonArithmetic ReasonKind = "arithmetic"
	// ReasonPending is a rule that is not compiled. The Detail says why.
	ReasonPending ReasonKind = "pending"
)

// ReasonFacts is what a reason is about. Each kind uses some of the fields.
type ReasonFacts struct {
	Kind          ReasonKind
	Table, Column string
	// Source names a file or a database.
	Source string
	// Detail is whatever else the text shows, such as a value. It is only ever printed.
	Detail string
	// Cause is the reason that led to this one, if any.
	Cause Reason
}

// NewReason returns the reason with that text and those facts.
func NewReason(text string, facts ReasonFacts) Reason {
	packed := []byte(factsMark)
	for _, field := range [...]string{text, string(facts.Kind), facts.Table, facts.Column, facts.Source, facts.Detail, facts.Cause.packed} {
		packed = append(binary.LittleEndian.AppendUint32(packed, uint32(len(field))), field...)
	}
	return Reason{string(packed)}
}

// textReason returns a reason without facts. It does not allocate, since rules call it for every row.
func textReason(text string) Reason {
	if strings.HasPrefix(text, factsMark) {
		return NewReason(text, ReasonFacts{})
	}
	return Reason{text}
}

// cutField splits packed fields after the first.
func cutField(fields string) (first, rest string) {
	end := 4 + binary.LittleEndian.Uint32([]byte(fields[:4]))
	return fields[4:end], fields[end:]
}

// IsZero reports whether there is no reason.
func (r Reason) IsZero() bool { return r.packed == "" }

// String returns the reason's text, which is "" if there is none.
func (r Reason) String() string {
	text, hasFacts := strings.CutPrefix(r.packed, factsMark)
	if hasFacts {
		text, _ = cutField(text)
	}
	return text
}

// Facts returns what the reason is about.
func (r Reason) Facts() (facts ReasonFacts) {
	fields, hasFacts := strings.CutPrefix(r.packed, factsMark)
	if !hasFacts {
		return facts
	}
	_, fields = cutField(fields)
	for _, field := range [...]*string{(*string)(&facts.Kind), &facts.Table, &facts.Column, &facts.Source, &facts.Detail, &facts.Cause.packed} {
		*field, fields = cutField(fields)
	}
	return facts
}

// Compare orders reasons by their text.
func (r Reason) Compare(other Reason) int {
	return cmp.Or(strings.Compare(r.String(), other.String()), strings.Compare(r.packed, other.packed))
}

// MarshalText returns the reason's text.
func (r Reason) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText makes a reason that is only a text.
func (r *Reason) UnmarshalText(text []byte) error {
	*r = textReason(string(text))
	return nil
}

// NotChecked is the outcome of a predicate that cannot be evaluated for this reason.
func (r Reason) NotChecked() Outcome {
	return Outcome{note: r.packed, flags: outcomeFlags{verdict: Unknown}}
}

// UnavailableCell returns a value that cannot be had for this reason. Every predicate on it is not checked.
func (r Reason) UnavailableCell() Cell { return Cell{text: r.packed, state: unavailable} }

// DroppedCell returns a flag that the source's layout no longer has. It is not provided, and
// whether it has some value is not checked, for this reason.
func (r Reason) DroppedCell() Cell { return Cell{text: r.packed} }

package message

import "github.com/srsval/srsval/internal/english"

// complement is what follows "is" or "must be".
type complement struct {
	negative bool
	text     string
}

// String is "not given" for the negative "given".
func (c complement) String() string { return english.Choose(c.negative, "not ", "") + c.text }

// statement is what a message says of one fault.
type statement struct {
	// demand says what is wrong or what to do, and reason why. The reason may be "".
	demand, reason string
	// sequel has any further sentences, each after a full stop and a space.
	sequel string
}

// String joins the parts, without the last full stop.
func (s statement) String() string {
	return s.demand + english.Choose(s.reason == "", "", ": "+s.reason) + s.sequel
}

// followedBy adds a sentence.
func (s statement) followedBy(sentence string) statement {
	s.sequel += ". " + sentence
	return s
}

// sharing makes one statement of several that ask for the same, or give the same reason.
func sharing(statements []statement) []statement {
	var demands, reasons []string
	for _, next := range statements {
		if next.reason == "" || next.sequel != "" {
			return statements
		}
		demands, reasons = distinct(append(demands, next.demand)), distinct(append(reasons, next.reason))
	}
	if len(demands) != 1 && len(reasons) != 1 {
		return statements
	}
	return []statement{{demand: english.Clauses(demands), reason: english.Clauses(reasons)}}
}

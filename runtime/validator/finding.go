package validator

import "github.com/srsval/srsval/runtime/internal/engine"

// Severity is how much a finding weighs, as the rules document's letter.
type Severity string

// The severities.
const (
	Fatal   Severity = "F"
	Warning Severity = "W"
)

// Finding is one rule failing on one row. Values are text, as a report shows them, because a faulty
// one may hold anything. What does not apply, or was not provided, is "".
type Finding struct {
	// Rule is an item and a rule number, such as "1672/5". A fault of structure that the document
	// has no rule for starts with "db/".
	Rule     string
	Severity Severity
	// Notice is the notice's number, ntc_id.
	Notice                  string
	Station, Administration string
	// Direction is "E" or "R", and Group is grp_id.
	Direction, Beam, Group string
	// Field is "" where a whole row or table is at fault.
	Table, Field string
	// Ap4 is the item's number in Appendix 4 of the Radio Regulations.
	Ap4 string
	// Key identifies the row in its table. For a missing row it identifies the row above.
	Key     []KeyPart
	Value   string
	Message string
	// Inherited marks a row or a value that a modification has from its target.
	Inherited bool
	// TargetCouldSettle marks a warning that is fatal unless the target, which was not at hand, settles it.
	TargetCouldSettle bool
	// Advice marks a warning of srsval's own checks, which are not BR's rules.
	Advice bool
}

// KeyPart is one column of a row's key.
type KeyPart struct {
	Column, Value string
}

func findingsOf(notice *engine.Notice) []Finding {
	findings := make([]Finding, len(notice.Findings))
	for i := range findings {
		found := &notice.Findings[i]
		key := make([]KeyPart, len(found.Key))
		for j, part := range found.Key {
			key[j] = KeyPart{part.Column, part.Value.String()}
		}
		findings[i] = Finding{
			Rule: found.Rule.ID, Severity: Severity(found.Severity.String()),
			Notice: notice.ID.String(), Station: notice.Station, Administration: notice.Administration,
			Direction: found.Direction.String(), Beam: found.Beam.String(), Group: found.Group.String(),
			Table: found.Table.Name, Field: found.Field(), Ap4: found.Ap4(),
			Key: key, Value: found.Value.String(), Message: found.Message, Inherited: found.Inherited, TargetCouldSettle: found.TargetCouldSettle,
			Advice: found.Rule.Advice,
		}
	}
	return findings
}

package validator

import (
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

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
	// Fix is nil unless [Options.Suggest] is set and a fix is known. Findings that one fix clears share it.
	Fix *Fix
	// Source names the file that has the notice, where there are several files or [Options.Each] is set.
	Source string
	// Unconfirmed marks a finding of a rule in [Summary.Unconfirmed].
	Unconfirmed bool
	// Internal marks a finding on what BR adds after receipt, which [Options.External] leaves out.
	Internal bool
	// Accepted is the reason that [Options.Baseline] gives for the finding. It is "" for an open one.
	Accepted string
}

// Fix undoes one slip. It clears findings, and brings no new one, when the notice is validated again.
// It is only offered: the source is never changed.
type Fix struct {
	// Table, Field, Key, Old and Value repeat the change of a fix that has just one. Otherwise they are empty.
	Table, Field string
	Key          []KeyPart
	Old, Value   string
	// Clears counts the findings that go.
	Clears int
	// Message offers the fix in words.
	Message string
	// Changes are to be made together.
	Changes []Change
}

// Change is one changed value of a [Fix].
type Change struct {
	Table, Field string
	// Key identifies the row in its table, as it is filed.
	Key []KeyPart
	// Value is to take the place of Old. It is "" where the field is to be left empty.
	Old, Value string
}

// KeyPart is one column of a row's key.
type KeyPart struct {
	Column, Value string
}

func findingsOf(notice *engine.Notice) []Finding {
	findings := make([]Finding, len(notice.Findings))
	fixes := map[*engine.Fix]*Fix{}
	for i := range findings {
		found := &notice.Findings[i]
		if fix := found.Fix; fix != nil && fixes[fix] == nil {
			fixes[fix] = fixOf(fix)
		}
		findings[i] = Finding{
			Rule: found.Rule.ID, Severity: Severity(found.Severity.String()),
			Notice: notice.ID.String(), Station: notice.Station, Administration: notice.Administration,
			Direction: found.Direction.String(), Beam: found.Beam.String(), Group: found.Group.String(),
			Table: found.Table.Name, Field: found.Field(), Ap4: found.Ap4(),
			Advice: found.Rule.Advice, Unconfirmed: found.Rule.Unconfirmed, Internal: found.Internal, Accepted: found.Accepted,
			Key: keyOf(found.Key), Value: found.Value.String(), Message: found.Message, Inherited: found.Inherited, TargetCouldSettle: found.TargetCouldSettle,
			Fix: fixes[found.Fix], Source: notice.Source,
		}
	}
	return findings
}

func fixOf(found *engine.Fix) *Fix {
	fix := &Fix{Clears: found.Clears, Message: report.FixSentence(found)}
	for _, c := range found.Changes {
		fix.Changes = append(fix.Changes, Change{Table: c.Column.Table.Name, Field: c.Column.Name, Key: keyOf(c.Key), Old: c.Old.String(), Value: c.New.String()})
	}
	if only := fix.Changes[0]; len(fix.Changes) == 1 {
		fix.Table, fix.Field, fix.Key, fix.Old, fix.Value = only.Table, only.Field, only.Key, only.Old, only.Value
	}
	return fix
}

func keyOf(parts []engine.KeyPart) []KeyPart {
	key := make([]KeyPart, len(parts))
	for i, part := range parts {
		key[i] = KeyPart{part.Column, part.Value.String()}
	}
	return key
}

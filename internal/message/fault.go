package message

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// fault is one thing that the filer must correct.
type fault struct {
	// alternatives have all failed. Meeting any one of them would do.
	alternatives []node
	// reasons are the conditions that were met.
	reasons []node
}

// faults returns what makes the node fail, given the reasons why it applies. It is nil if the node does not fail.
func (n node) faults(reasons []node) []fault {
	if n.outcome.Verdict() != runtime.False {
		return nil
	}
	switch n.shape {
	case conjunction:
		return slices.Concat(lists.Map(n.parts, func(part node) []fault { return part.faults(reasons) })...)
	case conditional:
		return n.parts[1].faults(slices.Concat(reasons, n.parts[0].whyMet()))
	case disjunction:
		joined := fault{reasons: reasons}
		for _, part := range n.parts {
			if inner := part.faults(nil); len(inner) == 1 {
				joined = fault{slices.Concat(joined.alternatives, inner[0].alternatives), slices.Concat(joined.reasons, inner[0].reasons)}
			} else {
				joined.alternatives = append(joined.alternatives, part)
			}
		}
		return []fault{joined}
	case every:
		if body, ok := n.example(runtime.False); ok {
			return body.faults(reasons)
		}
	case predicate, exists:
	}
	return []fault{{[]node{n}, reasons}}
}

// whyMet returns the smallest parts that make the node true. It is nil if the node is not met.
func (n node) whyMet() []node {
	if !n.outcome.Met() {
		return nil
	}
	switch n.shape {
	case conjunction:
		return slices.Concat(lists.Map(n.parts, node.whyMet)...)
	case disjunction:
		return whyFirstIsMet(n.parts...)
	case conditional:
		return whyFirstIsMet(n.parts[1], n.parts[0].not())
	case exists:
		body, _ := n.example(runtime.True)
		if reasons := body.whyMet(); reasons != nil {
			return reasons
		}
	case predicate:
		if n.Kind == clause.Form && !n.negated {
			return nil
		}
	case every:
	}
	return []node{n}
}

func whyFirstIsMet(alternatives ...node) []node {
	for _, alternative := range alternatives {
		if alternative.outcome.Met() {
			return alternative.whyMet()
		}
	}
	return nil
}

// isBlankField reports whether the only remedy is to fill in one field.
func (f fault) isBlankField() bool { return len(f.alternatives) == 1 && f.alternatives[0].needsValue() }

// subject is that of the first alternative.
func (f fault) subject() clause.Value { return f.alternatives[0].Subject }

// restatingAction returns "a modification" if a field of the notice's station is required because of that action.
// It is "" for any other fault.
func (f fault) restatingAction() string {
	if !f.subject().Row.Table.Single {
		return ""
	}
	for _, reason := range f.reasons {
		if reason.Subject.Column == srs.NoticeActCodeColumn && reason.Subject.Current().String() != "A" && !reason.negated {
			return complementOf(reason.symbolClause(), srs.NoticeTable)
		}
	}
	return ""
}

// usefulReasons returns the reasons that the filer needs to be told.
func (f fault) usefulReasons() []node {
	useful := slices.DeleteFunc(slices.Clone(f.reasons), f.isObvious)
	for i, reason := range useful {
		column := reason.Subject.Column
		useful[i].subjectNamed = column != nil && column == f.subject().Column && reason.Kind != clause.Presence
	}
	return useful
}

func (f fault) isObvious(reason node) bool {
	column := reason.Subject.Column
	switch {
	case column == nil:
		return false
	case reason.chosenRow != nil && reason.excludesSymbols() && reason.subjectIsBlank() && len(f.reasons) > 1:
		return true // another row's blank field is none of the symbols that would excuse the fault
	case reason.needsValue():
		// A value that is wrong is obviously given.
		return slices.ContainsFunc(f.alternatives, func(alternative node) bool { return alternative.reads(column) })
	case reason.negated && column == f.subject().Column:
		// The wrong value is obviously none of those that the condition excepts.
		return reason.Kind == clause.Choice || reason.Kind == clause.Limit && f.alternatives[0].Complaint != nil
	}
	return false
}

// notes returns further sentences: that letter case matters, and which copy of a reference table was used.
func (f fault) notes() (notes []string) {
	for _, failed := range slices.Concat(f.alternatives, lists.Map(f.reasons, node.not)) {
		if failed.CaseMatters && !failed.negated {
			notes = append(notes, "Capital and small letters count as different.")
		}
		if failed.shape == predicate && failed.Kind == clause.Plain && !failed.outcome.Explained() {
			notes = append(notes, english.Sentence(failed.outcome.Note()))
		}
	}
	return notes
}

package engine

import (
	"cmp"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
)

func newFinding(rule *runtime.Rule, item *runtime.Item, row *runtime.Row, outcome runtime.Outcome) Finding {
	finding := Finding{Rule: rule, Severity: cmp.Or(outcome.Severity(), rule.Severity), Table: row.Table, Internal: rule.Internal}
	if item != nil && item.Column != nil {
		finding.Item, finding.Value = item, row.Cells[item.Column.Index]
		finding.Shown = row.Show(item.Column)
	}
	located := row
	if row.Index == absent {
		located = row.Parent
	}
	finding.RowName, finding.NamedByKey = message.RowName(located), message.NamedByKey(located)
	finding.Inherited = located.Inherited(nil) || finding.Item != nil && row.Inherited(item.Column)
	finding.Key = keyOf(row)
	if beam := (srs.EAnt{Row: located.See(srs.EAntTable)}); beam.Row != nil {
		finding.Direction, finding.Beam = beam.EmiRcp().Cell, beam.BeamName().Cell
	}
	if group := (srs.Grp{Row: located.See(srs.GrpTable)}); group.Row != nil {
		finding.Group = group.GrpID().Cell
	}
	finding.Message = messageOf(rule, finding.Item, row, outcome, finding.Severity)
	for hint := range strings.SplitSeq(rule.Hint(row), "; ") {
		finding.say(hint)
	}
	return finding
}

// say adds a sentence to the message.
func (f *Finding) say(sentence string) {
	if sentence != "" {
		f.Message += " " + english.Sentence(sentence)
	}
}

// messageOf words a failure. item is nil where a whole row or table is at fault.
func messageOf(rule *runtime.Rule, item *runtime.Item, row *runtime.Row, outcome runtime.Outcome, severity runtime.Severity) string {
	text := ""
	switch {
	case outcome.Explained():
		return english.Sentence(outcome.Note())
	case item == nil:
		return english.Sentence(rule.Text)
	case rule.Scope == runtime.OtherNoticeTypes && item.NoticeType.Word != nil:
		text = word(item.NoticeType.Word, row, item.Column, severity)
	case rule.Word != nil:
		text = word(rule.Word, row, item.Column, severity)
	}
	if text == "" {
		return english.Sentence("check " + message.Named(row, item.Column) + ". The rule says: " + rule.Text)
	}
	if row.Index == absent {
		return "This " + row.Parent.Table.Title + " has no " + row.Table.Title + ". " + text
	}
	return text
}

// word returns "" if the wording panics: the rule has failed all the same, and its finding must not be lost.
func word(wording runtime.Wording, row *runtime.Row, column *runtime.Column, severity runtime.Severity) string {
	defer func() { _ = recover() }()
	return wording(row, column, severity)
}

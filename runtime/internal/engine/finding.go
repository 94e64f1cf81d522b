package engine

import (
	"cmp"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lookup/builtin"
)

// Finding returns the finding of a failure, without its message and the names of its row.
func (r Result) Finding() Finding {
	item, row := r.Item, r.Row
	if at, witness := r.Step.PointsAt, r.Outcome.Witness(); at != nil && witness != nil && witness.Table == at.Column.Table {
		item, row = at, witness
	}
	finding := Finding{Rule: r.Step.Rule, Severity: r.severity(), Table: row.Table, Row: row, Key: keyOf(row), Internal: r.Step.Internal}
	if item.Column != nil {
		finding.Item, finding.Value = item, row.Cells[item.Column.Index]
	}
	if r.area != nil {
		finding.Key = append(finding.Key, KeyPart{srs.EStnCtryColumn.Name, *r.area})
	}
	if r.targetCouldSettle {
		finding.Severity, finding.TargetCouldSettle = runtime.Warning, true
	}
	return finding
}

func (r Result) severity() runtime.Severity { return cmp.Or(r.Outcome.Severity(), r.Step.Severity) }

// describedFinding returns the whole finding of a failure.
func (r Result) describedFinding() Finding {
	finding := r.Finding()
	finding.describeRow()
	main := messageOf(r.Step.Rule, r.Item, r.Row, r.Outcome, r.severity())
	var hints []string
	for _, hint := range r.Step.Hints {
		switch {
		case !hint.Applies(r.Row):
		case hint.Replaces:
			main = message.Hint(withNames(hint, r.Row), r.Step.Tree, r.Row)
		default:
			hints = append(hints, message.Hint(withNames(hint, r.Row), r.Step.Tree, r.Row))
		}
	}
	finding.setMessage(main, hints, english.Choose(r.targetCouldSettle, "This is fatal unless the target notice settles it.", ""))
	return finding
}

// withNames gives the administrations of a hint their names, where the built-in list has them: "Switzerland (SUI)".
func withNames(hint runtime.Hint, row *runtime.Row) runtime.Hint {
	for _, column := range hint.Values {
		holder := filedRow(row, column.Table)
		if holder == nil || column.Name != srs.NoticeAdmColumn.Name {
			continue
		}
		symbol := holder.Cells[column.Index].String()
		if name := builtin.Administration(symbol); name != "" {
			hint.Text = strings.ReplaceAll(hint.Text, "{"+column.String()+"}", name+" ("+symbol+")")
		}
	}
	return hint
}

// describeRow fills in what a report shows of the finding's row and value.
func (f *Finding) describeRow() {
	row := nearestRealRow(f.Row)
	f.RowName, f.NamedByKey = message.RowName(row), message.NamedByKey(row)
	f.Inherited = row.Inherited(nil)
	if f.Item != nil {
		f.Shown = f.Row.Show(f.Item.Column)
		f.Inherited = f.Inherited || f.Row.Inherited(f.Item.Column)
	}
	if group := (srs.Grp{Row: row.See(srs.GrpTable)}); group.Row != nil {
		// An orphaned group has no beam above it, but names one.
		f.Direction, f.Beam, f.Group = group.EmiRcp().Cell, group.BeamName().Cell, group.GrpID().Cell
	}
	if beam := (srs.EAnt{Row: row.See(srs.EAntTable)}); beam.Row != nil {
		f.Direction, f.Beam = beam.EmiRcp().Cell, beam.BeamName().Cell
	}
}

// nearestRealRow returns the row itself or, for the blank row of a table that has none, the row above.
func nearestRealRow(row *runtime.Row) *runtime.Row {
	if row.Index == absent {
		return row.Parent
	}
	return row
}

// keyOf identifies the nearest real row in its table.
func keyOf(row *runtime.Row) []KeyPart {
	row = nearestRealRow(row)
	columns := message.KeyColumns(row.Table)
	key := make([]KeyPart, len(columns))
	for i, column := range columns {
		key[i] = KeyPart{column.Name, row.Cells[column.Index]}
	}
	return key
}

func (f *Finding) appendSentence(sentence string) { f.setMessage(f.Message, nil, sentence) }

// setMessage keeps the message within its limit. If even the main text is too long, the message points to the rule's.
func (f *Finding) setMessage(main string, hints []string, closing string) {
	text, fits := message.Compose(main, hints, closing)
	if !fits {
		text, _ = message.Compose("Check the "+cmp.Or(f.Label(), f.Table.Title)+" against the text of rule "+f.Rule.ID+".", nil, closing)
	}
	f.Message = text
}

// messageOf explains a failure. The item has no column where a whole row or table is at fault.
func messageOf(rule *runtime.Rule, item *runtime.Item, row *runtime.Row, outcome runtime.Outcome, severity runtime.Severity) string {
	text := ""
	switch {
	case outcome.Explained():
		return english.Sentence(outcome.Note())
	case item.Column == nil:
		return english.Sentence(rule.Text)
	case rule.Scope == runtime.OtherNoticeTypes && item.NoticeType.Word != nil:
		text = explain(item.NoticeType.Word, row, item.Column, severity)
	case rule.Word != nil:
		text = explain(rule.Word, row, item.Column, severity)
	}
	if text == "" {
		return english.Sentence("check " + message.Named(row, item.Column) + ". The rule says: " + rule.Text)
	}
	if row.Index == absent {
		return "This " + row.Parent.Table.Title + " has no " + row.Table.Title + ". " + text
	}
	return text
}

// explain returns "" if the wording panics: the rule has failed all the same, and its finding must not be lost.
func explain(wording runtime.Wording, row *runtime.Row, column *runtime.Column, severity runtime.Severity) string {
	defer func() { _ = recover() }()
	return wording(row, column, severity)
}

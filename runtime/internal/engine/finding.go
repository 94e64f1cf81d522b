package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/words"
)

func newFinding(rule *runtime.Rule, item *runtime.Item, row *runtime.Row, outcome runtime.Outcome) Finding {
	finding := Finding{Rule: rule, Severity: cmp.Or(outcome.Severity(), rule.Severity), Table: row.Table, Message: outcome.Note(), Internal: rule.Internal}
	if item != nil && item.Column != nil {
		finding.Item, finding.Value = item, row.Cells[item.Column.Index]
		finding.Shown = row.Show(item.Column)
	}
	located := row
	if row.Index == absent {
		located = row.Parent
	}
	finding.RowName = words.RowName(located)
	finding.Inherited = located.Inherited(nil) || finding.Item != nil && row.Inherited(item.Column)
	finding.Key = keyOf(row)
	if beam := (srs.EAnt{Row: located.See(srs.EAntTable)}); beam.Row != nil {
		finding.Direction, finding.Beam = beam.EmiRcp().Cell, beam.BeamName().Cell
	}
	if group := (srs.Grp{Row: located.See(srs.GrpTable)}); group.Row != nil {
		finding.Group = group.GrpID().Cell
	}
	if !outcome.Explained() && finding.Item == nil {
		finding.Message = rule.Text
	} else if !outcome.Explained() {
		finding.Message = message(rule, item, row, outcome)
	}
	finding.Message += rule.Hint(row)
	return finding
}

// message words the failure of a compiled rule: the value, what was expected, and the other values read.
func message(rule *runtime.Rule, item *runtime.Item, row *runtime.Row, outcome runtime.Outcome) string {
	value := row.Cells[item.Column.Index]
	parts := []string{item.Column.Name + " is " + value.Describe(), rule.Expects}
	if row.Index == absent {
		parts[0] = "table " + row.Table.Name + " has no row, so " + parts[0]
	}
	if rule.Scope == runtime.OtherNoticeTypes {
		parts[1] += fmt.Sprintf(" in this notice: item %d is only for type %s, %s", item.Number, item.NoticeType.Code, item.NoticeType.Description)
	}
	if others := otherValues(rule, row); others != "" {
		parts = append(parts, "here "+others)
	}
	if rule.ComparesSymbols && inLowerCase(rule, value, row) {
		parts = append(parts, "symbols are compared exactly, so lower case does not match upper case")
	}
	if outcome.Note() != "" {
		parts = append(parts, outcome.Note())
	}
	if witness := outcome.Witness(); witness != nil {
		parts = append(parts, "see the "+describeRow(witness))
	}
	return strings.Join(parts, "; ")
}

// manyValues is the length from which a list shows only the values that are missing.
const manyValues = 6

func otherValues(rule *runtime.Rule, row *runtime.Row) string {
	var all, missing []string
	for _, column := range rule.Reads {
		if other := row.See(column.Table); other != nil {
			name := column.Name
			if column.Table != row.Table && row.Table.Column(name) != nil {
				name = column.String()
			}
			all = append(all, name+" is "+other.Cells[column.Index].Describe())
			if !other.Cells[column.Index].Present() {
				missing = append(missing, all[len(all)-1])
			}
		}
	}
	if len(all) >= manyValues && missing != nil {
		all = missing
	}
	return strings.Join(all, ", ")
}

func inLowerCase(rule *runtime.Rule, value runtime.Cell, row *runtime.Row) bool {
	lower := func(cell runtime.Cell) bool {
		return cell.HasValue() && cell.String() != strings.ToUpper(cell.String())
	}
	return lower(value) || slices.ContainsFunc(rule.Reads, func(column *runtime.Column) bool {
		other := row.See(column.Table)
		return other != nil && lower(other.Cells[column.Index])
	})
}

func describeRow(row *runtime.Row) string {
	text := row.Table.Title + " with " + describeCells(row, row.Table.Key)
	if row.Table == srs.AssgnTable {
		spectrum := srs.Assgn{Row: row}.Group().Spectrum()
		if place := spectrum.Place(row); place >= 0 {
			band := spectrum.Assignments[place].Band
			text += fmt.Sprintf(", from %s to %s MHz", runtime.FormatNumber(band.Low), runtime.FormatNumber(band.High))
		}
	}
	return text
}

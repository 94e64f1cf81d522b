// Package table writes the report with a row for each finding, as CSV or as a workbook.
package table

import (
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// The positions of the columns. Scripts rely on them. A workbook has those up to colInherited, and colSource.
const (
	colNotice = iota
	colStation
	colAdm
	colRule
	colItem
	colRuleNumber
	colSeverity
	colBeam
	colDirection
	colGroup
	colTable
	colField
	colAp4
	colRow
	colValue
	colMessage
	colAccepted
	colInherited
	colInternal
	colAdvice
	colLabel
	colAp4Today
	colFix
	colFixTable
	colFixField
	colFixKey
	colFixValue
	// colSource names a row's file, where there are several.
	colSource
	recordWidth
)

// record is one row of the table.
type record [recordWidth]string

// tableColumn has a name for programs, and a title and a width for a workbook.
type tableColumn struct {
	name, title string
	width       float64
}

var recordColumns = [recordWidth]tableColumn{
	colNotice: {"ntc_id", "Notice", 12}, colStation: {"station", "Station", 24}, colAdm: {"adm", "Administration", 17},
	colRule: {"rule", "Rule", 12}, colItem: {"item", "Item", 8}, colRuleNumber: {"rule_no", "Rule no.", 11},
	colSeverity: {"severity", "Severity", 11}, colBeam: {"beam", "Beam", 11}, colDirection: {"direction", "Direction", 12},
	colGroup: {"group", "Group", 12}, colTable: {"table", "Table", 12}, colField: {"field", "Field", 15}, colAp4: {"ap4", "Ap4", 12},
	colRow: {"row", "Row", 14}, colValue: {"value", "Value", 14}, colMessage: {"message", "Message", 100},
	colAccepted: {"accepted", "Accepted", 30}, colInherited: {"inherited", "Inherited", 12},
	colInternal: {name: "br_internal"}, colAdvice: {name: "advice"}, colLabel: {name: "label"}, colAp4Today: {name: "ap4_today"},
	colFix: {name: "fix"}, colFixTable: {name: "fix_table"}, colFixField: {name: "fix_field"}, colFixKey: {name: "fix_key"},
	colFixValue: {name: "fix_value"}, colSource: {"source", "File", 36},
}

// findingRecord fills in the columns that CSV and XLSX share.
func findingRecord(notice *engine.Notice, f *engine.Finding) record {
	r := record{colNotice: notice.ID.String(), colStation: notice.Station, colAdm: notice.Administration, colSource: notice.Source}
	r.setRule(f.Rule.ID)
	r[colSeverity], r[colBeam], r[colDirection], r[colGroup] = f.Severity.String(), f.Beam.String(), f.Direction.String(), f.Group.String()
	r[colTable], r[colField], r[colAp4], r[colRow] = f.Table.Name, f.Field(), f.Ap4(), report.RowKey(f)
	r[colValue], r[colMessage], r[colAccepted] = f.Value.String(), f.Message+report.UnconfirmedMark(f), f.Accepted
	r[colInherited] = english.Choose(f.Inherited, "true", "")
	return r
}

// setRule gives the id's halves too, since Excel reads an id such as 5/2 in a CSV file as a date.
func (r *record) setRule(id string) {
	r[colRule] = id
	r[colItem], r[colRuleNumber], _ = strings.Cut(id, "/")
}

// modification is a row of the list of modifications.
type modification struct{ Notice, Station, Adm, State, Target, From, Message, Source string }

// modifications spools that list until the findings are written.
type modifications struct{ spooled[modification] }

// addIfAny adds the notice if it is a modification.
func (l *modifications) addIfAny(run report.Run, notice *engine.Notice) error {
	m := notice.Modification
	if m == nil {
		return nil
	}
	return l.add(modification{
		notice.ID.String(), notice.Station, notice.Administration, mergeState(m), m.Target.String(), run.TargetSource(m), run.Merging(m), notice.Source,
	})
}

// mergeState is "merged", "published" or "unmerged".
func mergeState(m *engine.Modification) string {
	switch {
	case m.Published:
		return "published"
	case m.WantsTarget():
		return "unmerged"
	}
	return "merged"
}

package report

import (
	"strings"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// The places of the columns that CSV and XLSX share.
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
	recordWidth
)

// record is one row of findings.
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
	colAccepted: {"accepted", "Accepted", 30},
}

// noticeRecord has what all the findings of a notice share.
func noticeRecord(notice *engine.Notice) record {
	return record{colNotice: notice.ID.String(), colStation: notice.Station, colAdm: notice.Administration}
}

func (r *record) setFinding(f *engine.Finding) {
	r.setRule(f.Rule.ID)
	r[colSeverity], r[colBeam], r[colDirection], r[colGroup] = f.Severity.String(), f.Beam.String(), f.Direction.String(), f.Group.String()
	r[colTable], r[colField], r[colAp4], r[colRow] = f.Table.Name, f.Field(), f.Ap4(), rowKey(f)
	r[colValue], r[colMessage], r[colAccepted] = f.Value.String(), f.Message, f.Accepted
}

// setRule gives the id's halves too, since Excel reads an id such as 5/2 in a CSV file as a date.
func (r *record) setRule(id string) {
	r[colRule] = id
	r[colItem], r[colRuleNumber], _ = strings.Cut(id, "/")
}

// runTotal is one of the counts that end a run. Its name is its key in jsonl.
type runTotal struct {
	name, title string
	count       int
}

func runTotals(s validation.Summary) []runTotal {
	return []runTotal{
		{"notices", "Earth-station notices", s.Notices},
		{"satellite_notices", "Satellite notices skipped", s.Satellites},
		{"stopped_notices", "Notices stopped by a fault", s.Stopped},
		{"unselected_notices", "Notices outside the selection", s.OtherNotices},
		{"fatal", "Fatal", s.Fatal},
		{"warnings", "Warnings", s.Warnings},
		{"accepted_fatal", "Accepted fatal", s.AcceptedFatal},
		{"accepted_warnings", "Accepted warnings", s.AcceptedWarnings},
		{"unselected_fatal", "Fatal outside the selection", s.UnselectedFatal},
		{"unselected_warnings", "Warnings outside the selection", s.UnselectedWarnings},
	}
}

const stoppedReason = "a fault stopped validation, so the rest of the notice was not checked"

// everyGap lists the rules that were not checked and, with no rule, the notices that were cut short.
func everyGap(s validation.Summary) []engine.Unchecked {
	if s.Stopped == 0 {
		return s.Unchecked
	}
	return append([]engine.Unchecked{{Reason: stoppedReason, Notices: s.Stopped}}, s.Unchecked...)
}

func gapRemedy(gap engine.Unchecked) string { return gapGroup{Reason: gap.Reason}.Remedy() }

// gapSentence is the reason and, where there is one, the remedy.
func gapSentence(gap engine.Unchecked) string {
	if remedy := gapRemedy(gap); remedy != "" {
		return gap.Reason + "; " + remedy
	}
	return gap.Reason
}

func (v Verdict) word() string {
	return [...]string{Passed: "passed", Failed: "failed", Incomplete: "incomplete"}[v]
}

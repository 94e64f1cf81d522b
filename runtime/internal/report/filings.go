package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// FilingRow is a line of the table with which a report on separate filings opens.
type FilingRow struct {
	File, Station string
	Verdict       Verdict
	// Tone and Answer are what the filer should do.
	Tone            Tone
	Answer          string
	Fatal, Warnings int
	// Unchecked counts the rules that could not be checked.
	Unchecked int
	// Notes has what concerns this filing alone: why it is unreadable or incomplete, and what was assumed of it.
	Notes []string
}

// FilingVerdict is the verdict that the filing would have in a run of its own.
func (r Run) FilingVerdict(filing *validation.Filing) Verdict {
	if filing.Err != nil {
		return Unreadable
	}
	return r.Verdict(filing.Summary)
}

// FilingRow returns a filing's line.
func (r Run) FilingRow(filing *validation.Filing) FilingRow {
	s := filing.Summary
	row := FilingRow{
		File: filing.Info.Source, Station: strings.Join(filing.Stations, ", "), Verdict: r.FilingVerdict(filing),
		Fatal: s.Fatal, Warnings: s.Warnings, Unchecked: UncheckedRules(s),
	}
	row.Tone = r.FilingTone(filing)
	row.Answer = english.Choose(filing.Err != nil, "could not be read", r.Answer(row.Tone))
	if filing.MoreStations {
		row.Station += " and others"
	}
	if filing.Err != nil {
		row.Notes = []string{strings.Join(strings.Fields(filing.Err.Error()), " ")}
	} else {
		row.Notes = r.notesOn(filing)
	}
	return row
}

func (r Run) notesOn(filing *validation.Filing) (notes []string) {
	s := filing.Summary
	if s.Notices == 0 {
		notes = append(notes, Coverage(s))
	}
	for _, shortfall := range r.Shortfalls(s) {
		notes = append(notes, shortfall.Sentence)
	}
	// The report lists what was not checked once for all filings. What the filer can remedy is also named at its file.
	for _, entry := range r.UncheckedByCause(s) {
		if slices.Contains([]reason.Need{reason.NeedCorrection, reason.NeedExport, reason.NeedTarget}, entry.Remedy.Need) {
			notes = append(notes, "Not checked: "+entry.Sentence())
		}
	}
	for _, assumption := range filing.Info.Assumptions {
		notes = append(notes, "Assumed: "+assumption+".")
	}
	return notes
}

// FilingRows is the whole table, in the order of the run. It is empty unless the filings are separate.
func (r Run) FilingRows(s validation.Summary) (rows []FilingRow) {
	for i := range s.Filings {
		rows = append(rows, r.FilingRow(&s.Filings[i]))
	}
	return rows
}

// filingsByVerdict is "3 filings: 1 failed, 2 passed".
func (r Run) filingsByVerdict(s validation.Summary) string {
	var counts [Unreadable + 1]int
	for i := range s.Filings {
		counts[r.FilingVerdict(&s.Filings[i])]++
	}
	var parts []string
	for i, count := range slices.Backward(counts[:]) {
		if verdict := Verdict(i); count > 0 {
			parts = append(parts, Grouped(count)+" "+english.Choose(verdict == Unreadable, "could not be read", verdict.String()))
		}
	}
	return fmt.Sprintf("%s: %s", GroupedCount(len(s.Filings), "filing"), strings.Join(parts, ", "))
}

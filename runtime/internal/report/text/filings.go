package text

import (
	"io"
	"unicode/utf8"

	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// WriteFilings writes the table of file, station and verdict, or nothing unless the filings are separate.
func WriteFilings(out io.Writer, run report.Run, s validation.Summary) error {
	w := &writer{out: out, run: run}
	if len(s.Filings) > 0 {
		w.filings(run.FilingRows(s))
		w.line(plain, "")
	}
	return w.err
}

// maxStation keeps a long list of stations from pushing every verdict off the screen. A file's name is never cut.
const maxStation = 48

func (w *writer) filings(rows []report.FilingRow) {
	file, station := len("File"), len("Station")
	for i := range rows {
		row := &rows[i]
		row.File, row.Station = report.Printable(row.File), report.Printable(row.Station)
		if letters := []rune(row.Station); len(letters) > maxStation {
			row.Station = string(letters[:maxStation-3]) + "..."
		}
		file, station = max(file, utf8.RuneCountInString(row.File)), max(station, utf8.RuneCountInString(row.Station))
	}
	const layout = "%-*s  %-*s  %-10s  %5v  %8v  %17v  %s"
	w.line(bold, layout, file, "File", station, "Station", "Verdict", "Fatal", "Warnings", "Rules not checked", "Answer")
	for _, row := range rows {
		if row.Verdict == report.Unreadable {
			w.line(red, "%-*s  %-*s  %s", file, row.File, station, "", row.Verdict)
		} else {
			w.line(toneColours[row.Tone], layout, file, row.File, station, row.Station, row.Verdict, row.Fatal, row.Warnings, row.Unchecked, row.Answer)
		}
		for _, note := range row.Notes {
			w.line(plain, "    %s", note)
		}
	}
}

// maxLeftOut is how many of the things that were not read are named, so that a large folder does not flood a terminal.
const maxLeftOut = 50

func (w *writer) leftOut(s validation.Summary) {
	entries := report.LeftOutInBrief(s)
	if len(entries) == 0 {
		return
	}
	w.heading("Not read:")
	for i, entry := range entries {
		if i >= maxLeftOut && !entry.MayHoldData() {
			w.line(plain, "  and %d more that hold no data. --format csv lists every one.", len(entries)-i)
			break
		}
		w.line(plain, "  %s", report.LeftOutSentence(entry))
	}
}

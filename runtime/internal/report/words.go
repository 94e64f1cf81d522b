package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// Printable spells out the characters of a filing that a terminal would obey, or that would not show.
func Printable(text string) string {
	hidden := func(r rune) bool { return !unicode.IsGraphic(r) }
	if !strings.ContainsFunc(text, hidden) {
		return text
	}
	var shown strings.Builder
	for _, r := range text {
		if hidden(r) {
			shown.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

// Count writes a number with its noun, which is plural unless there is one.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// SeverityWord is "fatal" or "warning".
func SeverityWord(severity runtime.Severity) string {
	if severity == runtime.Fatal {
		return "fatal"
	}
	return "warning"
}

// NoticeTitle names a notice by its number, station and administration.
func NoticeTitle(notice *engine.Notice) string {
	if notice.Stray {
		return "Rows of no notice"
	}
	title := "Notice " + notice.ID.String()
	if !notice.ID.Present() {
		title = "Notice with no number"
	}
	if notice.Station != "" {
		title += ", " + notice.Station
	}
	if notice.Administration != "" {
		title += " (" + notice.Administration + ")"
	}
	return title
}

// Place says where in its notice a finding is.
func Place(f *engine.Finding) string {
	var parts []string
	if f.Beam.Present() || f.Direction.Present() {
		parts = append(parts, fmt.Sprintf("beam %s (%s)", f.Beam, f.Direction))
	}
	if f.Group.Present() {
		parts = append(parts, "group "+f.Group.String())
	}
	if row := RowKey(f); row != "" {
		parts = append(parts, row)
	}
	field := f.Column()
	if f.Ap4() != "" {
		field += " (Ap4 " + f.Ap4() + ")"
	}
	return strings.Join(append(parts, field), ", ")
}

// RowKey is the part of the key that the notice, beam and group do not already give.
func RowKey(f *engine.Finding) string {
	var parts []string
	for _, part := range f.Key {
		if !slices.Contains([]string{"ntc_id", "emi_rcp", "beam_name", "grp_id"}, part.Column) && part.Value.Present() {
			parts = append(parts, part.Column+" "+part.Value.String())
		}
	}
	return strings.Join(parts, ", ")
}

package report

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/srsval/srsval/internal/message"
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
func Count(n int, noun string) string { return fmt.Sprintf("%d %s", n, nounFor(n, noun)) }

// nounFor puts a noun in the plural unless n is 1.
func nounFor(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// SeverityWord is "fatal" or "warning".
func SeverityWord(severity runtime.Severity) string {
	if severity == runtime.Fatal {
		return "fatal"
	}
	return "warning"
}

// NoticeTitle names a notice by its number, station and administration and, where there are several files, by its file.
func NoticeTitle(notice *engine.Notice) string {
	if notice.Source != "" {
		return noticeName(notice) + ", in " + notice.Source
	}
	return noticeName(notice)
}

func noticeName(notice *engine.Notice) string {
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
	parts := beamAndGroup(f)
	if row := RowKey(f); row != "" {
		parts = append(parts, row)
	}
	field := f.Column()
	if f.Ap4() != "" {
		field += " (Ap4 " + f.Ap4() + ")"
	}
	return strings.Join(append(parts, field), ", ")
}

// FilerPlace says where a finding is as the form does: "Minimum peak power (Ap4 C.8.c.1): beam TX (E), group 3, emission 36M0G7W".
func FilerPlace(f *engine.Finding) string {
	field := cmp.Or(f.Label(), f.Table.Title, f.Table.Name)
	if f.Ap4Today() != "" {
		field += " (Ap4 " + f.Ap4Today() + ")"
	}
	if row := FilerRow(f); row != "" {
		field += ": " + row
	}
	return Capital(field)
}

// FilerRow leads to a finding's row through its beam and group. It is "" for the notice and its station.
func FilerRow(f *engine.Finding) string {
	parts := beamAndGroup(f)
	if key := RowKey(f); key != "" {
		parts = append(parts, cmp.Or(f.RowName, key))
	}
	return strings.Join(parts, ", ")
}

func beamAndGroup(f *engine.Finding) (parts []string) {
	if f.Beam.Present() || f.Direction.Present() {
		parts = append(parts, fmt.Sprintf("beam %s (%s)", f.Beam, f.Direction))
	}
	if f.Group.Present() {
		parts = append(parts, "group "+f.Group.String())
	}
	return parts
}

// Marks is what follows a finding that is inherited, BR-internal, or not BR's.
func Marks(f *engine.Finding) string {
	marks := InheritedMark(f)
	if f.Internal {
		marks += " [BR-internal]"
	}
	if f.Rule.Advice {
		marks += " [srsval's own advice, not a rule of BR]"
	}
	return marks
}

// RowKey is the part of the key that the notice, beam and group do not already give.
func RowKey(f *engine.Finding) string {
	var parts []string
	for _, part := range f.Key {
		if !message.IsAddress(part.Column) && part.Value.Present() {
			parts = append(parts, part.Column+" "+part.Value.String())
		}
	}
	return strings.Join(parts, ", ")
}

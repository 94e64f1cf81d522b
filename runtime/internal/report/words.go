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

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func severityWord(severity runtime.Severity) string {
	if severity == runtime.Fatal {
		return "fatal"
	}
	return "warning"
}

func noticeTitle(notice *engine.Notice) string {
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

// place says where in its notice a finding is.
func place(f *engine.Finding) string {
	var parts []string
	if f.Beam.Present() || f.Direction.Present() {
		parts = append(parts, fmt.Sprintf("beam %s (%s)", f.Beam, f.Direction))
	}
	if f.Group.Present() {
		parts = append(parts, "group "+f.Group.String())
	}
	if row := rowKey(f); row != "" {
		parts = append(parts, row)
	}
	field := f.Column()
	if f.Ap4() != "" {
		field += " (Ap4 " + f.Ap4() + ")"
	}
	return strings.Join(append(parts, field), ", ")
}

// rowKey is the part of the key that the notice, beam and group do not already give.
func rowKey(f *engine.Finding) string {
	var parts []string
	for _, part := range f.Key {
		if !slices.Contains([]string{"ntc_id", "emi_rcp", "beam_name", "grp_id"}, part.Column) && part.Value.Present() {
			parts = append(parts, part.Column+" "+part.Value.String())
		}
	}
	return strings.Join(parts, ", ")
}

// gapGroup is the rules that were not checked for one reason.
type gapGroup struct {
	Reason string
	Rules  []string
	// Notices is the most that any of the rules missed.
	Notices int
}

func groupGaps(unchecked []engine.Unchecked) (groups []gapGroup) {
	for _, gap := range unchecked {
		i := slices.IndexFunc(groups, func(group gapGroup) bool { return group.Reason == gap.Reason })
		if i < 0 {
			i, groups = len(groups), append(groups, gapGroup{Reason: gap.Reason})
		}
		groups[i].Rules, groups[i].Notices = append(groups[i].Rules, gap.Rule), max(groups[i].Notices, gap.Notices)
	}
	return groups
}

// Remedy says how to supply what the rules lack, or returns "".
func (g gapGroup) Remedy() string {
	mentions := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(g.Reason, word) })
	}
	switch {
	case mentions("rf_sat", "rf_estn", "rf_ssn"):
		return "give the whole SRS with --srs, or the table with --ref"
	case mentions("rf_", "ant_type"):
		return "give the table with --ref (`srsval ref` writes a template)"
	case mentions("no satellite notice", "no filing", "target notice"):
		return "give the SRS with --srs"
	}
	return ""
}

package report

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// StoppedReason is why a notice that was cut short counts as not checked.
const StoppedReason = "a fault stopped validation, so the rest of the notice was not checked"

// EveryGap lists the rules that were not checked and, with no rule, the notices that were cut short or lack their target.
func EveryGap(s validation.Summary) []engine.Unchecked {
	notices := []engine.Unchecked{{Reason: StoppedReason, Notices: s.Stopped}, {Reason: UnmergedReason, Notices: s.Unmerged}}
	return append(slices.DeleteFunc(notices, func(gap engine.Unchecked) bool { return gap.Notices == 0 }), s.Unchecked...)
}

// GapRemedy says how to supply what the rule lacks, or returns "".
func GapRemedy(gap engine.Unchecked) string { return GapGroup{Reason: gap.Reason}.Remedy() }

// GapSentence is the reason and, where there is one, the remedy.
func GapSentence(gap engine.Unchecked) string {
	if remedy := GapRemedy(gap); remedy != "" {
		return gap.Reason + "; " + remedy
	}
	return gap.Reason
}

// GapGroup is the rules that were not checked for one reason.
type GapGroup struct {
	Reason string
	Rules  []string
	// Notices is the most that any of the rules missed.
	Notices int
}

// GroupGaps puts the rules of one reason together, in the order of their first.
func GroupGaps(unchecked []engine.Unchecked) (groups []GapGroup) {
	for _, gap := range unchecked {
		i := slices.IndexFunc(groups, func(group GapGroup) bool { return group.Reason == gap.Reason })
		if i < 0 {
			i, groups = len(groups), append(groups, GapGroup{Reason: gap.Reason})
		}
		groups[i].Rules, groups[i].Notices = append(groups[i].Rules, gap.Rule), max(groups[i].Notices, gap.Notices)
	}
	return groups
}

// Remedy says how to supply what the rules lack, or returns "".
func (g GapGroup) Remedy() string {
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

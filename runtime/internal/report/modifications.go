package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// TargetSource names the database that a modification's target came from, or is "" if it was not merged.
func (r Run) TargetSource(m *engine.Modification) string {
	if m.Unmerged != "" {
		return ""
	}
	if r.Each {
		return cmp.Or(m.From, "the same filing")
	}
	return cmp.Or(m.From, r.Source)
}

// Merging says whether a modification was merged, and with what.
func (r Run) Merging(m *engine.Modification) string {
	switch {
	case m.Unmerged == "":
		return fmt.Sprintf("merged with notice %s from %s", m.Target, r.TargetSource(m))
	case m.Published && m.Target.Present():
		return fmt.Sprintf("not merged with notice %s: %s", m.Target, m.Unmerged)
	}
	return "not merged: " + m.Unmerged
}

// missedTargets reports whether a target was looked for in vain. A filer who gave no SRS cannot expect it to be found.
func (r Run) missedTargets(s validation.Summary) bool {
	return s.Unmerged > 0 && (len(r.SRS) > 0 || !r.External)
}

// TargetRemedy says how a modification that lacks its target can be checked whole.
func (r Run) TargetRemedy() string {
	return Remedy{Need: reason.NeedTarget, given: len(r.SRS) > 0, inPage: r.InPage}.String()
}

// Removes lists what a modification or a suppression takes out of its target, or is "".
func Removes(notice *engine.Notice) string {
	names := notice.Removed.Names
	if notice.Removed.More > 0 {
		names = append(slices.Clone(names), Grouped(notice.Removed.More)+" more")
	}
	return english.List(names, "and")
}

// Removals says what the notices remove. No rule objects to a removal, so only the filer can see a wrong one.
func Removals(s validation.Summary) (sentences []string) {
	if s.Removing > len(s.Removals) && len(s.Filings) == 0 {
		return []string{Grouped(s.Removing) + ` notices remove something from their targets. A report as a workbook says what, in the sheet "By notice".`}
	}
	for i := range s.Removals {
		notice := &s.Removals[i]
		sentences = append(sentences, NoticeTitle(notice)+" removes "+Removes(notice)+".")
	}
	if more := s.Removing - len(s.Removals); more > 0 {
		sentences = append(sentences, "Something is also removed by "+GroupedCount(more, "more notice")+".")
	}
	return sentences
}

func (r Run) modificationConclusions(s validation.Summary) (sentences []string) {
	if s.Unsettled > 0 {
		sentences = append(sentences, Count(s.Unsettled, "warning")+" would be fatal unless the target notice settles the matter.")
	}
	var counts []string
	add := func(n int, what string) {
		if n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, what))
		}
	}
	add(s.Merged, "merged with the target")
	add(s.Published, "published by BR and so already whole")
	add(s.Unmerged, "not merged for want of the target")
	if len(counts) > 0 {
		sentences = append(sentences, "Modifications: "+strings.Join(counts, ", ")+".")
	}
	if s.Unsettled > 0 || r.missedTargets(s) {
		sentences = append(sentences, r.TargetRemedy())
	}
	return sentences
}

package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/engine"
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
	if s.Unmerged > 0 {
		supply := english.Choose(len(r.SRS) > 0, "make sure that the files of --srs hold that notice", "give the database that holds it with --srs")
		sentences = append(sentences, "To check a modification whole, name its target in tgt_ntc_id, and "+supply+".")
	}
	return sentences
}

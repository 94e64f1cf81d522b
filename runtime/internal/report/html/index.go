package html

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/report"
)

// indexEntry is the least that the page says of a notice's fatal findings: their rules and numbers.
type indexEntry struct {
	Title, Rules  string
	order, topics int
}

func (w *writer) keepInIndex(folds *folder) {
	if folds.notice.Fatal == 0 {
		return
	}
	if w.failing++; len(w.index) == maxIndexed {
		return
	}
	byRule := map[string]int{}
	for _, t := range folds.topics {
		if t.Kind == report.Fatal {
			byRule[t.Rule] += t.Total
		}
	}
	rules := slices.Sorted(maps.Keys(byRule))
	for i, rule := range rules {
		if byRule[rule] > 1 {
			rules[i] = fmt.Sprintf("%s (%s times)", rule, report.Grouped(byRule[rule]))
		}
	}
	w.index = append(w.index, indexEntry{folds.notice.Title, strings.Join(rules, ", "), folds.notice.order, folds.ranks[report.Fatal]})
}

// unlisted returns the entries of the notices that have a fatal topic which the page does not show, and
// counts the notices with fatal findings that are neither on the page nor in the index.
func (w *writer) unlisted(fatal []*place) (entries []indexEntry, unnamed int) {
	shown, seen := map[int]int{}, map[*topic]bool{}
	for _, p := range fatal {
		if t := p.line.topic; !seen[t] && !t.notice.Stray {
			seen[t] = true
			shown[t.notice.order]++
		}
	}
	for _, entry := range w.index {
		if shown[entry.order] < entry.topics {
			entries = append(entries, entry)
		}
		delete(shown, entry.order)
	}
	return entries, w.failing - len(w.index) - len(shown)
}

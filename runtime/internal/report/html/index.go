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
	Title, Rules     string
	order, ruleCount int
}

func (w *writer) keepInIndex(groups *grouper) {
	if groups.notice.Fatal == 0 {
		return
	}
	w.failing++
	if len(w.index) == maxIndexed {
		return
	}
	byRule := map[string]int{}
	for _, r := range groups.byRule {
		if r.Kind == report.Fatal {
			byRule[r.Rule] += r.Total
		}
	}
	rules := slices.Sorted(maps.Keys(byRule))
	for i, rule := range rules {
		if byRule[rule] > 1 {
			rules[i] = fmt.Sprintf("%s (%s times)", rule, report.Grouped(byRule[rule]))
		}
	}
	w.index = append(w.index, indexEntry{groups.notice.Title, strings.Join(rules, ", "), groups.notice.order, groups.ranks[report.Fatal]})
}

// unlisted returns the entries of the notices that have a fatal rule which the page does not show, and
// counts the notices with fatal findings that are neither on the page nor in the index.
func (w *writer) unlisted(fatal []*place) (entries []indexEntry, unnamed int) {
	shown, seen := map[int]int{}, map[*ruleGroup]bool{}
	for _, p := range fatal {
		if r := p.message.rule; !seen[r] && !r.notice.Unowned {
			seen[r] = true
			shown[r.notice.order]++
		}
	}
	for _, entry := range w.index {
		if shown[entry.order] < entry.ruleCount {
			entries = append(entries, entry)
		}
		delete(shown, entry.order)
	}
	return entries, w.failing - len(w.index) - len(shown)
}

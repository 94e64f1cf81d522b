// Package html writes the report as one page that needs no other file.
package html

import (
	"cmp"
	"io"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Format is the HTML report.
var Format = report.Format{Name: "html", Endings: []string{".html", ".htm"}, Trees: true, Begin: begin}

// The most that a page shows. Its totals count everything.
const (
	maxFindings   = 2000
	maxNoticeRows = 1000
	maxListed     = 500
	// Stations, beams and groups are also shown for their own sake: so many in one notice, in all the
	// notices with findings, and in all those without.
	maxContext, maxFaultyContext, maxCleanContext = 200, 1000, 400
)

// writer writes nothing until the end, since the verdict comes first. Until then it holds only
// what the page may show.
type writer struct {
	out  io.Writer
	run  report.Run
	all  counts
	seen int // notices, stray ones included

	rules         map[string]*ruleTotal
	notices       shortlist[*node]
	findings      shortlist[*shownFinding]
	modifications shortlist[*node]
	context       []*node
	strays        *node

	faultyRoom, cleanRoom int
}

// counts is the findings of a rule, or of a part of a notice.
type counts struct{ Fatal, Warnings, Accepted int }

func (c *counts) add(f *engine.Finding) {
	switch {
	case f.Accepted != "":
		c.Accepted++
	case f.Severity == runtime.Fatal:
		c.Fatal++
	default:
		c.Warnings++
	}
}

func (c *counts) subtract(part counts) {
	*c = counts{c.Fatal - part.Fatal, c.Warnings - part.Warnings, c.Accepted - part.Accepted}
}

// Total counts the accepted findings too.
func (c counts) Total() int { return c.Fatal + c.Warnings + c.Accepted }

func worstFirst(a, b counts) int {
	return cmp.Or(b.Fatal-a.Fatal, b.Warnings-a.Warnings, b.Accepted-a.Accepted)
}

type ruleTotal struct {
	counts
	Rule *runtime.Rule
	// Field is what the rule is about, or "" for a rule about no one item.
	Field string
	// Notices counts those in which the rule failed, and Shown its findings on the page.
	Notices, Shown int
	// last is the latest of those notices, inLast the findings there, and spread the notices, both by kind.
	last           int
	inLast, spread [len(kinds)]int64
}

func begin(out io.Writer, run report.Run) (report.Writer, error) {
	return &writer{
		out: out, run: run, rules: map[string]*ruleTotal{}, faultyRoom: maxFaultyContext, cleanRoom: maxCleanContext,
		notices:       shortlist[*node]{size: maxNoticeRows, compare: worstNoticeFirst},
		findings:      shortlist[*shownFinding]{size: maxFindings, compare: cheapestFirst},
		modifications: shortlist[*node]{size: maxListed, compare: unmergedFirst},
	}, nil
}

func (w *writer) Notice(notice *engine.Notice) error {
	w.seen++
	tree := newNoticeTree(notice, w.seen, &w.run)
	tree.root.Suppressed = w.endsEarly(notice.Tree)
	if notice.Stray {
		w.strays = cmp.Or(w.strays, tree.root.node)
		tree.root.node = w.strays // they come one by one, and are shown together
	}
	for i := range notice.Findings {
		f := &notice.Findings[i]
		w.all.add(f)
		at, exact := tree.locate(f)
		for n := at.node; n != nil; n = n.parent {
			n.add(f)
		}
		if shown := (&shownFinding{cost: w.countRule(f, tree.root.order), order: w.all.Total()}); w.findings.wants(shown) {
			shown.fill(f, at.node, exact)
			at.describe(isDrawn(f))
			w.findings.add(shown)
		}
	}
	if !notice.Stray {
		w.notices.add(tree.root.node)
		w.keepContext(tree)
	}
	if notice.Modification != nil {
		w.modifications.add(tree.root.node)
	}
	return nil
}

// endsEarly reports whether the notice is one of which only a few items are checked.
func (w *writer) endsEarly(notice *runtime.Row) bool {
	return notice != nil && slices.ContainsFunc(w.run.Catalogue.Exits, func(exit runtime.Exit) bool { return exit.Complete && exit.When(notice).Met() })
}

// countRule returns the finding's cost, by which the page keeps the cheapest. It grows with each
// repeat of the rule in the notice, and with each notice that has the rule, so that neither one rule
// nor one notice crowds out the others.
func (w *writer) countRule(f *engine.Finding, notice int) int64 {
	total := w.rules[f.Rule.ID]
	if total == nil {
		total = &ruleTotal{Rule: f.Rule}
		w.rules[f.Rule.ID] = total
	}
	if total.last != notice {
		total.Notices++
		total.last, total.inLast = notice, [len(kinds)]int64{}
	}
	total.add(f)
	kind := kindOf(f)
	if total.inLast[kind]++; total.inLast[kind] == 1 {
		total.spread[kind]++
	}
	if repeats := total.inLast[kind] * total.spread[kind]; repeats > 1 {
		return kinds[kind].weight * repeats
	}
	return 0 // the first is always shown
}

func (w *writer) keepContext(tree *noticeTree) {
	room := &w.cleanRoom
	if tree.root.Total() > 0 {
		room = &w.faultyRoom
	}
	for _, part := range tree.parts[:min(len(tree.parts), maxContext, *room)] {
		part.describe(true)
		w.context = append(w.context, part.node)
		*room--
	}
}

func (w *writer) End(s validation.Summary) error { return w.page(s).write(w.out) }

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
	// Fatal findings have room of their own, which no warning can take.
	maxFatal, maxOthers = 10_000, 2000
	// Beyond that room, so many notices still have their fatal rules named.
	maxIndexed    = 50_000
	maxNoticeRows = 1000
	maxListed     = 500
	// Stations, beams and groups are shown for so many findings.
	maxDetailed = 1000
	// They are also shown for their own sake: so many in one notice, in all the notices with findings,
	// and in all those without.
	maxContext, maxFaultyContext, maxCleanContext = 200, 1000, 400
)

// writer writes nothing until the end, since the verdict comes first. Until then it holds only
// what the page may show.
type writer struct {
	out  io.Writer
	run  report.Run
	all  counts
	seen int // notices, stray ones included

	rules                   map[string]*ruleTotal
	notices, modifications  report.Shortlist[*node]
	fatal, others, detailed report.Shortlist[*place]
	context                 []*node
	index                   []indexEntry
	// strays is each file's rows of no notice, which come one by one and are folded together.
	strays map[string]*folder
	// filingEnds has the value of seen at the end of each separate filing.
	filingEnds []int

	failing, fixesCut     int // notices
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
	// Subject is what the rule is about.
	Subject string
	// Notices counts those in which the rule failed, and Shown its findings on the page.
	Notices, Shown int
	// last is the latest of those notices.
	last   int
	topics [report.Kinds]int
}

func begin(out io.Writer, run report.Run) (report.Writer, error) {
	return &writer{
		out: out, run: run, rules: map[string]*ruleTotal{}, strays: map[string]*folder{}, faultyRoom: maxFaultyContext, cleanRoom: maxCleanContext,
		notices:       report.Shortlist[*node]{Size: maxNoticeRows, Compare: worstNoticeFirst},
		modifications: report.Shortlist[*node]{Size: maxListed, Compare: unmergedFirst},
		fatal:         report.Shortlist[*place]{Size: maxFatal, Compare: cheapestFirst},
		others:        report.Shortlist[*place]{Size: maxOthers, Compare: cheapestFirst},
		detailed:      report.Shortlist[*place]{Size: maxDetailed, Compare: cheapestFirst},
	}, nil
}

func (w *writer) Notice(notice *engine.Notice) error {
	w.seen++
	tree := newNoticeTree(notice, w.seen, &w.run)
	tree.root.Suppressed = w.endsEarly(notice.Tree)
	folds := newFolder(tree.root.node)
	if notice.Stray {
		folds = cmp.Or(w.strays[notice.Source], folds)
		w.strays[notice.Source], tree.root.node = folds, folds.notice
	}
	for i := range notice.Findings {
		w.finding(&notice.Findings[i], tree, folds)
	}
	if notice.Stray {
		folds.forget()
	} else {
		w.notices.Add(tree.root.node)
		w.keepContext(tree)
		w.keepInIndex(folds)
	}
	tree.describe()
	if notice.Modification != nil {
		w.modifications.Add(tree.root.node)
	}
	if notice.FixesCut {
		w.fixesCut++
	}
	return nil
}

func (w *writer) finding(f *engine.Finding, tree *noticeTree, folds *folder) {
	w.all.add(f)
	at := tree.locate(f)
	at.mark(f)
	line := folds.add(f, w.countRule(f, tree.root.order))
	p := &place{Inherited: f.Inherited, Part: at.node, line: line, cost: line.cost(), order: w.all.Total()}
	list := &w.others
	if line.topic.Kind == report.Fatal {
		list = &w.fatal
	}
	if !list.Wants(p) {
		return
	}
	p.Where = pageText(report.Whereabouts(f))
	list.Add(p)
	if w.detailed.Wants(p) {
		w.detailed.Add(p)
		at.want(isDrawn(f))
	}
}

// endsEarly reports whether the notice is one of which only a few items are checked.
func (w *writer) endsEarly(notice *runtime.Row) bool {
	return notice != nil && slices.ContainsFunc(w.run.Catalogue.Exits, func(exit runtime.Exit) bool { return exit.Complete && exit.When(notice).Met() })
}

func (w *writer) countRule(f *engine.Finding, notice int) *ruleTotal {
	total := w.rules[f.Rule.ID]
	if total == nil {
		total = &ruleTotal{Rule: f.Rule}
		if f.Item != nil {
			total.Subject = report.Subject(f)
		}
		w.rules[f.Rule.ID] = total
	}
	if total.last != notice {
		total.Notices++
		total.last = notice
	}
	total.add(f)
	return total
}

func (w *writer) keepContext(tree *noticeTree) {
	room := &w.cleanRoom
	if tree.root.Total() > 0 {
		room = &w.faultyRoom
	}
	for _, part := range tree.parts[:min(len(tree.parts), maxContext, *room)] {
		part.want(true)
		w.context = append(w.context, part.node)
		*room--
	}
}

func (w *writer) End(s validation.Summary) error { return w.page(s).write(w.out) }

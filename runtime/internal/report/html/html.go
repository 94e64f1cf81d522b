// Package html writes the report as one page that needs no other file.
package html

import (
	"cmp"
	"io"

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
	// maxIndexed is how many notices still have their fatal rules named when that room is full.
	maxIndexed    = 50_000
	maxNoticeRows = 1000
	maxListed     = 500
	// maxDetailed is how many findings have their station, beam and group shown.
	maxDetailed = 1000
	// These limit the other stations, beams and groups that are shown: in one notice, in all the notices
	// with findings, and in all those without.
	maxContext, maxFaultyContext, maxCleanContext = 200, 1000, 400
)

// writer writes nothing until the end, since the verdict comes first. Until then it holds only
// what the page may show.
type writer struct {
	out   io.Writer
	run   report.Run
	tally report.Tally
	// open counts the findings so far that no baseline accepts. The page lists no others.
	open int
	// seen counts the notices, and the rows of no notice.
	seen int

	// groupsByRule counts each rule's groups of each kind so far.
	groupsByRule            map[string]*[report.Kinds]int
	notices, modifications  report.Shortlist[*node]
	fatal, others, detailed report.Shortlist[*place]
	context                 []*node
	index                   []indexEntry
	// unowned has each file's rows of no notice, which come one by one and are shown together.
	unowned map[string]*grouper
	// filingEnds has the value of seen at the end of each separate filing.
	filingEnds []int

	// failing counts the notices with a fatal finding.
	failing int
	// faultyRoom and cleanRoom are what is left of maxFaultyContext and maxCleanContext.
	faultyRoom, cleanRoom int
}

func begin(out io.Writer, run report.Run) (report.Writer, error) {
	return &writer{
		out: out, run: run, groupsByRule: map[string]*[report.Kinds]int{}, unowned: map[string]*grouper{},
		faultyRoom: maxFaultyContext, cleanRoom: maxCleanContext,
		notices:       report.Shortlist[*node]{Size: maxNoticeRows, Compare: worstNoticeFirst},
		modifications: report.Shortlist[*node]{Size: maxListed, Compare: unmergedFirst},
		fatal:         report.Shortlist[*place]{Size: maxFatal, Compare: cheapestFirst},
		others:        report.Shortlist[*place]{Size: maxOthers, Compare: cheapestFirst},
		detailed:      report.Shortlist[*place]{Size: maxDetailed, Compare: cheapestFirst},
	}, nil
}

func (w *writer) Notice(notice *engine.Notice) error {
	w.seen++
	w.tally.Add(notice)
	tree := newNoticeTree(notice, w.seen, &w.run)
	tree.root.Suppressed = notice.IsSuppression()
	groups := newGrouper(tree.root.node)
	if notice.Unowned {
		groups = cmp.Or(w.unowned[notice.Source], groups)
		w.unowned[notice.Source], tree.root.node = groups, groups.notice
	}
	for i := range notice.Findings {
		w.finding(&notice.Findings[i], tree, groups)
	}
	if notice.Unowned {
		groups.limitMemory()
	} else {
		w.notices.Add(tree.root.node)
		w.keepContext(tree)
		w.keepInIndex(groups)
	}
	tree.describe()
	if notice.Modification != nil {
		w.modifications.Add(tree.root.node)
	}
	return nil
}

func (w *writer) finding(f *engine.Finding, tree *noticeTree, groups *grouper) {
	at := tree.locate(f)
	at.count(f)
	if report.KindOf(f) == report.Accepted {
		return
	}
	w.open++
	tree.marks.add(f)
	if w.groupsByRule[f.Rule.ID] == nil {
		w.groupsByRule[f.Rule.ID] = new([report.Kinds]int)
	}
	message := groups.add(f, w.groupsByRule[f.Rule.ID])
	p := &place{Inherited: f.Inherited, Part: at.node, message: message, cost: message.cost(), order: w.open}
	list := &w.others
	if message.rule.Kind == report.Fatal {
		list = &w.fatal
	}
	if !list.Wants(p) {
		return
	}
	p.Where = pageText(report.RowLocation(f))
	list.Add(p)
	if w.detailed.Wants(p) {
		w.detailed.Add(p)
		at.want(isDrawn(f))
	}
}

func (w *writer) keepContext(tree *noticeTree) {
	room := &w.cleanRoom
	if tree.root.Open() > 0 {
		room = &w.faultyRoom
	}
	for _, part := range tree.parts[:min(len(tree.parts), maxContext, *room)] {
		part.want(true)
		w.context = append(w.context, part.node)
		*room--
	}
}

// Close has nothing to remove.
func (w *writer) Close() error { return nil }

func (w *writer) End(s validation.Summary) error { return w.page(s).write(w.out) }

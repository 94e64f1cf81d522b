package html

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/html/figure"
)

// node is a notice, a station, a beam or a group on the page. It holds no row, and gets its
// children only at the end, so that what the page will not show is freed.
type node struct {
	// Counts includes the findings below the node, shown or not.
	report.Counts
	Title, Administration        string
	Facts                        []value
	Figure                       *figure.Figure
	Grids                        []*grid
	Stopped, Suppressed, Unowned bool
	// Merging says whether a modification was merged, and Effect what it does to this part.
	Merging, Effect string
	// Removes lists what a modification takes out of its target.
	Removes  string
	Unmerged bool
	Changes  changes

	// Rules has the groups of the findings on the node itself.
	Rules    []*ruleGroup
	Children []*node
	// Shown counts a notice's findings on the page.
	Shown int
	// OnPage is set once the node has its place in the page's tree.
	OnPage bool

	parent *node
	// order is the place among its siblings, and parts the number of its children, shown or not.
	order, parts int
}

// Anchor tells a node from the others, which its number may not.
func (n *node) Anchor() string {
	if n.parent == nil {
		return "notice-" + strconv.Itoa(n.order)
	}
	return n.parent.Anchor() + "-" + strconv.Itoa(n.order)
}

// Unjudged reports whether the rules skipped the node, so that the page must not say "no finding".
func (n *node) Unjudged() bool {
	return n.Stopped || n.parent != nil && (n.parent.Suppressed || n.parent.Unjudged())
}

// Open counts the findings that no baseline accepts.
func (n *node) Open() int { return n.Fatal + n.Warnings }

// LeftOut counts the children that the page does not show.
func (n *node) LeftOut() int { return n.parts - len(n.Children) }

func unmergedFirst(a, b *node) int {
	switch {
	case a.Unmerged == b.Unmerged:
		return a.order - b.order
	case a.Unmerged:
		return -1
	}
	return 1
}

func worstNoticeFirst(a, b *node) int {
	return cmp.Or(report.WorstFirst(a.Counts, b.Counts), a.order-b.order)
}

// part ties a node to its row while the current notice is being written.
type part struct {
	*node
	row           *runtime.Row
	above         *part
	wanted, drawn bool
	method        *runtime.Modification
}

// address is a node's place, as a finding gives it.
type address struct {
	table                  *runtime.Table
	direction, beam, group runtime.Cell
}

func addressOf(row *runtime.Row) address {
	where := address{table: row.Table}
	if beam := (srs.EAnt{Row: row.See(srs.EAntTable)}); beam.Row != nil {
		where.direction, where.beam = beam.EmiRcp().Cell, beam.BeamName().Cell
	}
	if group := (srs.Grp{Row: row.See(srs.GrpTable)}); group.Row != nil {
		where.group = group.GrpID().Cell
	}
	return where
}

type noticeTree struct {
	root *part
	// parts is in the order of the page.
	parts     []*part
	byAddress map[address]*part
	marks     marks
	areas     []runtime.Cell
}

func newNoticeTree(notice *engine.Notice, order int, run *report.Run) *noticeTree {
	t := &noticeTree{marks: marks{}, areas: notice.Areas, byAddress: map[address]*part{}, root: &part{row: notice.Tree, method: run.Catalogue.Modification, node: &node{
		Title: pageText(report.NoticeTitle(notice)), Administration: pageText(notice.Administration), Stopped: notice.Stopped, Unowned: notice.Unowned, order: order,
	}}}
	t.parts = []*part{t.root}
	if m := notice.Modification; m != nil {
		t.root.Merging, t.root.Unmerged = pageText(run.Merging(m)), m.WantsTarget()
		t.root.Removes = pageText(report.Removes(notice))
	}
	if notice.Tree == nil {
		return t
	}
	ofStation := func(table *runtime.Table) bool {
		return levelOf(table) == srs.EStnTable && len(below(notice.Tree, table)) > 0
	}
	if slices.ContainsFunc(notice.Tree.Table.Children, ofStation) {
		t.byAddress[address{table: srs.EStnTable}] = t.addPart(t.root, notice.Tree.Only(srs.EStnTable))
	}
	t.addRows(t.root, notice.Tree)
	return t
}

// addRows gives nodes to the rows below a row. Rows of one address share one, since a finding could be on any of them.
func (t *noticeTree) addRows(above *part, parent *runtime.Row) {
	for _, table := range parent.Table.Children {
		if !hasNodes(table) {
			continue
		}
		rows := below(parent, table)
		for i := range rows {
			where := addressOf(&rows[i])
			if t.byAddress[where] == nil {
				t.byAddress[where] = t.addPart(above, &rows[i])
			}
			t.addRows(t.byAddress[where], &rows[i])
		}
	}
}

func (t *noticeTree) addPart(above *part, row *runtime.Row) *part {
	p := &part{row: row, above: above, method: above.method, node: &node{parent: above.node, order: above.parts, Suppressed: row.Suppressed}}
	above.parts++
	t.parts = append(t.parts, p)
	return p
}

// locate returns the part that a finding is on. One on a row outside the tree goes to the notice.
func (t *noticeTree) locate(f *engine.Finding) *part {
	where := address{levelOf(f.Table), f.Direction, f.Beam, f.Group}
	ownKey := func(part engine.KeyPart) bool { return part.Column == f.Table.Key[0].Name }
	// The key of a missing row is that of the row above.
	if where.table == f.Table && f.Table.Parent != nil && !slices.ContainsFunc(f.Key, ownKey) {
		where.table = f.Table.Parent
	}
	return cmp.Or(t.byAddress[where], t.root)
}

func (p *part) parentRow() *runtime.Row {
	if p.above == nil {
		return nil
	}
	return p.above.row
}

// count adds a finding to the part and those above it.
func (p *part) count(f *engine.Finding) {
	for n := p.node; n != nil; n = n.parent {
		n.Add(f)
	}
}

// want notes that the part may be shown, and with it the parts above it.
func (p *part) want(drawn bool) {
	p.drawn = p.drawn || drawn
	for ; p != nil; p = p.above {
		p.wanted = true
	}
}

// isDrawn reports whether the drawing at a finding's place may explain it.
func isDrawn(f *engine.Finding) bool {
	return f.Table == srs.AssgnTable || f.Table == srs.HorElevTable || f.Table == srs.EAntElevTable || f.Item != nil &&
		slices.Contains([]*runtime.Column{srs.GrpBdwdthColumn, srs.EStnElevMinColumn, srs.EStnElevMaxColumn, srs.EStnAzmFrColumn, srs.EStnAzmToColumn}, f.Item.Column)
}

// describe fills in the nodes that may be shown.
func (t *noticeTree) describe() {
	if t.root.row != nil {
		t.root.row.SetAreas(t.areas) // the allocation behind a group depends on them all
	}
	gridRows := maxGridRows
	if t.root.order > fewNotices {
		gridRows = fewGridRows
	}
	for _, p := range t.parts {
		if !p.wanted || p.row == nil {
			continue
		}
		p.Facts, p.Changes, p.Grids = factsOf(p.row, t.areas, t.marks), changesOf(p.row, p.method), gridsOf(p, t.marks, gridRows)
		if p.above != nil {
			p.Title, p.Effect = pageText(rowTitle(p.row)), effect(p.row, len(p.Changes.List) > 0)
		}
		switch {
		case p.drawn && p.row.Table == srs.EStnTable:
			p.Figure = figure.Horizon(srs.Notice{Row: p.above.row})
		case p.drawn && p.row.Table == srs.GrpTable:
			p.Figure = figure.Spectrum(srs.Grp{Row: p.row})
		}
	}
}

// assemble links each node to its parent, and returns the notices, the worst first.
func assemble(nodes []*node, listed []*place) []*node {
	top := &node{OnPage: true}
	for _, n := range nodes {
		for ; !n.OnPage; n = cmp.Or(n.parent, top) {
			parent := cmp.Or(n.parent, top)
			n.OnPage = true
			parent.Children = append(parent.Children, n)
		}
	}
	for _, p := range listed {
		if n := p.Part; n.OnPage && len(n.Rules) < maxLinksOfAPart && !slices.Contains(n.Rules, p.message.rule) {
			n.Rules = append(n.Rules, p.message.rule)
		}
	}
	top.sort()
	slices.SortFunc(top.Children, worstNoticeFirst)
	return top.Children
}

// maxLinksOfAPart is how many links lead from a part back to its findings.
const maxLinksOfAPart = 20

func (n *node) sort() {
	slices.SortFunc(n.Children, func(a, b *node) int { return a.order - b.order })
	for _, child := range n.Children {
		child.sort()
	}
}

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

// node is a notice, a station, a beam or a group on the page. It holds no row, and learns of its
// children only at the end, so that what the page will not show is freed.
type node struct {
	// counts includes the findings below the node, shown or not.
	counts
	Title, Administration      string
	Facts                      []shownFact
	Figure                     *figure.Figure
	Grids                      []*grid
	Stopped, Suppressed, Stray bool
	// Merging says what became of a modification, and Fate what it does with this part.
	Merging, Fate string
	Unmerged      bool
	Changes       changes

	// Topics is what the page lists about the node itself.
	Topics   []*topic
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

// Unjudged reports whether the rules passed the node by, so that to have no finding means nothing.
func (n *node) Unjudged() bool {
	return n.Stopped || n.parent != nil && (n.parent.Suppressed || n.parent.Unjudged())
}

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

func worstNoticeFirst(a, b *node) int { return cmp.Or(worstFirst(a.counts, b.counts), a.order-b.order) }

// part ties a node to its row while the notice is in hand.
type part struct {
	*node
	row           *runtime.Row
	above         *part
	wanted, drawn bool
	faults        map[fault]report.Kind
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
}

func newNoticeTree(notice *engine.Notice, order int, run *report.Run) *noticeTree {
	t := &noticeTree{byAddress: map[address]*part{}, root: &part{row: notice.Tree, method: run.Catalogue.Modification, node: &node{
		Title: pageText(report.NoticeTitle(notice)), Administration: pageText(notice.Administration), Stopped: notice.Stopped, Stray: notice.Stray, order: order,
	}}}
	t.parts = []*part{t.root}
	if m := notice.Modification; m != nil {
		t.root.Merging, t.root.Unmerged = pageText(run.Merging(m)), m.WantsTarget()
	}
	if notice.Tree == nil {
		return t
	}
	ofStation := func(table *runtime.Table) bool {
		return levelOf(table) == srs.EStnTable && len(below(notice.Tree, table)) > 0
	}
	if slices.ContainsFunc(notice.Tree.Table.Children, ofStation) {
		t.byAddress[address{table: srs.EStnTable}] = t.branch(t.root, notice.Tree.Only(srs.EStnTable))
	}
	t.grow(t.root, notice.Tree)
	return t
}

// grow gives nodes to the rows below a row. Rows of one address share one, since a finding could be on any of them.
func (t *noticeTree) grow(above *part, parent *runtime.Row) {
	for _, table := range parent.Table.Children {
		if !hasNodes(table) {
			continue
		}
		rows := below(parent, table)
		for i := range rows {
			where := addressOf(&rows[i])
			if t.byAddress[where] == nil {
				t.byAddress[where] = t.branch(above, &rows[i])
			}
			t.grow(t.byAddress[where], &rows[i])
		}
	}
}

func (t *noticeTree) branch(above *part, row *runtime.Row) *part {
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

// mark counts a finding in the part and those above it.
func (p *part) mark(f *engine.Finding) {
	for n := p.node; n != nil; n = n.parent {
		n.add(f)
	}
	if at, inGrid := faultOf(f); inGrid {
		if p.faults == nil {
			p.faults = map[fault]report.Kind{}
		}
		if kind, marked := p.faults[at]; !marked || report.KindOf(f) < kind {
			p.faults[at] = report.KindOf(f)
		}
	}
}

// want notes that the part may be shown, and so those above it.
func (p *part) want(drawn bool) {
	for p.drawn = p.drawn || drawn; p != nil; p = p.above {
		p.wanted = true
	}
}

// isDrawn reports whether the drawing at a finding's place may explain it.
func isDrawn(f *engine.Finding) bool {
	return f.Table == srs.AssgnTable || f.Table == srs.HorElevTable || f.Table == srs.EAntElevTable || f.Item != nil &&
		slices.Contains([]*runtime.Column{srs.GrpBdwdthColumn, srs.EStnElevMinColumn, srs.EStnElevMaxColumn, srs.EStnAzmFrColumn, srs.EStnAzmToColumn}, f.Item.Column)
}

// describe words the parts that may be shown.
func (t *noticeTree) describe() {
	for _, p := range t.parts {
		if !p.wanted || p.row == nil {
			continue
		}
		p.Facts, p.Changes, p.Grids = shownFacts(p.row), changesOf(p.row, p.method), gridsOf(p)
		if p.above != nil {
			p.Title, p.Fate = pageText(rowTitle(p.row)), fate(p.row, len(p.Changes.List) > 0)
		}
		switch {
		case p.drawn && p.row.Table == srs.EStnTable:
			p.Figure = figure.Horizon(srs.Notice{Row: p.above.row})
		case p.drawn && p.row.Table == srs.GrpTable:
			p.Figure = figure.Spectrum(srs.Grp{Row: p.row})
		}
	}
}

// assemble hangs the nodes on their notices, and returns those, the worst first.
func assemble(nodes []*node, listed []*place) []*node {
	top := &node{OnPage: true}
	for _, n := range nodes {
		for ; !n.OnPage; n = cmp.Or(n.parent, top) {
			parent := cmp.Or(n.parent, top)
			n.OnPage, parent.Children = true, append(parent.Children, n)
		}
	}
	for _, p := range listed {
		if n := p.Part; n.OnPage && len(n.Topics) < maxTopicsOfAPart && !slices.Contains(n.Topics, p.line.topic) {
			n.Topics = append(n.Topics, p.line.topic)
		}
	}
	top.sort()
	slices.SortFunc(top.Children, worstNoticeFirst)
	return top.Children
}

// maxTopicsOfAPart is how many links lead from a part back to its findings.
const maxTopicsOfAPart = 20

func (n *node) sort() {
	slices.SortFunc(n.Children, func(a, b *node) int { return a.order - b.order })
	for _, child := range n.Children {
		child.sort()
	}
}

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
	Emissions                  *emissions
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

// address is a beam's or a group's place, as a finding gives it.
type address struct {
	table                  *runtime.Table
	direction, beam, group runtime.Cell
}

type noticeTree struct {
	root, station *part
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
	if slices.ContainsFunc(stationTables, func(table *runtime.Table) bool { return len(notice.Tree.Below[table.Position]) > 0 }) {
		t.station = t.branch(t.root, notice.Tree.Only(srs.EStnTable))
	}
	for beam := range runtime.Rows[srs.EAnt](notice.Tree, srs.EAntTable) {
		at := address{table: srs.EAntTable, direction: beam.EmiRcp().Cell, beam: beam.BeamName().Cell}
		above := t.at(at, t.root, beam.Row)
		for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
			t.at(address{srs.GrpTable, at.direction, at.beam, group.GrpID().Cell}, above, group.Row)
		}
	}
	return t
}

var stationTables = []*runtime.Table{srs.EStnTable, srs.HorElevTable, srs.EAntElevTable}

func (t *noticeTree) branch(above *part, row *runtime.Row) *part {
	p := &part{row: row, above: above, method: above.method, node: &node{parent: above.node, order: above.parts, Suppressed: row.Suppressed}}
	above.parts++
	t.parts = append(t.parts, p)
	return p
}

// at gives rows of one address one node, since a finding could be on any of them.
func (t *noticeTree) at(where address, above *part, row *runtime.Row) *part {
	if t.byAddress[where] == nil {
		t.byAddress[where] = t.branch(above, row)
	}
	return t.byAddress[where]
}

// locate returns the part that a finding is on. One on a row outside the tree goes to the notice.
// The key tells the level, as that of a missing row is the key of the row above.
func (t *noticeTree) locate(f *engine.Finding) *part {
	keyed := func(column *runtime.Column) bool {
		return slices.ContainsFunc(f.Key, func(key engine.KeyPart) bool { return key.Column == column.Name })
	}
	var found *part
	switch {
	case keyed(srs.GrpGrpIDColumn):
		found = t.byAddress[address{srs.GrpTable, f.Direction, f.Beam, f.Group}]
	case keyed(srs.EAntBeamNameColumn):
		found = t.byAddress[address{table: srs.EAntTable, direction: f.Direction, beam: f.Beam}]
	case slices.Contains(stationTables, f.Table):
		found = t.station
	}
	return cmp.Or(found, t.root)
}

// mark counts a finding in the part and those above it.
func (p *part) mark(f *engine.Finding) {
	for n := p.node; n != nil; n = n.parent {
		n.add(f)
	}
	if at, inTable := faultOf(f); inTable {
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
		if p.Facts, p.Changes = shownFacts(p.row), changesOf(p.row, p.method); p.above != nil {
			p.Title, p.Fate = pageText(rowTitle(p.row)), fate(p.row, len(p.Changes.List) > 0)
		}
		switch p.row.Table {
		case srs.EStnTable:
			if p.drawn {
				p.Figure = figure.Horizon(srs.Notice{Row: p.above.row})
			}
		case srs.GrpTable:
			if p.Emissions = emissionsOf(p.row, p.faults); p.drawn {
				p.Figure = figure.Spectrum(srs.Grp{Row: p.row})
			}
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

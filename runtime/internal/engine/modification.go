package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/notices"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// Modification says what became of a notice that modifies another.
type Modification struct {
	// Target is the number that it names, if any.
	Target runtime.Cell
	// From names the part of --srs that the merged target came from. It is "" for the source itself.
	From string
	// Unmerged says why it was judged as submitted. It is "" if it was merged.
	Unmerged string
	// Published marks one that needs no merging, since BR has published it whole.
	Published bool
}

// TargetIn is "source" or "srs" for a merged modification, and otherwise "". It names no file, so that
// the same data gives the same summary wherever it is kept.
func (m *Modification) TargetIn() string {
	switch {
	case m.Unmerged != "":
		return ""
	case m.From != "":
		return "srs"
	}
	return "source"
}

// WantsTarget reports whether it should have been merged, and was not.
func (m *Modification) WantsTarget() bool { return m.Unmerged != "" && !m.Published }

// findTarget returns the tree of the notice that the root names, or why there is none to merge with.
// It also lets the rules see that notice's beams.
func (c *Checker) findTarget(root *runtime.Row, found *notices.Target) (target *runtime.Row, unmerged string, err error) {
	notice, register := srs.Notice{Row: root}, c.inputs.Register
	id := notice.TgtNtcID().Cell
	clear(register.Targets)
	register.Target = nil
	register.MarkIncomplete(runtime.RegisterTargets, c.plan.targetsUnread)
	var rows [][]runtime.Cell
	if found != nil {
		c.targets.load(found.Notice)
		rows = found.Rows[0]
	}
	place := slices.IndexFunc(rows, func(cells []runtime.Cell) bool { return cells[srs.NoticeNtcIDColumn.Index] == id })
	switch {
	case !id.Available():
		return nil, id.Reason().String(), nil
	case !id.HasValue():
		return nil, "it names no target", nil
	case id == notice.NtcID().Cell:
		register.MarkIncomplete(runtime.RegisterTargets, reason.OwnTarget.Reason())
		return nil, "it names itself as its target", nil
	case place < 0:
		return nil, fmt.Sprintf("its target, notice %s, was not found", id), nil
	}
	target, err = c.targets.build(rows[place])
	if err != nil {
		return nil, "", err
	}
	beamsUnread := cmp.Or(found.Coverage.MissingColumn(srs.EAntEmiRcpColumn), found.Coverage.MissingColumn(srs.EAntBeamNameColumn), c.whyIncomplete(target, found))
	register.MarkIncomplete(runtime.RegisterTargets, beamsUnread)
	if beamsUnread.IsZero() {
		register.Targets[id] = beamNames(target)
	}
	if c.plan.catalogue.Satellite(target).Met() {
		return nil, fmt.Sprintf("its target, notice %s, is a satellite notice", id), nil
	}
	unread := cmp.Or(beamsUnread, found.Coverage.MissingJoin(srs.GrpTable), found.Coverage.MissingColumn(srs.GrpGrpIDColumn))
	register.Target = c.describeTarget(target, unread)
	for _, table := range c.plan.catalogue.Schema.Tables {
		unread = cmp.Or(unread, found.Coverage.MissingTable(table), found.Coverage.MissingJoin(table))
	}
	if !unread.IsZero() {
		return nil, fmt.Sprintf("its target, notice %s, cannot be read whole: %s", id, unread), nil
	}
	return target, "", nil
}

// whyIncomplete says why the tree of a target may lack rows although its tables were read, if it may.
func (c *Checker) whyIncomplete(target *runtime.Row, found *notices.Target) runtime.Reason {
	method := c.plan.catalogue.Modification
	switch {
	case c.plan.catalogue.Satellite(target).Met():
		return runtime.Reason{}
	case method != nil && method.When(target).Met() && !method.IsPublished(target):
		return reason.TargetIsModification.Reason()
	case found.Unjoined != nil:
		return unjoinedRow(found.Unjoined.Column.Table, found.Unjoined.Owner, describeCell(found.Unjoined.Column, found.Unjoined.ID))
	}
	for row := range c.targets.orphans() {
		table := row.Table
		// The rows may include another target's, if several rows of the notice table have one number.
		if table.Owner().Parent != nil || row.Cells[table.Join[0].Index] == target.Cells[target.Table.Key[0].Index] {
			return unjoinedRow(table, table.Parent, describeJoin(row))
		}
	}
	return runtime.Reason{}
}

func unjoinedRow(table, parent *runtime.Table, key string) runtime.Reason {
	return reason.UnjoinedInTarget.With(reason.Facts{Table: table.Name, Detail: fmt.Sprintf("%s belongs to no %s", key, parent.Title)})
}

func beamNames(notice *runtime.Row) (names []runtime.BeamName) {
	for beam := range runtime.Rows[srs.EAnt](notice, srs.EAntTable) {
		names = append(names, runtime.BeamName{Direction: beam.EmiRcp().String(), Name: beam.BeamName().String()})
	}
	slices.SortFunc(names, runtime.BeamName.Compare)
	return names
}

// merge returns the tree to judge, which is a merged one if the root is a modification that can be merged.
func (c *Checker) merge(root *runtime.Row) (Tree, error) {
	tree := Tree{Filed: root, Root: root, Areas: c.own.notice.Areas}
	method, id := c.plan.catalogue.Modification, srs.Notice{Row: root}.TgtNtcID().Cell
	target, unmerged, err := c.findTarget(root, c.target)
	switch {
	case err != nil || method == nil || !method.When(root).Met():
		return tree, err
	case method.IsPublished(root):
		tree.Modification = &Modification{Target: id, Unmerged: "BR has published it, so it is whole", Published: true}
		return tree, nil
	case target == nil:
		tree.Modification = &Modification{Target: id, Unmerged: unmerged}
		return tree, nil
	}
	c.merger.TargetMayBeOutdated = c.target.From != ""
	tree.Root = c.merger.Merge(root, target)
	if tree.Root == nil {
		return Tree{}, fmt.Errorf("notice %s has more than %d rows once it is merged with its target, which is the limit for one notice", srs.Notice{Row: root}.NtcID(), notices.MaxRows)
	}
	tree.Modification = &Modification{Target: id, From: c.target.From}
	tree.mergeAreas(c.target.Areas)
	return tree, nil
}

// mergeAreas gives a merged station the target's areas, unless the modification has its own.
func (t *Tree) mergeAreas(inherited []runtime.Cell) {
	station := t.Root.Only(srs.EStnTable)
	if len(t.Areas) == 0 {
		if station.Inherited(srs.EStnCtryColumn) {
			t.Areas = inherited
		}
	} else if station.Inherited(nil) {
		station.Cells[srs.EStnCtryColumn.Index] = t.Areas[0]
	}
}

// targetCouldSettle reports whether a fatal failure of a modification might go if its target were found. It does so
// if the rule cannot be checked once the notice is merged with a target of which nothing is known.
func (w *walk) targetCouldSettle(failure Result) bool {
	step, how := failure.Step, w.tree.Modification
	if how == nil || !how.WantsTarget() || failure.severity() != runtime.Fatal || step.asSubmitted || step.Check == nil {
		return false
	}
	if w.supposed == nil {
		w.supposed = w.checker.merger.Suppose(w.tree.Filed, reason.TargetNotAtHand.Reason())
	}
	if w.supposed == nil {
		return false
	}
	supposed := counterpart(w.supposed, failure.Row)
	return supposed != nil && (supposed.IsPlaceholder() || w.call(step.Check, supposed).Verdict() == runtime.Unknown)
}

// counterpart returns the merged row for a submitted one. For a table with no row, that is the first inherited one, or nil.
func counterpart(merged, submitted *runtime.Row) *runtime.Row {
	if submitted.Parent == nil {
		return merged
	}
	parent, place := counterpart(merged, submitted.Parent), max(submitted.Index, 0)
	if parent == nil || place >= len(parent.Below[submitted.Table.Position]) {
		return nil
	}
	return &parent.Below[submitted.Table.Position][place]
}

package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/merge"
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

// merging is what a checker knows of the notice in hand as a modification.
type merging struct {
	targets builder
	merger  merge.Merger
	// merged is set while the tree in hand is a merged one.
	merged bool
	// lacking is the notice in hand if its target would have been merged, and supposed what that might have given.
	lacking, supposed *runtime.Row
}

// findTarget returns the tree of the notice that the root names, or why there is none to merge with.
// It also lets the rules see that notice's beams.
func (c *checker) findTarget(root *runtime.Row, found *notices.Target) (target *runtime.Row, unmerged string, err error) {
	notice, register := srs.Notice{Row: root}, c.inputs.Register
	id := notice.TgtNtcID().Cell
	clear(register.Targets)
	register.Target = nil
	register.SetGap(runtime.RegisterTargets, c.plan.targetsGap)
	var rows [][]runtime.Cell
	if found != nil {
		c.targets.prepare(found.Notice)
		rows = found.Rows[0]
	}
	place := slices.IndexFunc(rows, func(cells []runtime.Cell) bool { return cells[srs.NoticeNtcIDColumn.Index] == id })
	switch {
	case !id.Available():
		return nil, id.Reason().String(), nil
	case !id.HasValue():
		return nil, "it names no target", nil
	case id == notice.NtcID().Cell:
		register.SetGap(runtime.RegisterTargets, reason.OwnTarget.Reason())
		return nil, "it names itself as its target", nil
	case place < 0:
		return nil, fmt.Sprintf("its target, notice %s, was not found", id), nil
	}
	if target, err = c.targets.build(rows[place]); err != nil {
		return nil, "", err
	}
	beamsGap := cmp.Or(found.Coverage.MissingColumn(srs.EAntEmiRcpColumn), found.Coverage.MissingColumn(srs.EAntBeamNameColumn), c.doubtAbout(target, found))
	register.SetGap(runtime.RegisterTargets, beamsGap)
	if beamsGap.IsZero() {
		register.Targets[id] = beamNames(target)
	}
	if c.plan.catalogue.Satellite(target).Met() {
		return nil, fmt.Sprintf("its target, notice %s, is a satellite notice", id), nil
	}
	gap := cmp.Or(beamsGap, c.targets.tables[srs.GrpTable.Index].unlinked, found.Coverage.MissingColumn(srs.GrpGrpIDColumn))
	register.Target = describeTarget(target, gap)
	for _, planned := range c.targets.tables {
		gap = cmp.Or(gap, planned.gap, planned.unlinked)
	}
	if !gap.IsZero() {
		return nil, fmt.Sprintf("its target, notice %s, cannot be read whole: %s", id, gap), nil
	}
	return target, "", nil
}

// doubtAbout says why the tree of a target may lack rows although its tables were read, if it may.
func (c *checker) doubtAbout(target *runtime.Row, found *notices.Target) runtime.Reason {
	method := c.plan.catalogue.Modification
	switch {
	case c.plan.catalogue.Satellite(target).Met():
		return runtime.Reason{}
	case method != nil && method.When(target).Met() && !method.IsPublished(target):
		return reason.TargetIsModification.Reason()
	case found.Unjoined != nil:
		return unjoinedRow(found.Unjoined.Column.Table, found.Unjoined.Owner, describeCell(found.Unjoined.Column, found.Unjoined.ID))
	}
	for _, table := range c.plan.catalogue.Schema.Tables[1:] {
		for i, own := range c.targets.fates[table.Index] {
			if own != orphaned {
				continue
			}
			row := &runtime.Row{Table: table, Cells: found.Rows[table.Index][i]}
			// The rows may include another target's, if several rows of the notice table have one number.
			if table.Owner().Parent != nil || row.Cells[table.Join[0].Index] == target.Cells[target.Table.Key[0].Index] {
				return unjoinedRow(table, table.Parent, describeJoin(row))
			}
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

// modified is a notice's tree as the rules judge it.
type modified struct {
	tree *runtime.Row
	// how is nil unless the notice is a modification.
	how *Modification
}

// merge returns the notice to judge: the merged one if the root is a modification that can be merged.
func (c *checker) merge(root *runtime.Row, found *notices.Target) (modified, error) {
	c.merged, c.lacking, c.supposed, c.areas = false, nil, nil, c.notice.Areas
	method, id := c.plan.catalogue.Modification, srs.Notice{Row: root}.TgtNtcID().Cell
	target, unmerged, err := c.findTarget(root, found)
	switch {
	case err != nil || method == nil || !method.When(root).Met():
		return modified{tree: root}, err
	case method.IsPublished(root):
		return modified{root, &Modification{Target: id, Unmerged: "BR has published it, so it is whole", Published: true}}, nil
	case target == nil:
		c.lacking = root
		return modified{root, &Modification{Target: id, Unmerged: unmerged}}, nil
	}
	c.merger.TargetMayBeOutdated = found.From != ""
	tree := c.merger.Merge(root, target)
	if tree == nil {
		return modified{}, fmt.Errorf("notice %s has more than %d rows once it is merged with its target, which is the limit for one notice", srs.Notice{Row: root}.NtcID(), notices.MaxRows)
	}
	c.merged = true
	c.mergeAreas(tree.Only(srs.EStnTable), found.Areas)
	return modified{tree, &Modification{Target: id, From: found.From}}, nil
}

// mergeAreas gives a merged station the target's areas, unless the modification has its own.
func (c *checker) mergeAreas(station *runtime.Row, inherited []runtime.Cell) {
	if len(c.areas) == 0 {
		if station.Inherited(srs.EStnCtryColumn) {
			c.areas = inherited
		}
	} else if station.Inherited(nil) {
		station.Cells[srs.EStnCtryColumn.Index] = c.areas[0]
	}
}

// soften makes a fatal finding a warning if the target, which is not at hand, could have settled it.
func (c *checker) soften(finding *Finding, rule *step, row *runtime.Row) {
	if finding.Severity != runtime.Fatal || rule.asSubmitted || rule.Check == nil {
		return
	}
	if c.supposed == nil {
		if c.supposed = c.merger.Suppose(c.lacking, reason.TargetNotAtHand.Reason()); c.supposed == nil {
			return
		}
	}
	supposed := counterpart(c.supposed, row)
	if supposed != nil && (supposed.IsPlaceholder() || rule.Check(supposed).Verdict() == runtime.Unknown) {
		finding.Severity, finding.TargetCouldSettle = runtime.Warning, true
		finding.say("This is fatal unless the target notice settles it: give the SRS that holds the target (--srs).")
	}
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

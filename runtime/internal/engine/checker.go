package engine

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/merge"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// Checker runs the rules on one notice after another, in three steps: Load, Build and Check. It uses its memory
// again for each, so it belongs to one goroutine, and a tree is valid until the next is built.
type Checker struct {
	plan   *plan
	inputs *runtime.Inputs
	// own builds the notice's tree, and targets that of its target.
	own, targets builder
	target       *notices.Target
	described    runtime.TargetNotice
	merger       merge.Merger
	walk         *walk
}

func newChecker(p *plan, shared runtime.Inputs) *Checker {
	// The register is shared, but for the target of the current notice.
	inputs := &shared
	inputs.Register = new(*shared.Register)
	inputs.Register.Targets = map[runtime.Cell][]runtime.BeamName{}
	c := &Checker{
		plan: p, inputs: inputs, own: newBuilder(p, inputs), targets: newBuilder(p, inputs),
		merger: merge.Merger{Method: p.catalogue.Modification, Limit: notices.MaxRows},
	}
	c.walk = newWalk(c)
	return c
}

// Load takes the rows of a notice, and sorts them in place. target is nil if it has none, or none was found.
func (c *Checker) Load(rows notices.Notice, target *notices.Target) {
	c.own.load(rows)
	c.target = target
}

// Tree is a notice as the rules see it.
type Tree struct {
	// Filed is the notice as it was submitted. Root is the same, unless it was merged with its target.
	Filed, Root *runtime.Row
	// Modification is nil unless the notice is one.
	Modification *Modification
	// Areas are the station's, where it has several. Its row holds the first.
	Areas []runtime.Cell
}

// Merged reports whether the notice was merged with its target.
func (t *Tree) Merged() bool { return t.Root != t.Filed }

// Build joins the loaded rows below a row of the notice table, and merges a modification with its target.
func (c *Checker) Build(cells []runtime.Cell) (Tree, error) {
	root, err := c.own.build(cells)
	if err != nil {
		return Tree{}, err
	}
	tree, err := c.merge(root)
	if err == nil && notices.AreasAreTable() {
		tree.takeAreasFromRows()
	}
	return tree, err
}

// Result is the outcome of a rule on a row where it did not pass.
type Result struct {
	Step *Step
	// Item is the one whose value was judged. It differs from the step's for a rule about all items.
	Item    *runtime.Item
	Row     *runtime.Row
	Outcome runtime.Outcome
	// area is set if the station has several, and the result is about this one.
	area *runtime.Cell
	// targetCouldSettle marks a fatal failure that the target, which was not found, might remove.
	targetCouldSettle bool
}

// Extent says how much of a notice was checked.
type Extent struct {
	// Exited is set if only the rules of an early exit ran, and Stopped if a fault was the cause of that.
	Exited, Stopped bool
	// Crashed is set if a rule panicked.
	Crashed bool
	// Suppressed counts the rows that the notice removes, of which only a few items are checked.
	Suppressed int
	// MissingTables names the tables that the notice requires, and that could not be read for it.
	MissingTables []string
}

// Check runs the rules on the tree that was built last. It calls observe, in the order of the report, wherever a rule
// fails or cannot be checked, and perhaps where one lacks a value. It ends early if observe returns false.
func (c *Checker) Check(tree Tree, observe func(Result) bool) Extent {
	// A pass sees only the first of several areas.
	c.walk.usePasses = c.plan.usesPasses && len(tree.Areas) == 0
	tree.Root.SetAreas(tree.Areas)
	return c.walk.checkNotice(tree, observe)
}

// describeTarget returns what rules see of a target. unread says why its groups could not all be read, if so.
func (c *Checker) describeTarget(notice *runtime.Row, unread runtime.Reason) *runtime.TargetNotice {
	target := &c.described
	target.Administration, target.Groups = srs.Notice{Row: notice}.Adm().Cell, target.Groups[:0]
	target.MarkIncomplete(unread)
	for beam := range runtime.Rows[srs.EAnt](notice, srs.EAntTable) {
		for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
			if !group.Suppressed {
				target.Groups = append(target.Groups, group.GrpID().Cell)
			}
		}
	}
	slices.SortFunc(target.Groups, runtime.Cell.Compare)
	return target
}

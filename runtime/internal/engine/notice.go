package engine

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// worker turns one notice after another into its findings, on one goroutine.
type worker struct {
	checker   *Checker
	keepTrees bool
	// attachments has the columns that cite one. It is nil unless notices get a checklist.
	attachments map[*runtime.Table][]*runtime.Column
	// suggest looks for fixes, and spare is the checker that it may use. Both are nil in a run without fixes.
	suggest func(Checked)
	spare   *Checker
	// unchecked and account are totals over the worker's notices. The account is by table, and then for the areas.
	unchecked uncheckedCounts
	account   []noticeRows
}

// Checked is a notice with findings, as the search for fixes gets it. It is valid only during that call.
type Checked struct {
	// Notice is the result, whose findings may be given fixes.
	Notice *Notice
	Tree   Tree
	// Rows and Target are what the tree was built from. They share its cells.
	Rows   notices.Notice
	Target *notices.Target
	// Checker is free to check the notice again.
	Checker *Checker
}

// checkNotice checks everything that carries one notice number. That is one row of the notice table, unless
// the source is faulty.
func (w *worker) checkNotice(rows notices.Notice, target *notices.Target) (Notice, error) {
	notice := Notice{Source: rows.Source}
	var tree Tree
	var extent Extent
	walked := false

	w.checker.Load(rows, target)
	for i, cells := range w.checker.plan.rootsAmong(rows.Rows[0]) {
		var err error
		tree, err = w.checker.Build(cells)
		if err != nil {
			return Notice{}, err
		}
		if i == 0 {
			w.identify(&notice, tree, len(rows.Rows[0]))
		}
		extent = w.checkTree(&notice, tree)
		walked = walked || !extent.Exited
	}
	notice.Exited = !walked
	if notice.IsSuppression() {
		notice.Removed = removedBySuppression(tree.Root)
	}
	w.countRows(walked, notice.Stopped)

	// A rule that crashed would prove no fix.
	if w.suggest != nil && len(notice.Findings) > 0 && len(rows.Rows[0]) == 1 && !extent.Crashed {
		w.suggest(Checked{Notice: &notice, Tree: tree, Rows: rows, Target: target, Checker: w.spare})
	}
	for i := range notice.Findings {
		notice.Findings[i].Row = nil
	}
	return notice, nil
}

// rootsAmong returns the rows to check of those in the notice table that have one number. It leaves out exact
// copies, and a satellite notice that shares its number with an earth station. A satellite notice on its own
// stays: the store passes it on only if it is an earth station with the wrong type.
func (p *plan) rootsAmong(rows [][]runtime.Cell) [][]runtime.Cell {
	if len(rows) == 1 {
		return rows
	}
	rows = slices.CompactFunc(slices.Clone(rows), func(a, b []runtime.Cell) bool {
		return a[srs.NoticeNtcIDColumn.Index].Present() && slices.Equal(a, b)
	})
	stations := slices.DeleteFunc(slices.Clone(rows), func(cells []runtime.Cell) bool {
		return p.catalogue.Satellite(&runtime.Row{Table: p.catalogue.Schema.Root(), Cells: cells}).Met()
	})
	if len(stations) > 0 {
		return stations
	}
	return rows
}

// identify fills in who and what a notice is. sameNumber counts the rows of the notice table that have its number.
func (w *worker) identify(notice *Notice, tree Tree, sameNumber int) {
	root := srs.Notice{Row: tree.Root}
	notice.ID = root.NtcID().Cell
	notice.Station = root.Station().StnName().String()
	notice.Administration = root.Adm().String()
	notice.Modification, notice.Removed = tree.Modification, removedBy(tree)
	if w.attachments != nil {
		notice.checklist = &Checklist{}
		notice.checklist.addAttachments(tree.Filed, w.attachments)
	}
	if w.keepTrees {
		notice.Tree, notice.Areas = copyTree(tree.Root), slices.Clone(tree.Areas)
	}
	if sameNumber > 1 && notice.ID.Present() {
		notice.Findings = append(notice.Findings, duplicate(tree.Filed, sameNumber).describedFinding())
	}
}

// checkTree adds a tree's failures to the notice's findings, and counts the rules that could not be checked.
func (w *worker) checkTree(notice *Notice, tree Tree) Extent {
	w.unchecked.nextNotice()
	earlier := len(notice.Findings)
	extent := w.checker.Check(tree, func(result Result) bool {
		switch result.Outcome.Verdict() {
		case runtime.False:
			notice.Findings = append(notice.Findings, result.describedFinding())
		case runtime.Unknown:
			isFirst := w.unchecked.add(result.Step, result.Outcome.Reason())
			if isFirst {
				notice.Unchecked = append(notice.Unchecked, result.Step.ID)
			}
			if notice.checklist != nil {
				notice.checklist.addUnchecked(result, w.checker.plan.catalogue.Schema)
			}
		case runtime.True, runtime.NoValue:
		}
		return true
	})
	for _, table := range extent.MissingTables {
		if !slices.Contains(notice.MissingTables, table) {
			notice.MissingTables = append(notice.MissingTables, table)
		}
	}
	if extent.Stopped {
		notice.Stopped = true
		for i := earlier; i < len(notice.Findings); i++ {
			notice.Findings[i].appendSentence("The rest of the notice was not checked: correct this, and run again.")
			notice.Findings[i].Internal = false
		}
	}
	return extent
}

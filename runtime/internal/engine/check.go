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

// checker validates one notice after another, on one goroutine.
type checker struct {
	builder
	merging
	// areas are the station's, where it has several.
	areas []runtime.Cell
	gaps  gaps
	// account counts the rows of the notices so far: by table, and then the areas.
	account []noticeRows
	// wasChecked is set once the current notice has come past the early exits.
	wasChecked bool
	// applies holds the verdict of each of the plan's notice types on the notice in hand.
	applies []runtime.Outcome
	result  Notice
	probe   runtime.Row
	route   *route
	routes  map[string]*route
	key     []byte
	// running is the index of the rule being run, and crashed the rules that have panicked on this notice.
	running   int
	crashed   []*step
	crashes   int
	keepTrees bool
	// suggest looks for fixes, which second tries. Only that checker has a tally.
	suggest func(*Trial)
	second  *checker
	tally   *tally
}

// idle is what running holds between rules.
const idle = -1

func newChecker(p *plan, shared *runtime.Inputs) *checker {
	// The register is shared, but for the target of the notice in hand.
	own, register := *shared, *shared.Register
	own.Register, register.Targets = &register, map[runtime.Cell][]runtime.BeamName{}
	return &checker{
		builder: newBuilder(p, &own), gaps: newGaps(p), account: make([]noticeRows, len(p.tables)+1),
		merging: merging{targets: newBuilder(p, &own), merger: merge.Merger{Method: p.catalogue.Modification, Limit: notices.MaxRows}},
		applies: make([]runtime.Outcome, len(p.types)), routes: map[string]*route{}, running: idle,
	}
}

// checkNotice validates everything that carries one notice number. That is one row, unless the source is faulty.
func (c *checker) checkNotice(notice notices.Notice, target *notices.Target) (Notice, error) {
	c.prepare(notice)
	c.result, c.wasChecked = Notice{Source: notice.Source}, false
	rows := notice.Rows[0]
	// The store hands on a satellite notice if it shares its number with an earth station, or is one itself.
	mistyped := !slices.ContainsFunc(rows, func(cells []runtime.Cell) bool {
		c.probe = runtime.Row{Table: c.plan.catalogue.Schema.Root(), Cells: cells}
		return !c.plan.catalogue.Satellite(&c.probe).Met()
	})
	first := true
	for i, cells := range rows {
		id := cells[srs.NoticeNtcIDColumn.Index]
		if i > 0 && id.Present() && slices.Equal(cells, rows[i-1]) {
			continue
		}
		root, err := c.build(cells)
		if err != nil {
			return Notice{}, err
		}
		if c.plan.catalogue.Satellite(root).Met() && !mistyped {
			continue
		}
		judged, err := c.merge(root, target)
		if err != nil {
			return Notice{}, err
		}
		if first {
			view := srs.Notice{Row: judged.tree}
			c.result.ID, c.result.Station, c.result.Administration = id, view.Station().StnName().String(), view.Adm().String()
			if c.result.Modification = judged.how; c.keepTrees {
				c.result.Tree = keep(judged.tree)
			}
			if first = false; len(rows) > 1 && id.Present() {
				c.duplicate(root, len(rows))
			}
		}
		c.gaps.nextNotice()
		c.crashed = c.crashed[:0]
		for kept := len(c.result.Findings); !c.checkTree(judged.tree); {
			c.result.Findings = c.result.Findings[:kept]
		}
		c.offer(root, target)
	}
	for i := range c.result.Findings {
		c.result.Findings[i].row = nil
	}
	c.countRows()
	return c.result, nil
}

// checkTree runs the rules. If one panics it returns false, and leaves that rule out of the next try.
func (c *checker) checkTree(root *runtime.Row) (finished bool) {
	defer func() {
		if finished {
			return
		}
		cause := recover()
		if c.running == idle {
			panic(cause)
		}
		rule := c.plan.steps[c.running]
		c.gaps.add(rule, reason.Crash.With(reason.Facts{Detail: fmt.Sprint(cause)}))
		c.crashed, c.running = append(c.crashed, rule), idle
		c.crashes++
	}()
	for i, noticeType := range c.plan.types {
		c.applies[i] = noticeType.Applies(root)
	}
	if c.plan.catalogue.Satellite(root).Met() {
		c.exit(root, c.plan.mistyped)
		return true
	}
	for _, exit := range c.plan.exits {
		if exit.When(root).Met() {
			c.exit(root, exit)
			return true
		}
	}
	c.route = c.routeFor()
	if c.tally != nil {
		c.checkChangedRow(root)
	}
	c.checkRow(root, true, c.rootContext(root))
	c.orphans()
	c.wasChecked = true
	return true
}

func (c *checker) exit(root *runtime.Row, exit exitPlan) {
	if c.tally != nil {
		c.tally.ended = true
	}
	before := len(c.result.Findings)
	for _, rule := range exit.steps {
		table := rule.item.Column.Table
		if table == root.Table {
			c.run(rule, root, runtime.Pass())
		} else if table.Parent == root.Table {
			c.noteIfMissing(root, table)
			rows := root.Below[table.Position]
			for i := range rows {
				c.run(rule, &rows[i], runtime.Pass())
			}
		}
	}
	if exit.Complete {
		return
	}
	c.result.Stopped = true
	for i := before; i < len(c.result.Findings); i++ {
		c.result.Findings[i].say("The rest of the notice was not checked: correct this, and run again.")
		c.result.Findings[i].Internal = false
	}
}

func (c *checker) checkRow(row *runtime.Row, descend bool, context uint32) {
	if c.tally != nil && c.tally.spoiltBy(c.result.Findings) {
		return
	}
	if context = c.checkAlike(row, context); c.tally != nil && row.Suppressed {
		c.tally.suppressed++
	}
	if row.Suppressed || !descend {
		return
	}
	for i, table := range row.Table.Children {
		rows := row.Below[i]
		c.noteIfMissing(row, table)
		if len(rows) == 0 {
			c.checkAbsent(row, table, runtime.Reason{})
		} else if rows[0].IsPlaceholder() {
			c.checkAbsent(row, table, rows[0].PlaceholderReason())
		}
		if table.Distinct {
			c.duplicates(rows)
		}
		for j := range rows {
			c.checkRow(&rows[j], j == 0 || len(table.Children) == 0 || !slices.Equal(rows[j].Cells, rows[j-1].Cells), context)
		}
	}
}

// run runs a rule on a row. applies is met, or says why it is unknown whether the rule applies.
func (c *checker) run(rule *step, row *runtime.Row, applies runtime.Outcome) {
	if len(c.crashed) > 0 && slices.Contains(c.crashed, rule) {
		return
	}
	areas := c.areas
	if rule.asSubmitted && c.merged {
		if row, areas = row.Submitted, c.notice.Areas; row == nil {
			return
		}
	}
	c.running = rule.index
	if rule.readsArea && len(areas) > 0 {
		c.runOnAreas(rule, row, areas, applies)
	} else if outcome := rule.Check(row); c.matters(outcome) {
		c.record(rule, rule.item, row, outcome, applies)
	}
	c.running = idle
}

// matters reports whether an outcome is to be recorded. On trial, so is one that lacks a value.
func (c *checker) matters(outcome runtime.Outcome) bool {
	return !outcome.Met() && (outcome.Verdict() != runtime.NoValue || c.tally != nil)
}

func (c *checker) record(rule *step, item *runtime.Item, row *runtime.Row, outcome, applies runtime.Outcome) {
	atItem, atRow := rule.place(item, row, outcome)
	switch {
	case c.tally != nil:
		c.recordOnTrial(rule, atItem, atRow, outcome, applies)
	case outcome.Verdict() == runtime.Unknown:
		c.gaps.add(rule, outcome.Reason())
	case outcome.Verdict() != runtime.False:
	case !applies.Met():
		c.gaps.add(rule, applies.Reason())
	case row.IsPlaceholder():
		c.gaps.add(rule, row.PlaceholderReason())
	default:
		finding := newFinding(rule.Rule, item, row, outcome)
		if atRow != row {
			finding = newFinding(rule.Rule, atItem, atRow, runtime.Fail("%s", finding.Message))
		}
		if finding.row = atRow; c.lacking != nil {
			c.soften(&finding, rule, row)
		}
		c.result.Findings = append(c.result.Findings, finding)
	}
}

// checkExcluded checks an item that the notice's type leaves out.
func (c *checker) checkExcluded(item *runtime.Item, row *runtime.Row, applies runtime.Outcome) {
	if item.Allowed != nil {
		if applies = applies.Or(item.Allowed(row)); applies.Met() {
			return
		}
	}
	for _, rule := range c.plan.otherTypes {
		if len(c.crashed) > 0 && slices.Contains(c.crashed, rule) {
			continue
		}
		c.running = rule.index
		if outcome := rule.CheckValue(row.Cells[item.Column.Index]); !outcome.Met() {
			c.record(rule, item, row, outcome, applies.Not())
		}
	}
}

// checkAbsent runs the rules that a table with no rows can fail. With a reason, the rows could not be read.
func (c *checker) checkAbsent(parent *runtime.Row, table *runtime.Table, why runtime.Reason) {
	var blank *runtime.Row
	run := func(rule *step, applies runtime.Outcome) {
		if blank == nil {
			blank = &runtime.Row{Table: table, Parent: parent, Inputs: parent.Inputs, Index: absent, Cells: make([]runtime.Cell, len(table.Columns))}
			blank.Below = make([][]runtime.Row, len(table.Children))
		}
		if unread := cmp.Or(why, parent.PlaceholderReason()); !unread.IsZero() {
			applies = unread.NotChecked()
		}
		c.run(rule, blank, applies)
	}
	for _, item := range c.plan.tables[table.Index].items {
		applies := c.applies[item.typeIndex]
		for _, rule := range item.steps {
			if rule.Scope == runtime.EachRowOrNone && applies.Verdict() != runtime.False {
				run(rule, applies)
			}
		}
	}
	if required := c.requires(table); required.Verdict() != runtime.False {
		for _, rule := range c.plan.required {
			run(rule, required)
		}
	}
}

// requires is met if the table has a mandatory item that applies to the current notice.
func (c *checker) requires(table *runtime.Table) runtime.Outcome {
	required := runtime.Holds(false)
	for _, item := range c.plan.tables[table.Index].items {
		if item.Mandatory {
			required = required.Or(c.applies[item.typeIndex])
		}
	}
	return required
}

// noteIfMissing records a table that a submitted row requires below it, and that the source lacks.
func (c *checker) noteIfMissing(parent *runtime.Row, table *runtime.Table) {
	if c.tables[table.Index].gap.IsZero() || parent.Inherited(nil) || slices.Contains(c.result.MissingTables, table.Name) {
		return
	}
	if c.requires(table).Verdict() != runtime.False {
		c.result.MissingTables = append(c.result.MissingTables, table.Name)
	}
}

// absent is the Index of the blank row that stands where a table has none.
const absent = -1

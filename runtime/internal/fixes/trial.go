package fixes

import (
	"encoding/binary"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// trial checks a notice again with one value changed, and compares the findings with those that it had.
type trial struct {
	engine.Checked
	// Findings that a report cannot tell apart are in one class. classOf has the class of each of the
	// notice's findings, and sizes counts those in each.
	classes        map[string]int
	classOf, sizes []int
	key            []byte
	// failing lists the rules of the findings.
	failing []*runtime.Rule
	// unchanged is the coverage of the notice as it is. It is nil until it is needed.
	unchanged *coverage
}

func newTrial(checked engine.Checked) *trial {
	t := &trial{Checked: checked, classes: make(map[string]int, len(checked.Notice.Findings))}
	for i := range t.Notice.Findings {
		t.key = appendClassKey(t.key[:0], &t.Notice.Findings[i])
		class, known := t.classes[string(t.key)]
		if !known {
			class = len(t.sizes)
			t.classes[string(t.key)] = class
			t.sizes = append(t.sizes, 0)
		}
		t.sizes[class]++
		t.classOf = append(t.classOf, class)
		if rule := t.Notice.Findings[i].Rule; !slices.Contains(t.failing, rule) {
			t.failing = append(t.failing, rule)
		}
	}
	return t
}

// appendClassKey appends a finding's rule, severity and place. Its message may change with any value.
func appendClassKey(key []byte, f *engine.Finding) []byte {
	key = append(append(key, f.Rule.ID...), 0, byte(f.Severity), byte(f.Table.Index))
	key = append(append(key, f.Field()...), 0)
	key = binary.AppendUvarint(key, uint64(len(f.Key)))
	for _, part := range f.Key {
		key = part.Value.AppendKey(key)
	}
	return key
}

// rowCount counts the rows that one check goes through.
func (t *trial) rowCount() (count int) {
	for i, rows := range t.Rows.Rows {
		count += len(rows)
		if t.Target != nil {
			count += len(t.Target.Rows[i])
		}
	}
	return count
}

// try returns the findings that go when a cell of a filed row has another value. It returns none if a new
// one comes, or if they go only because less is checked. It puts the old value back.
func (t *trial) try(row *runtime.Row, column *runtime.Column, value runtime.Cell) []int {
	cell := &row.Cells[column.Index]
	filed := *cell
	*cell = value
	tree, cleared := t.recheck()
	var after *coverage
	if cleared != nil {
		after = t.measure(tree)
	}
	*cell = filed
	if cleared == nil {
		return nil
	}
	if t.unchanged == nil {
		tree, _ = t.build() // it has been built before
		t.unchanged = t.measure(tree)
	}
	before := t.unchanged
	if after.Exited && !before.Exited || after.Suppressed > before.Suppressed || before.merged && !after.merged {
		return nil
	}
	for step, rows := range after.undecided {
		// The rules of a field that is rightly left empty have nothing to judge.
		if rows <= before.undecided[step] || !value.Present() && step.Item.Column == column {
			continue
		}
		if slices.ContainsFunc(cleared, func(finding int) bool { return t.Notice.Findings[finding].Rule == step.Rule }) {
			return nil
		}
	}
	return cleared
}

func (t *trial) build() (engine.Tree, error) {
	t.Checker.Load(t.Rows, t.Target)
	return t.Checker.Build(t.Rows.Rows[0][0])
}

// recheck checks the rows as they now are. It returns their tree and the findings that are gone, or none if there is a new one.
func (t *trial) recheck() (tree engine.Tree, cleared []int) {
	tree, err := t.build()
	if err != nil {
		return tree, nil
	}
	seen := make([]int, len(t.sizes))
	hasNewFinding := false
	extent := t.Checker.Check(tree, func(result engine.Result) bool {
		if result.Outcome.Verdict() != runtime.False {
			return true
		}
		finding := result.Finding()
		t.key = appendClassKey(t.key[:0], &finding)
		class, known := t.classes[string(t.key)]
		if known {
			seen[class]++
		}
		hasNewFinding = !known || seen[class] > t.sizes[class]
		return !hasNewFinding
	})
	if hasNewFinding || extent.Stopped || extent.Crashed {
		return tree, nil
	}
	for i, class := range t.classOf {
		if seen[class] == 0 {
			cleared = append(cleared, i)
		}
	}
	return tree, cleared
}

// coverage says how much of a notice is checked, and how much the rules of its findings decide.
type coverage struct {
	engine.Extent
	merged bool
	// undecided counts, for each step, the rows on which it neither passed nor failed.
	undecided map[*engine.Step]int
}

func (t *trial) measure(tree engine.Tree) *coverage {
	undecided := map[*engine.Step]int{}
	extent := t.Checker.CheckRules(tree, t.failing, func(result engine.Result) bool {
		if result.Outcome.Verdict() != runtime.False {
			undecided[result.Step]++
		}
		return true
	})
	return &coverage{extent, tree.Merged(), undecided}
}

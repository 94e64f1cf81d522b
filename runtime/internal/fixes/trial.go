package fixes

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// trial checks a notice again with some values changed, and compares the findings with those that it had.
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
		t.failing = lists.AppendNew(t.failing, t.Notice.Findings[i].Rule)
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

// likelyTarget returns the number of the notice that the filed target may be a slip for, or a blank.
func (t *trial) likelyTarget() runtime.Cell {
	if t.Rows.LikelyTarget == nil {
		return runtime.Cell{}
	}
	return t.Rows.LikelyTarget.Rows[0][0][srs.NoticeNtcIDColumn.Index]
}

// try returns the findings that go with the edits. It returns none if a new one comes, or if they go only because
// less is checked. It puts the old values back.
func (t *trial) try(edits []edit) []int {
	undo := apply(edits)
	cleared, after := t.recheck()
	undo()
	if cleared == nil {
		return nil
	}
	if t.unchanged == nil && after.hasGaps() {
		_, t.unchanged = t.recheck()
	}
	before := cmp.Or(t.unchanged, &coverage{})
	if after.Exited && !before.Exited || after.Suppressed > before.Suppressed || t.Tree.Merged() && !after.merged {
		return nil
	}
	for step, rows := range after.unchecked {
		// The rules of a field that is rightly left empty have nothing to judge.
		isEmptied := func(e edit) bool { return !e.value.Present() && step.Item.Column == e.column }
		if rows > before.unchecked[step] && !slices.ContainsFunc(edits, isEmptied) &&
			slices.ContainsFunc(cleared, func(finding int) bool { return t.Notice.Findings[finding].Rule == step.Rule }) {
			return nil
		}
	}
	return cleared
}

// coverage says how much of a notice is checked.
type coverage struct {
	engine.Extent
	merged bool
	// unchecked counts the rows on which the rules of the notice's findings could not be checked.
	unchecked map[*engine.Step]int
}

func (c *coverage) hasGaps() bool { return c.Exited || c.Suppressed > 0 || len(c.unchecked) > 0 }

// recheck checks the rows as they now are. It returns the findings that are gone, or none if there is a new one.
func (t *trial) recheck() (cleared []int, covered *coverage) {
	covered = &coverage{unchecked: map[*engine.Step]int{}}
	target := t.Target
	if named := t.Tree.Filed.Cells[srs.NoticeTgtNtcIDColumn.Index]; named.Present() && named == t.likelyTarget() {
		target = t.Rows.LikelyTarget
	}
	t.Checker.Load(t.Rows, target)
	tree, err := t.Checker.Build(t.Rows.Rows[0][0])
	if err != nil {
		return nil, covered
	}
	covered.merged = tree.Merged()
	seen := make([]int, len(t.sizes))
	hasNewFinding := false
	covered.Extent = t.Checker.Check(tree, func(result engine.Result) bool {
		verdict := result.Outcome.Verdict()
		if verdict == runtime.Unknown && slices.Contains(t.failing, result.Step.Rule) {
			covered.unchecked[result.Step]++
		}
		if verdict != runtime.False {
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
	if hasNewFinding || covered.Stopped || covered.Crashed {
		return nil, covered
	}
	for i, class := range t.classOf {
		if seen[class] == 0 {
			cleared = append(cleared, i)
		}
	}
	return cleared, covered
}

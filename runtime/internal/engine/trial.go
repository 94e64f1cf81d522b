package engine

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// Trial is a notice with findings, which can be validated again with one value changed. It is valid
// only during the call that it is handed to.
type Trial struct {
	// Notice is the result, whose findings may be given fixes.
	Notice *Notice
	// Filed is the tree of the rows as they were submitted.
	Filed *runtime.Row
	// Size counts the rows that one validation goes through.
	Size int
	// SeveralAreas marks a station whose row holds only the first of its areas.
	SeveralAreas bool

	first  *checker
	rows   notices.Notice
	target *notices.Target
	// before is the notice without a change. It is nil until it is needed.
	before *tally
	// Findings that a report cannot tell apart are of one kind. kindOf has the kind of each of the notice's.
	kinds           map[string]int
	kindOf, allowed []int
}

// tally is what a validation on trial notes in the place of messages and gaps.
type tally struct {
	trial *Trial
	// changed is the filed row that has the new value, or nil.
	changed *runtime.Row
	// seen counts the findings of each kind, of which read have been looked at.
	seen []int
	read int
	// spoilt is set by the first new finding, which ends the validation.
	spoilt bool
	// unjudged counts, for each step, the rows on which it neither passed nor failed.
	unjudged      []int
	suppressed    int
	ended, merged bool
	key           []byte
}

// offer hands the notice in hand to the search for fixes. A rule that crashed would prove nothing.
func (c *checker) offer(filed *runtime.Row, target *notices.Target) {
	if c.suggest == nil || len(c.result.Findings) == 0 || len(c.notice.Rows[0]) > 1 || len(c.crashed) > 0 {
		return
	}
	trial := Trial{Notice: &c.result, Filed: filed, SeveralAreas: len(c.areas) > 0, first: c, rows: c.notice, target: target}
	for i, rows := range c.notice.Rows {
		if trial.Size += len(rows); target != nil {
			trial.Size += len(target.Rows[i])
		}
	}
	c.suggest(&trial)
}

// Row returns the row that a finding is on, as it was judged. It is nil for one on a repeated key.
func (t *Trial) Row(finding int) *runtime.Row { return t.Notice.Findings[finding].row }

// Try validates the notice with a value in the place of a cell of a filed row, and puts the old one back.
// It returns the findings that go. It returns none if a new one comes, or if they go only because less is checked.
func (t *Trial) Try(row *runtime.Row, column *runtime.Column, value runtime.Cell) (cleared []int) {
	after := t.validateWith(row, column, value)
	if after.spoilt {
		return nil
	}
	for i, kind := range t.kindOf {
		if after.seen[kind] == 0 {
			cleared = append(cleared, i)
		}
	}
	if cleared == nil {
		return nil
	}
	if t.before == nil {
		t.before = t.validate(nil)
	}
	before := t.before
	if after.ended && !before.ended || after.suppressed > before.suppressed || before.merged && !after.merged {
		return nil
	}
	for i, rule := range t.first.plan.steps {
		// The rules of a field that is rightly left empty have nothing to judge.
		if after.unjudged[i] <= before.unjudged[i] || !value.Present() && rule.item.Column == column {
			continue
		}
		if slices.ContainsFunc(cleared, func(finding int) bool { return t.Notice.Findings[finding].Rule == rule.Rule }) {
			return nil
		}
	}
	return cleared
}

func (t *Trial) validateWith(row *runtime.Row, column *runtime.Column, value runtime.Cell) *tally {
	cell := &row.Cells[column.Index]
	filed := *cell
	defer func() { *cell = filed }()
	*cell = value
	return t.validate(row)
}

// validate uses a second checker, so that the first one's tree and gaps stay as they are.
func (t *Trial) validate(changed *runtime.Row) *tally {
	if t.kinds == nil {
		t.sortIntoKinds()
	}
	if t.first.second == nil {
		t.first.second = newChecker(t.first.plan, t.first.inputs)
	}
	c := t.first.second
	counts := &tally{trial: t, changed: changed, seen: make([]int, len(t.allowed)), unjudged: make([]int, len(c.plan.steps))}
	c.tally = counts
	result, err := c.checkNotice(t.rows, t.target)
	counts.spoilt = err != nil || len(c.crashed) > 0 || result.Stopped || counts.spoiltBy(result.Findings)
	counts.merged = c.merged
	return counts
}

func (t *Trial) sortIntoKinds() {
	t.kinds = make(map[string]int, len(t.Notice.Findings))
	var key []byte
	for i := range t.Notice.Findings {
		key = t.Notice.Findings[i].appendKind(key[:0])
		kind, known := t.kinds[string(key)]
		if !known {
			kind = len(t.allowed)
			t.kinds[string(key)], t.allowed = kind, append(t.allowed, 0)
		}
		t.allowed[kind]++
		t.kindOf = append(t.kindOf, kind)
	}
}

// appendKind appends the finding's rule, severity and place. Its message may change with any value.
func (f *Finding) appendKind(key []byte) []byte {
	key = append(append(key, f.Rule.ID...), 0, byte(f.Severity), byte(f.Table.Index))
	key = append(append(key, f.Field()...), 0)
	key = binary.AppendUvarint(key, uint64(len(f.Key)))
	for _, part := range f.Key {
		key = part.Value.AppendKey(key)
	}
	return key
}

// spoiltBy reports whether there is a finding so far that the notice did not have.
func (t *tally) spoiltBy(findings []Finding) bool {
	for ; !t.spoilt && t.read < len(findings); t.read++ {
		t.key = findings[t.read].appendKind(t.key[:0])
		kind, known := t.trial.kinds[string(t.key)]
		if known {
			t.seen[kind]++
		}
		t.spoilt = !known || t.seen[kind] > t.trial.allowed[kind]
	}
	return t.spoilt
}

// checkChangedRow runs the changed row's rules ahead of their turn, since most candidates fail there.
func (c *checker) checkChangedRow(root *runtime.Row) {
	t := c.tally
	if t.changed == nil || t.changed.Table.Parent == nil {
		return
	}
	row := judgedAs(root, t.changed)
	if row == nil {
		return
	}
	if c.checkCells(row); !t.spoiltBy(c.result.Findings) {
		c.result.Findings, t.read = c.result.Findings[:0], 0
		clear(t.seen)
		clear(t.unjudged)
	}
}

// judgedAs returns the row of a tree that was made from the same cells as a filed row, or nil.
func judgedAs(row, filed *runtime.Row) *runtime.Row {
	if row.Table == filed.Table {
		if &cmp.Or(row.Submitted, row).Cells[0] == &filed.Cells[0] {
			return row
		}
		return nil
	}
	next := filed.Table
	for next.Parent != row.Table {
		next = next.Parent
	}
	for i := range row.Below[next.Position] {
		if found := judgedAs(&row.Below[next.Position][i], filed); found != nil {
			return found
		}
	}
	return nil
}

// recordOnTrial is record without words.
func (c *checker) recordOnTrial(rule *step, item *runtime.Item, row *runtime.Row, outcome, applies runtime.Outcome) {
	switch {
	case outcome.Met():
	case outcome.Verdict() != runtime.False || !applies.Met() || row.IsPlaceholder():
		c.tally.unjudged[rule.index]++
	default:
		finding := Finding{Rule: rule.Rule, Severity: cmp.Or(outcome.Severity(), rule.Severity), Table: row.Table, Key: keyOf(row)}
		if item != nil && item.Column != nil {
			finding.Item = item
		}
		if c.lacking != nil {
			c.soften(&finding, rule, row)
		}
		c.result.Findings = append(c.result.Findings, finding)
	}
}

// keyOf identifies a row in its table. For the blank row that stands where a table has none, it identifies the row above.
func keyOf(row *runtime.Row) []KeyPart {
	if row.Index == absent {
		row = row.Parent
	}
	columns := message.KeyColumns(row.Table)
	key := make([]KeyPart, len(columns))
	for i, column := range columns {
		key[i] = KeyPart{column.Name, row.Cells[column.Index]}
	}
	return key
}

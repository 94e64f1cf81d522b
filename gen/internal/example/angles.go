package example

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// seams lists the pairs of angles that are near each other on a circle, and far apart as numbers.
var seams = []struct {
	aspect Aspect
	angles [2]float64
}{{Across180, [2]float64{179, -179}}, {Across360, [2]float64{359, 1}}}

// addAngles puts the angles that a predicate compares, or calculates with, on the two sides of a seam.
func (v *variations) addAngles(start solve.Notice) {
	for node := range rule.Walk(v.Rule.Expr) {
		fields := slices.DeleteFunc(rule.OwnFields(node), func(field *runtime.Column) bool { return field.Unit != "degrees" })
		isPlainLimit := len(fields) == 1 && rule.TraitsOf(node).Exact && slices.Contains(rule.Operands(node), rule.Operand(rule.Value{Field: fields[0]}))
		if len(fields) == 0 || isPlainLimit {
			continue
		}
		notice := start
		if table := fields[0].Table; len(lists.AppendNew(nil, fields...)) == 1 && slices.Contains(v.comparedTables(start), table) {
			notice = start.WithRows(v.Model.Schema, table, 2)
		}
		for _, seam := range seams {
			for _, angles := range [][2]float64{seam.angles, {seam.angles[1], seam.angles[0]}} {
				if across, possible := withAngles(notice, fields, angles); possible {
					v.add(v.labelled(seam.aspect, across, fields...))
				}
			}
		}
	}
}

// withAngles gives the slots of the fields the two angles in turn. It reports false unless their items allow both.
func withAngles(notice solve.Notice, fields []*runtime.Column, angles [2]float64) (across solve.Notice, possible bool) {
	for i, slot := range notice.Slots {
		if !slices.Contains(fields, slot.Column) {
			continue
		}
		_, allowsOther := notice.With(i, runtime.NumberCell(angles[1]))
		notice, possible = notice.With(i, runtime.NumberCell(angles[0]))
		if !possible || !allowsOther {
			return notice, false
		}
		angles[0], angles[1] = angles[1], angles[0]
	}
	return notice, possible
}

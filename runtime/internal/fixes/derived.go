package fixes

import (
	"math"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// derivation is how BR derives a column from others of its row.
type derivation struct {
	column  *runtime.Column
	sources []*runtime.Column
	// calculate returns NaN where a source has no value.
	calculate func(*runtime.Row) float64
}

var derivations = [...]derivation{
	{srs.EStnLatDecColumn, latitude.columns(), latitude.angle},
	{srs.EStnLongDecColumn, longitude.columns(), longitude.angle},
	{srs.AssgnFreqMhzColumn, frequencyColumns, megahertz},
}

// derivationOf returns nil for a column that is not derived.
func derivationOf(column *runtime.Column) *derivation {
	for i := range derivations {
		if derivations[i].column == column {
			return &derivations[i]
		}
	}
	return nil
}

// derivationFrom returns the derivation that has the column as a source, or nil.
func derivationFrom(column *runtime.Column) *derivation {
	for i := range derivations {
		if slices.Contains(derivations[i].sources, column) {
			return &derivations[i]
		}
	}
	return nil
}

func (d *derivation) value(row *runtime.Row) runtime.Cell {
	derived := round(d.calculate(row), d.column.Format.Decimals)
	if !isFinite(derived) {
		return runtime.Cell{}
	}
	return runtime.NumberCell(derived)
}

// agrees reports whether the row has the value that its sources give.
func (d *derivation) agrees(row *runtime.Row) bool {
	return math.Abs(number(row, d.column)-d.calculate(row)) <= 1.5*d.column.Format.Step()
}

func (d *derivation) relation() relation {
	return relation{columns: append(columns(d.column), d.sources...), grade: func(row *runtime.Row) grade {
		if d.agrees(row) {
			return identical
		}
		return possible
	}}
}

// proposeDerived proposes the value that a derived cell's sources give, unless those are in doubt themselves.
func (s *search) proposeDerived(cell *suspect, from *derivation) {
	sourcesAreSound := func(found *slip) bool {
		return !slices.ContainsFunc(from.sources, func(column *runtime.Column) bool { return s.staysSuspect(cell.beside(column), found) })
	}
	if derived := from.value(cell.judged); derived.HasValue() {
		s.consider(kind{holds: sourcesAreSound}, cell.to(derived))
	}
}

// fromDerived is a source that is wrong while its derived column is right. The reverse is likelier.
var fromDerived = kind{prior: -2, needs: int(identical)}

func round(number float64, decimals int) float64 {
	return math.Round(number*math.Pow10(decimals)) / math.Pow10(decimals)
}

func isFinite(number float64) bool { return !math.IsNaN(number) && !math.IsInf(number, 0) }

package extended

import (
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/allocation"
)

// The checks of spec/advice.toml against Article 5.

// AllocatedThisWay is rule advice/direction: an assignment does not need the allocations of the other direction.
func AllocatedThisWay(a srs.Assgn) runtime.Outcome {
	use, band, outcome := examined(a)
	if outcome.Met() && !use.Covers(band) && use.EitherWay().Covers(band) {
		outcome = runtime.Fail("%s", use.Warning(band))
	}
	return unlessUnderNo44(a, outcome)
}

// Allocated is rule advice/allocation: the allocations of the two directions together hold the assignment.
// Article 5's table ends at topGHz.
func Allocated(a srs.Assgn, topGHz float64) runtime.Outcome {
	use, band, outcome := examined(a)
	if band.High > topGHz*1000 {
		return runtime.Skip()
	}
	if outcome.Met() && !use.EitherWay().Covers(band) {
		outcome = runtime.Fail("%s", use.Warning(band))
	}
	return unlessUnderNo44(a, outcome)
}

// examined returns an assignment's use and band. known is met if the tables can judge it.
func examined(a srs.Assgn) (use allocation.Use, band runtime.Band, known runtime.Outcome) {
	spectrum := a.Group().Spectrum()
	place := spectrum.Place(a.Row)
	if place < 0 {
		return use, band, spectrum.Centres.And(runtime.Skip())
	}
	use, known = allocation.UseOf(a.Group())
	return use, spectrum.Assignments[place].Band, known.And(spectrum.Widths)
}

// no44Column is found by name, so that an edition without the item still builds. The rules are then not run.
var no44Column = srs.GrpTable.Column("f_no_intfr")

// unlessUnderNo44 passes an assignment whose group is filed under No. 4.4.
func unlessUnderNo44(a srs.Assgn, outcome runtime.Outcome) runtime.Outcome {
	if outcome.Verdict().IsOrNoValue(runtime.True) {
		return outcome
	}
	return runtime.If(a.Group().Symbol(no44Column.Index).Is("Y").Not()).Then(outcome)
}

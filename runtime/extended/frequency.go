package extended

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// oneHertz, in MHz, is the last decimal of a frequency's format.
const oneHertz = 0.000001

// DerivedFrequency is rule 1753/3: the frequency in MHz is the assigned frequency in its unit.
func DerivedFrequency(a srs.Assgn) runtime.Outcome {
	stated, derived := a.FreqMhz(), runtime.Megahertz(a.FreqSym(), a.FreqAssgn())
	if known := runtime.Need(stated.Cell, derived.Cell); !known.Met() || runtime.Within(stated.Float(), derived.Float(), oneHertz) {
		return known
	}
	return runtime.Fail("The frequency in MHz, %s, must be %s: the assigned frequency is %s.", stated, derived, a.Show(srs.AssgnFreqAssgnColumn))
}

// MaximumBandwidth is rule 1642/3: the assigned band is no wider than its frequency allows.
func MaximumBandwidth(group srs.Grp, limits []runtime.Limit) runtime.Outcome {
	width, highest := group.Bdwdth(), group.Spectrum().Highest()
	if known := runtime.Need(width.Cell, highest.Cell); !known.Met() {
		return known
	}
	for _, limit := range limits {
		if above := highest.Float() > limit.Megahertz; above != limit.Above {
			continue
		}
		if width.Float() <= limit.WidthKHz {
			return runtime.Pass()
		}
		return runtime.Fail("The assigned bandwidth, %s kHz, should be at most %s kHz: the group's highest frequency is %s MHz.", width, runtime.FormatNumber(limit.WidthKHz), highest)
	}
	return reason.NoAppendixRow.Reason().NotChecked()
}

// NoOverlap is rule 1752/4: a group's assignments do not overlap. All are equally wide, so each is
// compared only with its neighbour, and the higher of the two gets the finding.
func NoOverlap(a srs.Assgn, divisor float64) runtime.Outcome {
	if given := runtime.Need(a.FreqAssgn().Cell); !given.Met() {
		return given
	}
	spectrum := a.Group().Spectrum()
	if known := spectrum.Widths.And(spectrum.Centres); !known.Met() {
		return known
	}
	place := spectrum.Place(a.Row)
	if place < 0 {
		return runtime.Skip()
	}
	width, all := a.Group().Bdwdth(), spectrum.Assignments
	clearOf := func(other runtime.Assignment) runtime.Outcome {
		overlap := runtime.Exact(2*width.Float()/divisor/1000 - math.Abs(all[place].Centre-other.Centre))
		if overlap <= 0 {
			return runtime.Pass()
		}
		return runtime.Fail("The assignment at %s MHz overlaps the one at %s MHz by %s MHz: each is %s kHz wide. Move them apart, or narrow the assigned bandwidth.",
			show(all[place].Centre, 6), show(other.Centre, 6), show(overlap, 9), width)
	}
	outcome := runtime.Pass()
	if place > 0 {
		outcome = clearOf(all[place-1])
	}
	// A higher neighbour reports the overlap itself, unless it lacks the item and is skipped.
	if higher := place + 1; higher < len(all) && !(srs.Assgn{Row: all[higher].Row}).FreqAssgn().HasValue() {
		outcome = outcome.And(clearOf(all[higher]))
	}
	return outcome
}

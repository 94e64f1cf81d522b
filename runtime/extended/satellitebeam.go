package extended

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// powerTolerance is half the last decimal of a power, in dB.
const powerTolerance = 0.05

// counterpart names the satellite's beam at the other end of the link.
func counterpart(beam srs.EAnt) (runtime.BeamName, runtime.Outcome) {
	name := runtime.BeamName{Name: beam.BeamName().String()}
	if known := runtime.Need(beam.BeamName().Cell, beam.EmiRcp().Cell); !known.Met() {
		return name, known
	}
	switch beam.EmiRcp().String() {
	case "E":
		name.Direction = "R"
	case "R":
		name.Direction = "E"
	default:
		return name, runtime.Skip()
	}
	return name, runtime.Pass()
}

// SatelliteBeam is rule 1031/4: the satellite has the beam, in the opposite direction.
func SatelliteBeam(beam srs.EAnt) runtime.Outcome {
	name, known := counterpart(beam)
	if !known.Met() {
		return known
	}
	return anyFiling(beam.Station(), beam.Notice(), func(filing *runtime.Filing) runtime.Outcome {
		if filing.Beam(name) != nil {
			return runtime.Pass()
		}
		if unread := unreadReason(beam, filing, runtime.RegisterBeams); !unread.IsZero() {
			return unread.NotChecked()
		}
		return unlessPartial(filing, runtime.Fail("The satellite's filing, notice %s, has no %s named %s to match this %s. Check the beam's name and direction: the name is that of the satellite's own beam.",
			filing.Notice, showBeam(name.Direction), quote(beam.BeamName()), showBeam(beam.EmiRcp().String())))
	}, filingNotFound)
}

// unlessPartial turns a failure into "not checked" if the filing lacks some of the satellite's beams or groups.
func unlessPartial(filing *runtime.Filing, outcome runtime.Outcome) runtime.Outcome {
	if !filing.WhyIncomplete().IsZero() && outcome.Verdict() == runtime.False {
		return filing.WhyIncomplete().NotChecked()
	}
	return outcome
}

// unreadReason says why rows of that part of the filing may not have been read. It is zero if all were.
func unreadReason(beam srs.EAnt, filing *runtime.Filing, part runtime.RegisterPart) runtime.Reason {
	return cmp.Or(filing.WhyPartIncomplete(part), beam.Inputs.Register.WhyIncomplete(part))
}

// anySatelliteBeam checks the beam's counterpart in each filing that has one. part is what the check reads:
// if some of its rows may be missing, any outcome but a pass becomes "not checked".
func anySatelliteBeam(beam srs.EAnt, part runtime.RegisterPart, check func(*runtime.Filing, *runtime.SatelliteBeam) runtime.Outcome) runtime.Outcome {
	name, known := counterpart(beam)
	if !known.Met() {
		return known
	}
	filed, found := false, false
	outcome := anyFiling(beam.Station(), beam.Notice(), func(filing *runtime.Filing) runtime.Outcome {
		filed = true
		other := filing.Beam(name)
		if other == nil {
			if unread := unreadReason(beam, filing, runtime.RegisterBeams); !unread.IsZero() {
				return unread.NotChecked()
			}
			return runtime.Skip()
		}
		found = true
		checked := check(filing, other)
		if checked.Met() {
			return checked
		}
		if unread := unreadReason(beam, filing, part); !unread.IsZero() {
			return unread.NotChecked()
		}
		return unlessPartial(filing, checked)
	}, filingNotFound)
	if found || !filed || outcome.Verdict() == runtime.Unknown {
		return outcome
	}
	return noSatelliteBeam.NotChecked()
}

// SatelliteEmission is rule 1669/5: the satellite's beam has the emission, with the same powers.
func SatelliteEmission(e srs.Emiss) runtime.Outcome {
	if given := runtime.Need(e.DesignEmi().Cell); !given.Met() {
		return given
	}
	own := runtime.Powers{MaxDensity: e.PwrDsMax().Cell}
	if e.Beam().EmiRcp().Is("R").Met() {
		own.MinPower, own.MinDensity = e.PepMin().Cell, e.PwrDsMin().Cell
	}
	return anySatelliteBeam(e.Beam(), runtime.RegisterEmissions, func(filing *runtime.Filing, beam *runtime.SatelliteBeam) runtime.Outcome {
		candidates := beam.EmissionsOf(e.DesignEmi().String())
		if len(candidates) == 0 {
			return runtime.Fail("The satellite's beam, in notice %s, has no emission %s. Check the designator. If it is right, the satellite's filing needs that emission too.",
				filing.Notice, quote(e.DesignEmi()))
		}
		outcome := runtime.Holds(false)
		for i := range candidates {
			other := &candidates[i]
			outcome = outcome.Or(agree(own.MaxDensity, other.MaxDensity).And(agree(own.MinPower, other.MinPower)).And(agree(own.MinDensity, other.MinDensity)))
			if outcome.Met() {
				break
			}
		}
		if outcome.Verdict() != runtime.False {
			return outcome
		}
		return runtime.Fail("The powers of emission %s differ from the satellite's, in notice %s, by over %v dB: %s.",
			e.DesignEmi(), filing.Notice, powerTolerance, disagreement(own, candidates[0].Powers))
	})
}

// agree compares two powers where both have a value.
func agree(own, other runtime.Cell) runtime.Outcome {
	switch {
	case own.HasValue() && other.HasValue():
		return runtime.Holds(runtime.Within(own.Float(), other.Float(), powerTolerance))
	case own.Available() && !own.HasValue(), other.Available() && !other.HasValue():
		return runtime.Pass()
	}
	return runtime.NeedColumns(own, other)
}

func disagreement(own, other runtime.Powers) string {
	var parts []string
	add := func(column *runtime.Column, here, there runtime.Cell) {
		if agree(here, there).Verdict() == runtime.False {
			parts = append(parts, fmt.Sprintf("%s %s here, %s there", column.Called(), column.Show(here), there))
		}
	}
	add(srs.EmissPwrDsMaxColumn, own.MaxDensity, other.MaxDensity)
	add(srs.EmissPepMinColumn, own.MinPower, other.MinPower)
	add(srs.EmissPwrDsMinColumn, own.MinDensity, other.MinDensity)
	return strings.Join(parts, "; ")
}

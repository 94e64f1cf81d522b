package extended

import (
	"fmt"
	"slices"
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
		if gap := beam.Inputs.Register.Gaps.Beams; gap != "" {
			return runtime.NotChecked(gap)
		}
		return runtime.Fail("satellite notice %s has no beam %q with emi_rcp %q, which this beam with emi_rcp %s needs", filing.Notice, name.Name, name.Direction, beam.EmiRcp().Describe())
	}, unchecked)
}

// anySatelliteBeam tests the beam's counterpart in each filing that has one. gap is what the test
// would need and the register lacks.
func anySatelliteBeam(beam srs.EAnt, gap string, test func(*runtime.Filing, *runtime.SatelliteBeam) runtime.Outcome) runtime.Outcome {
	name, known := counterpart(beam)
	if !known.Met() {
		return known
	}
	filed, found := false, false
	outcome := anyFiling(beam.Station(), beam.Notice(), func(filing *runtime.Filing) runtime.Outcome {
		filed = true
		other := filing.Beam(name)
		if other == nil {
			return runtime.Skip()
		}
		if found = true; gap != "" {
			return runtime.NotChecked(gap)
		}
		return test(filing, other)
	}, unchecked)
	switch beams := beam.Inputs.Register.Gaps.Beams; {
	case found || !filed:
		return outcome
	case beams != "":
		return runtime.NotChecked(beams)
	}
	return runtime.NotChecked("the satellite's filing has no such beam")
}

// spaceClasses appends the space-station classes that the appendix gives for an earth-station class.
func spaceClasses(space []string, classes []runtime.Pair, earth runtime.Symbol) []string {
	symbol := earth.String()
	for _, pair := range classes {
		if runtime.SameSymbol(pair.From, symbol) {
			space = append(space, pair.To)
		}
	}
	return space
}

// SatelliteClass is rule 1631/5: the satellite's beam has the corresponding class of station.
func SatelliteClass(service srs.SrvCls, classes []runtime.Pair) runtime.Outcome {
	wanted := spaceClasses(make([]string, 0, 8), classes, service.StnCls())
	if len(wanted) == 0 {
		return runtime.NeedColumns(service.StnCls().Cell)
	}
	return anySatelliteBeam(service.Beam(), service.Inputs.Register.Gaps.Services, func(filing *runtime.Filing, beam *runtime.SatelliteBeam) runtime.Outcome {
		var offered []runtime.Cell
		for _, other := range beam.Services {
			if slices.Contains(wanted, other.Class.String()) {
				return runtime.Pass()
			}
			if !slices.Contains(offered, other.Class) {
				offered = append(offered, other.Class)
			}
		}
		has := "no class"
		if offered != nil {
			has = join(offered)
		}
		return runtime.Fail("class of station %s needs %s on the satellite's beam, but in notice %s that beam has %s", service.StnCls().Describe(), quote(wanted), filing.Notice, has)
	})
}

// SatelliteNature is rule 1632/4: the satellite offers that class with the same nature of service.
func SatelliteNature(service srs.SrvCls, classes []runtime.Pair) runtime.Outcome {
	nature := service.NatSrv()
	if known := runtime.Need(nature.Cell, service.StnCls().Cell); !known.Met() {
		return known
	}
	wanted := spaceClasses(make([]string, 0, 8), classes, service.StnCls())
	if len(wanted) == 0 {
		return runtime.Skip()
	}
	return anySatelliteBeam(service.Beam(), service.Inputs.Register.Gaps.Services, func(filing *runtime.Filing, beam *runtime.SatelliteBeam) runtime.Outcome {
		var offered []runtime.Cell
		for _, other := range beam.Services {
			if !slices.Contains(wanted, other.Class.String()) {
				continue
			}
			if other.Nature == nature.Cell || !other.Nature.Available() {
				return runtime.NeedColumns(other.Nature)
			}
			offered = append(offered, other.Nature)
		}
		if offered == nil {
			return runtime.Skip()
		}
		return runtime.Fail("nature of service is %s, but for class %s on the satellite's beam in notice %s it is %s", nature.Describe(), quote(wanted), filing.Notice, join(offered))
	})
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
	return anySatelliteBeam(e.Beam(), e.Inputs.Register.Gaps.Emissions, func(filing *runtime.Filing, beam *runtime.SatelliteBeam) runtime.Outcome {
		candidates := beam.EmissionsOf(e.DesignEmi().String())
		if len(candidates) == 0 {
			return runtime.Fail("the satellite's beam in notice %s has no emission %s", filing.Notice, e.DesignEmi().Describe())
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
		return runtime.Fail("no emission %s of the satellite's beam in notice %s has the same powers within %v dB: %s",
			e.DesignEmi().Describe(), filing.Notice, powerTolerance, disagreement(own, candidates[0].Powers))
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
	add := func(name string, here, there runtime.Cell) {
		if agree(here, there).Verdict() == runtime.False {
			parts = append(parts, fmt.Sprintf("%s is %s here and %s there", name, here, there))
		}
	}
	add("pwr_ds_max", own.MaxDensity, other.MaxDensity)
	add("pep_min", own.MinPower, other.MinPower)
	add("pwr_ds_min", own.MinDensity, other.MinDensity)
	return strings.Join(parts, ", ")
}

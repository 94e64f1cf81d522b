package extended

import (
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// NonDirectionalPattern is rule 1035/3: only a non-directional antenna may go without a beamwidth.
func NonDirectionalPattern(beam srs.EAnt, prefixes []string) runtime.Outcome {
	if given := beam.Bmwdth().Provided(); given.Verdict() != runtime.False {
		return given
	}
	const wanted = "Give the antenna beamwidth: only a non-directional pattern, whose name starts with %s, may go without one."
	id := beam.PatternID()
	if known := runtime.NeedColumns(id.Cell); !known.Met() {
		return known
	}
	if !id.HasValue() {
		return runtime.Fail(wanted+" No valid radiation pattern number is given.", showAlternatives(prefixes))
	}
	patterns := beam.Lookup(srs.AntTypeReference)
	if usable := patterns.Settles(id.Cell); !usable.Met() {
		return usable
	}
	found := "is not in the database's list of radiation patterns"
	for row := range patterns.Matching(id.Cell) {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(row[0].String(), prefix) }) {
			return runtime.Pass()
		}
		found = "is " + quote(row[0])
	}
	return runtime.Fail(wanted+" Pattern %s %s.", showAlternatives(prefixes), id, found)
}

// Beamwidth is rule 1035/4: the beamwidth fits the gain, by the formulas of Appendices 3 and 6.
func Beamwidth(beam srs.EAnt, aperture, offset, area, low, widest, high float64) runtime.Outcome {
	width, gain := beam.Bmwdth(), beam.Gain()
	if known := runtime.Need(width.Cell, gain.Cell); !known.Met() {
		return known
	}
	first := aperture / math.Pow(10, (gain.Float()-offset)/20)
	second := math.Sqrt(area / math.Pow(10, gain.Float()/10))
	// BR's validator prints the limits with two decimals, and a filer goes by what is printed.
	limit := func(degrees float64) float64 { return math.Round(min(degrees, widest)*100) / 100 }
	least, most := limit(low*min(first, second)), limit(high*max(first, second))
	if least <= width.Float() && width.Float() <= most {
		return runtime.Pass()
	}
	return runtime.Fail("The antenna beamwidth, %s, should be between %s and %s degrees for a gain of %s dBi. Check the beamwidth and the gain.",
		beam.Show(srs.EAntBmwdthColumn), show(least, 2), show(most, 2), gain)
}

// FigureOfMerit is rule 1643/6: under some provisions, G/T is above a limit.
func FigureOfMerit(group srs.Grp, limit float64, provisions []string) runtime.Outcome {
	provision := group.Notice().Prov()
	applies := provision.Is(provisions...)
	if applies.Verdict() == runtime.False {
		return runtime.Pass()
	}
	gain, temperature := group.Beam().Gain(), group.NoiseT()
	outcome := runtime.Need(gain.Cell, temperature.Cell)
	if outcome.Met() {
		// Unless the temperature is above 0, this is infinite or no number, and so gives no finding.
		if merit := runtime.Exact(gain.Float() - 10*math.Log10(temperature.Float())); merit <= limit {
			outcome = runtime.Fail("G/T, %s dB/K, should be above %s dB/K: the provision is %s. It comes from the antenna gain, %s dBi, and the noise temperature, %s K.",
				show(merit, 2), runtime.FormatNumber(limit), provision, gain, temperature)
		}
	}
	return runtime.If(applies).Then(outcome)
}

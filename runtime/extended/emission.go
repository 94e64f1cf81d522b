package extended

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// The averaging bandwidth of power density is 4 kHz below 15 GHz, and 1 MHz from there on.
const (
	narrowAverageHz  = 4e3
	wideAverageHz    = 1e6
	wideAverageFrom  = 15000
	densityTolerance = 0.1
)

// averagingHertz returns the averaging bandwidth for a group's highest frequency.
func averagingHertz(highest runtime.Number) float64 {
	if highest.Float() >= wideAverageFrom {
		return wideAverageHz
	}
	return narrowAverageHz
}

// necessaryHertz is 0 unless the emission's designator starts with a bandwidth.
func necessaryHertz(e srs.Emiss) float64 { return e.DesignEmi().NecessaryBandwidth().Float() * 1000 }

// NecessaryBandwidth is rule 1669/3.3: the emission fits in the assigned band.
func NecessaryBandwidth(e srs.Emiss) runtime.Outcome {
	designator, band := e.DesignEmi(), e.Group().Bdwdth()
	if known := runtime.Need(designator.Cell, band.Cell); !known.Met() {
		return known
	}
	necessary := designator.NecessaryBandwidth()
	if !necessary.HasValue() || necessary.Float() <= runtime.Exact(band.Float()) {
		return runtime.Pass()
	}
	return runtime.Fail("The necessary bandwidth of emission %s, %s kHz, is wider than the group's assigned bandwidth, %s kHz. Correct the designator or the bandwidth.",
		designator, show(necessary.Float(), 6), band)
}

// PowerDensity is rule 1671/5: the density lies between that of the power spread evenly over the
// emission and that of all the power inside one averaging bandwidth.
func PowerDensity(e srs.Emiss) runtime.Outcome {
	density, power := e.PwrDsMax(), e.PepMax()
	if !density.HasValue() {
		return runtime.Need(density.Cell)
	}
	highest := e.Group().Spectrum().Highest()
	if known := runtime.Need(power.Cell, e.DesignEmi().Cell, highest.Cell); !known.Met() {
		return known
	}
	necessary := necessaryHertz(e)
	if necessary == 0 {
		return runtime.Skip()
	}
	average := averagingHertz(highest)
	least := runtime.Exact(power.Float() - 10*math.Log10(max(average, necessary)) - densityTolerance)
	most := runtime.Exact(power.Float() - 10*math.Log10(min(average, necessary)) + densityTolerance)
	if least <= density.Float() && density.Float() <= most {
		return runtime.Pass()
	}
	return runtime.Fail("The maximum power density, %s dBW/Hz, should be between %s and %s dBW/Hz: the maximum peak power is %s dBW in %s kHz, and density is averaged over %s kHz.",
		density, show(least, 2), show(most, 2), power, show(necessary/1000, 6), show(average/1000, 0))
}

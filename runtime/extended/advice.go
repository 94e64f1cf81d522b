package extended

import (
	"math"
	"unicode/utf8"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// The checks of spec/advice.toml that read only the notice itself.

// AboveHorizon is rule advice/below-horizon: the station can see its geostationary satellite.
func AboveHorizon(s srs.EStn) runtime.Outcome {
	here, known := lookAnglePosition(s)
	if !known.Met() {
		return known
	}
	elevation, azimuth := here.LookAngles(0, s.LongNom().Float())
	if elevation < 0 {
		return runtime.Fail("A satellite at %s is %s degrees below this station's horizon, so the station cannot see it. Check the satellite's longitude and the station's position, east and west above all",
			showLongitude(s.LongNom().Cell), show(-elevation, 2))
	}
	horizon, known := horizonAt(s.Notice(), azimuth)
	if !known.Met() || elevation >= horizon {
		return known
	}
	return runtime.Fail("The horizon hides the satellite: at azimuth %s the satellite is %s degrees up, and the horizon, drawn between the points given, is %s degrees up. Check the horizon elevations, the satellite's longitude and the station's position",
		show(azimuth, 1), show(elevation, 2), show(horizon, 2))
}

// horizonAt interpolates the horizon's elevation between the nearest points on either side of the azimuth.
func horizonAt(notice srs.Notice, azimuth float64) (float64, runtime.Outcome) {
	var left, right runtime.Number
	toLeft, toRight := math.Inf(1), math.Inf(1)
	for point := range runtime.Rows[srs.HorElev](notice.Row, srs.HorElevTable) {
		if known := runtime.NeedColumns(point.Azm().Cell); !known.Met() {
			return 0, known
		}
		if !point.Azm().HasValue() {
			continue
		}
		turn := runtime.Exact(point.Azm().Float() - azimuth)
		if apart := geometry.Bearing(-turn); apart < toLeft {
			left, toLeft = point.ElevAng(), apart
		}
		if apart := geometry.Bearing(turn); apart < toRight {
			right, toRight = point.ElevAng(), apart
		}
	}
	known := runtime.Need(left.Cell, right.Cell)
	if toLeft == 0 {
		return left.Float(), known
	}
	return left.Float() + (right.Float()-left.Float())*toLeft/(toLeft+toRight), known
}

// FacesSatellite is rule advice/azimuth: the azimuth sector holds the direction of the geostationary satellite.
// Above the steepest elevation, a small move of the satellite changes its azimuth too much to tell.
func FacesSatellite(s srs.EStn, steepest, margin float64) runtime.Outcome {
	here, known := lookAnglePosition(s, s.AzmFr().Cell, s.AzmTo().Cell)
	if !known.Met() {
		return known
	}
	elevation, azimuth := here.LookAngles(0, s.LongNom().Float())
	outside := outsideSector(azimuth, s.AzmFr().Float(), s.AzmTo().Float())
	if elevation > steepest || runtime.Exact(outside) <= margin {
		return runtime.Pass()
	}
	return runtime.Fail("The azimuth sector, %s to %s degrees, misses the satellite by %s degrees: from this station, a satellite at %s is at azimuth %s. Check the azimuths, the satellite's longitude and the station's position",
		s.AzmFr(), s.AzmTo(), show(outside, 2), showLongitude(s.LongNom().Cell), show(azimuth, 2))
}

// outsideSector returns how far an azimuth is from the sector that runs clockwise between two others. 0 to 360 is the whole circle.
func outsideSector(azimuth, from, to float64) float64 {
	if to-from >= 360 || geometry.Bearing(azimuth-from) <= geometry.Bearing(to-from) {
		return 0
	}
	return min(geometry.Bearing(from-azimuth), geometry.Bearing(azimuth-to))
}

// lightSpeed is in metres times MHz.
const lightSpeed = 299.792458

// diameterColumn is found by name, so that an edition without the item still builds. The rule is then not run.
var diameterColumn = srs.EAntTable.Column("ant_diam")

// GainOfDish is rule advice/gain: the gain is one that a dish of that diameter can have.
func GainOfDish(beam srs.EAnt, margin float64) runtime.Outcome {
	gain, diameter := beam.Gain(), beam.Number(diameterColumn.Index)
	if known := runtime.Need(gain.Cell, diameter.Cell); !known.Met() {
		return known
	}
	lowest, highest, known := centreRange(beam)
	if !known.Met() {
		return known
	}
	if diameter.Float() <= 0 || highest <= 0 {
		return runtime.Skip()
	}
	perfect := func(megahertz float64) float64 { return 20 * math.Log10(math.Pi*diameter.Float()*megahertz/lightSpeed) }
	const check = "Check the gain, the diameter and the frequencies"
	if gain.Float() > perfect(highest) {
		return runtime.Fail("A gain of %s dBi is more than a %s m dish can give: at %s MHz, the beam's highest frequency, a perfect one gives %s dBi. "+check,
			gain, diameter, show(highest, 6), show(perfect(highest), 2))
	}
	if gain.Float() < perfect(lowest)-margin {
		return runtime.Fail("A gain of %s dBi is very low for a %s m dish: at %s MHz, the beam's lowest frequency, a perfect one gives %s dBi, and a real one is within %s dB of that. "+check,
			gain, diameter, show(lowest, 6), show(perfect(lowest), 2), runtime.FormatNumber(margin))
	}
	return runtime.Pass()
}

// centreRange returns a beam's lowest and highest centre frequency, or +Inf and -Inf if it has none.
func centreRange(beam srs.EAnt) (lowest, highest float64, known runtime.Outcome) {
	lowest, highest, known = math.Inf(1), math.Inf(-1), runtime.Pass()
	for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
		spectrum := group.Spectrum()
		known = known.And(spectrum.Centres)
		if group.IsPlaceholder() {
			known = group.PlaceholderReason().NotChecked()
		}
		for _, assignment := range spectrum.Assignments {
			lowest, highest = min(lowest, assignment.Centre), max(highest, assignment.Centre)
		}
	}
	return lowest, highest, known
}

// signalPosition is the character of a designator, counted from 1, that gives the nature of the modulating signal.
const signalPosition = 6

// FlatSpectrum is rule advice/density: a wide digital carrier's density is near that of its power spread evenly.
func FlatSpectrum(e srs.Emiss, digital []string, margin float64) runtime.Outcome {
	designator, density, power := e.DesignEmi(), e.PwrDsMax(), e.PepMax()
	isDigital := runtime.Holds(false)
	for _, symbol := range digital {
		isDigital = isDigital.Or(designator.CharactersIn(signalPosition, signalPosition, symbol))
	}
	highest := e.Group().Spectrum().Highest()
	outcome := runtime.Need(density.Cell, power.Cell, highest.Cell)
	necessary := necessaryHertz(e)
	if outcome.Met() && necessary > averagingHertz(highest) {
		if flat := power.Float() - 10*math.Log10(necessary); density.Float() > runtime.Exact(flat+margin) {
			outcome = runtime.Fail("The maximum power density, %s dBW/Hz, is high for a digital carrier: %s dBW spread evenly over %s kHz gives %s dBW/Hz, and such a carrier stays within %s dB of that. Check that the density is per hertz, and check the power",
				density, power, show(necessary/1000, 6), show(flat, 2), runtime.FormatNumber(margin))
		}
	}
	return runtime.If(e.Beam().EmiRcp().Is("E").And(isDigital)).Then(outcome.And(runtime.NeedColumns(designator.Cell)))
}

// FitsFormat is rule advice/too-long: BR's database can hold the text.
func FitsFormat(text runtime.Text) runtime.Outcome {
	length := utf8.RuneCountInString(text.String())
	if known := runtime.Need(text.Cell); !known.Met() || length <= text.Width {
		return known
	}
	return runtime.Fail("The %s, %s, has %d characters, and BR's database holds only %d. Shorten it", text.Column.Called(), quote(text), length, text.Width)
}

package extended

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// lookAnglePosition returns the station's position. The outcome is met if the satellite's longitude and the
// stated angles have values too, and the source has the column of the antenna's altitude.
func lookAnglePosition(s srs.EStn, stated ...runtime.Cell) (geometry.Place, runtime.Outcome) {
	if geostationary := runtime.Need(s.LongNom().Cell); !geostationary.Met() {
		return geometry.Place{}, geostationary
	}
	here, known := geometry.Position(s)
	known = known.And(runtime.Need(stated...))
	if !known.Met() {
		return here, known
	}
	return here, runtime.NeedColumns(s.AntAlt().Cell)
}

// Elevation is rule 1014/5: the elevation is that of the geostationary satellite.
func Elevation(s srs.EStn, tolerance float64) runtime.Outcome {
	here, known := lookAnglePosition(s, s.ElevMin().Cell)
	if !known.Met() {
		return known
	}
	elevation, _ := here.LookAngles(0, s.LongNom().Float())
	if math.Abs(s.ElevMin().Float()-elevation) < tolerance {
		return runtime.Pass()
	}
	return runtime.Fail("The minimum elevation angle is %s, but from this station a satellite at %s is at %s degrees, and the two should agree to within %s. %s",
		s.Show(srs.EStnElevMinColumn), showLongitude(s.LongNom().Cell), show(elevation, 2), runtime.FormatNumber(tolerance), elevationAdvice(elevation))
}

// elevationAdvice keeps a filer from copying an elevation that follows from another slip.
func elevationAdvice(elevation float64) string {
	if elevation >= 0 {
		return "Check the satellite's longitude and the station's position before you change the angle."
	}
	return "That is below the horizon, so check the satellite's longitude and the station's position."
}

// Sector is rule 1016/5: the azimuths span no more than the limit, clockwise.
func Sector(s srs.EStn, circle, limit float64) runtime.Outcome {
	if known := runtime.Need(s.AzmFr().Cell, s.AzmTo().Cell); !known.Met() {
		return known
	}
	sector := s.AzmTo().Float() - s.AzmFr().Float()
	if sector < 0 {
		sector += circle
	}
	if runtime.Exact(sector) <= limit {
		return runtime.Pass()
	}
	return runtime.Fail("The azimuth sector, from %s clockwise to %s degrees, is %s degrees wide, and the limit is %s. Check that its start and end are not swapped.",
		s.AzmFr(), s.AzmTo(), show(sector, 6), runtime.FormatNumber(limit))
}

// Azimuths is rule 1016/6: the azimuths are those between which the satellite may move.
func Azimuths(s srs.EStn, tolerance float64) runtime.Outcome {
	here, known := lookAnglePosition(s, s.AzmFr().Cell, s.AzmTo().Cell)
	if !known.Met() {
		return known
	}
	return anyGeostationary(s, func(filing *runtime.Filing) runtime.Outcome {
		if known := runtime.NeedColumns(filing.East, filing.West, filing.Inclination); !known.Met() {
			return known
		}
		from, to := here.AzimuthRange(filing)
		if math.Abs(geometry.Turn(from, s.AzmFr().Float())) < tolerance && math.Abs(geometry.Turn(to, s.AzmTo().Float())) < tolerance {
			return runtime.Pass()
		}
		return runtime.Fail("The azimuth sector, %s to %s degrees, should be %s to %s degrees, to within %s at each end: that is how far the satellite of notice %s may move.",
			s.AzmFr(), s.AzmTo(), show(from, 2), show(to, 2), runtime.FormatNumber(tolerance), filing.Notice)
	})
}

package extended

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// site is the position for a look angle, which also needs the satellite's longitude and reads the height.
func site(s srs.EStn, stated ...runtime.Cell) (geometry.Place, runtime.Outcome) {
	if geostationary := runtime.Need(s.LongNom().Cell); !geostationary.Met() {
		return geometry.Place{}, geostationary
	}
	here, known := geometry.Position(s)
	if known = known.And(runtime.Need(stated...)); !known.Met() {
		return here, known
	}
	return here, runtime.NeedColumns(s.AntAlt().Cell)
}

// Elevation is rule 1014/5: the elevation is that of the geostationary satellite.
func Elevation(s srs.EStn, tolerance float64) runtime.Outcome {
	here, known := site(s, s.ElevMin().Cell)
	if !known.Met() {
		return known
	}
	elevation, _ := here.LookAngles(0, s.LongNom().Float())
	if math.Abs(s.ElevMin().Float()-elevation) < tolerance {
		return runtime.Pass()
	}
	return runtime.Fail("elevation %s differs from %s, calculated for a satellite at longitude %s; the difference must be less than %s",
		s.ElevMin(), show(elevation, 2), s.LongNom(), runtime.FormatNumber(tolerance))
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
	return runtime.Fail("the sector from azimuth %s clockwise to %s is %s degrees; at most %s is allowed",
		s.AzmFr(), s.AzmTo(), show(sector, 6), runtime.FormatNumber(limit))
}

// Azimuths is rule 1016/6: the azimuths are those between which the satellite may move.
func Azimuths(s srs.EStn, tolerance float64) runtime.Outcome {
	here, known := site(s, s.AzmFr().Cell, s.AzmTo().Cell)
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
		return runtime.Fail("azimuths %s to %s differ from %s to %s, calculated from the tolerances of satellite notice %s; each difference must be less than %s",
			s.AzmFr(), s.AzmTo(), show(from, 2), show(to, 2), filing.Notice, runtime.FormatNumber(tolerance))
	})
}

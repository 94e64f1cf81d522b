package fixes

import (
	"math"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// proposePointing proposes the satellite's longitude, the elevation or the azimuths, where the others settle them.
func (s *search) proposePointing(cell *suspect) {
	switch cell.column {
	case srs.EStnLongNomColumn:
		// The name may be the slip, so the station must also point there.
		listed := kind{prior: -1, needs: int(2 * exact)}
		if !cell.filedValue().Present() {
			listed.needs = int(exact)
		}
		for _, other := range listedLongitudes(cell.judged) {
			s.consider(listed, cell.toNumber(other))
		}
	case srs.EStnElevMinColumn:
		s.proposeElevation(cell)
	case srs.EStnAzmFrColumn, srs.EStnAzmToColumn:
		s.proposeAzimuths(cell)
	}
}

// positionIsSound returns the condition that no other finding casts doubt on what an angle is calculated from.
func (s *search) positionIsSound(angle *suspect) func(*slip) bool {
	return func(found *slip) bool {
		return !slices.ContainsFunc(append(columns(srs.EStnAntAltColumn), pointingColumns...), func(column *runtime.Column) bool {
			return s.staysSuspect(angle.beside(column), found)
		})
	}
}

// narrowSector is the widest sector, in degrees, of a satellite that keeps its place.
const narrowSector = 3

func (s *search) proposeElevation(cell *suspect) {
	station := cell.judged
	elevation, _ := lookAngles(station)
	azimuth := azimuthAgrees(station)
	if math.IsNaN(elevation) || elevation < 0 || azimuth == conflict {
		return
	}
	calculated := kind{cause: "The azimuths agree with the positions of the station and the satellite, and the elevation does not.", prior: -2}
	value := round(elevation, cell.column.Format.Decimals)
	switch {
	case slices.Contains(transpositions(cell.filedValue().Float()), value):
		calculated.prior = 0
	case azimuth != exact || sectorWidth(station) > narrowSector || isPlannedLimit(cell.filedValue().Float(), elevation):
		calculated.prior, calculated.rivalOnly = -3, true
	}
	calculated.holds = s.positionIsSound(cell)
	proved := s.consider(calculated, cell.toNumber(value))
	if proved {
		s.proposeOtherPlaces(cell)
	}
}

// isPlannedLimit reports whether an elevation may be a limit that was chosen well below the satellite: the 3 degrees
// of No. 21.14, or a multiple of 5.
func isPlannedLimit(filed, satellite float64) bool {
	return filed > 0 && filed < satellite-1 && (filed == 3 || math.Mod(filed, 5) == 0)
}

// proposeOtherPlaces proposes the places from which the filed elevation is right. Due south of a station, the azimuth
// is the same at any latitude, and near the equator at any longitude, so it cannot vouch for those.
func (s *search) proposeOtherPlaces(cell *suspect) {
	elsewhere := kind{prior: -3, needs: int(exact), rivalOnly: true}
	here, _ := geometry.Position(srs.EStn{Row: cell.judged})
	satellite, filed := number(cell.judged, srs.EStnLongNomColumn), number(cell.judged, cell.column)
	// solve moves an angle by Newton's method until the elevation is the filed one. It returns NaN if it fails.
	solve := func(angle *float64) float64 {
		const step, rounds = 0.01, 8
		start := *angle
		defer func() { *angle = start }()
		for range rounds {
			elevation, _ := here.LookAngles(0, satellite)
			if math.Abs(elevation-filed) < step {
				return *angle
			}
			*angle += step
			next, _ := here.LookAngles(0, satellite)
			*angle += (filed - next) * step / (next - elevation)
		}
		return math.NaN()
	}
	s.consider(elsewhere, latitude.write(cell.place, solve(&here.Latitude))...)
	s.consider(elsewhere, longitude.write(cell.place, solve(&here.Longitude))...)
	if other := solve(&satellite); isFinite(other) {
		s.consider(elsewhere, cell.beside(srs.EStnLongNomColumn).toNumber(round(other, 2)))
	}
}

// proposeAzimuths proposes the sector in which the satellite's filing lets it move, if the filed one misses the satellite.
func (s *search) proposeAzimuths(cell *suspect) {
	station := cell.judged
	if elevationAgrees(station) != exact || azimuthAgrees(station) > possible {
		return
	}
	here, _ := geometry.Position(srs.EStn{Row: station})
	calculated := kind{cause: "The elevation agrees with the positions of the station and the satellite, and the azimuths do not.", prior: -2}
	calculated.holds = s.positionIsSound(cell)
	for _, filing := range filingsOf(station) {
		if !filing.Longitude.HasValue() || !sameAngle(filing.Longitude.Float(), number(station, srs.EStnLongNomColumn)) {
			continue
		}
		from, to := here.AzimuthRange(filing)
		var edits []edit
		for i, azimuth := range [...]float64{from, to} {
			end := cell.beside(sectorColumns[i])
			if math.Abs(geometry.Turn(azimuth, number(station, end.column))) < 0.1 {
				continue
			}
			// The rules write north as 360.
			edits = append(edits, end.toNumber(360-geometry.Bearing(-round(azimuth, end.column.Format.Decimals))))
		}
		// A wide sector that holds the satellite may be how far the antenna can turn.
		if len(edits) == 1 || geometry.Bearing(from-number(station, srs.EStnAzmFrColumn)) > sectorWidth(station) {
			s.consider(calculated, edits...)
		}
	}
}

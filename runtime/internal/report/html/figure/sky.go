package figure

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

const circle, zenith = 360, 90

// direction is in degrees.
type direction struct{ azimuth, elevation float64 }

// sector is the filed pointing. It runs clockwise, so to exceeds 360 where it passes north.
type sector struct {
	from, to, low, high float64
	// aimed is false where the filing gives an elevation alone.
	aimed bool
}

// sky is what a notice says about directions, without the impossible values.
type sky struct {
	horizon, antenna []direction
	// unusable counts the points that were left out.
	unusable   int
	filed      *sector
	calculated *direction
}

func isAzimuth(n runtime.Number) bool { return n.HasValue() && n.Float() >= 0 && n.Float() <= circle }

func isElevation(n runtime.Number) bool { return n.HasValue() && math.Abs(n.Float()) <= zenith }

func readSky(notice srs.Notice) *sky {
	s := &sky{filed: filedSector(notice.Station()), calculated: lookAngles(notice.Station())}
	s.horizon = s.profile(notice.Row, srs.HorElevAzmColumn, srs.HorElevElevAngColumn)
	s.antenna = s.profile(notice.Row, srs.EAntElevAzmColumn, srs.EAntElevElevAngColumn)
	return s
}

// profile returns a table's points by azimuth, and of several within one degree the highest.
func (s *sky) profile(notice *runtime.Row, azimuths, elevations *runtime.Column) (points []direction) {
	var byDegree [circle + 1]*direction
	for _, row := range notice.Below[azimuths.Table.Position] {
		azimuth, elevation := row.Number(azimuths.Index), row.Number(elevations.Index)
		if !isAzimuth(azimuth) || !isElevation(elevation) {
			s.unusable++
		} else if slot := &byDegree[int(azimuth.Float())]; *slot == nil || (*slot).elevation < elevation.Float() {
			*slot = &direction{azimuth.Float(), elevation.Float()}
		}
	}
	for _, p := range byDegree {
		if p != nil {
			points = append(points, *p)
		}
	}
	return points
}

func filedSector(station srs.EStn) *sector {
	if !isElevation(station.ElevMin()) {
		return nil
	}
	filed := &sector{to: circle, low: station.ElevMin().Float(), high: station.ElevMin().Float()}
	if isElevation(station.ElevMax()) {
		filed.high = max(filed.low, station.ElevMax().Float())
	}
	if isAzimuth(station.AzmFr()) && isAzimuth(station.AzmTo()) {
		filed.from, filed.to, filed.aimed = station.AzmFr().Float(), station.AzmTo().Float(), true
		if filed.to < filed.from {
			filed.to += circle
		}
	}
	return filed
}

func lookAngles(station srs.EStn) *direction {
	const highestKm = 100
	here, known := geometry.Position(station)
	satellite := station.LongNom()
	possible := math.Abs(here.Latitude) <= zenith && math.Abs(here.Longitude) <= circle && math.Abs(here.Height) <= highestKm
	if !known.Met() || !possible || !satellite.HasValue() || math.Abs(satellite.Float()) > circle {
		return nil
	}
	elevation, azimuth := here.LookAngles(0, satellite.Float())
	return &direction{azimuth, elevation}
}

// elevations returns a range that holds everything, with some room.
func (s *sky) elevations() (low, high float64) {
	take := func(elevation float64) { low, high = min(low, elevation), max(high, elevation) }
	for _, profile := range [][]direction{s.horizon, s.antenna} {
		for _, p := range profile {
			take(p.elevation)
		}
	}
	if s.filed != nil {
		take(s.filed.low)
		take(s.filed.high)
	}
	if s.calculated != nil {
		take(s.calculated.elevation)
	}
	room := max((high-low)/10, 1)
	return low - room/2, high + room
}

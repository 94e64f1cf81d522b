package fixes

import (
	"math"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// coordinate is the columns of a station's latitude or longitude.
type coordinate struct {
	degrees, minutes, seconds, hemisphere, decimal *runtime.Column
	positive, negative                             string
	read                                           func(srs.EStn) (float64, runtime.Outcome)
}

var (
	latitude = coordinate{
		srs.EStnLatDegColumn, srs.EStnLatMinColumn, srs.EStnLatSecColumn, srs.EStnLatNsColumn, srs.EStnLatDecColumn, "N", "S", geometry.Latitude,
	}
	longitude = coordinate{
		srs.EStnLongDegColumn, srs.EStnLongMinColumn, srs.EStnLongSecColumn, srs.EStnLongEwColumn, srs.EStnLongDecColumn, "E", "W", geometry.Longitude,
	}
	sectorColumns = columns(srs.EStnAzmFrColumn, srs.EStnAzmToColumn)
)

func (c coordinate) columns() []*runtime.Column {
	return columns(c.degrees, c.minutes, c.seconds, c.hemisphere)
}

// angle is north or east positive, or NaN.
func (c coordinate) angle(station *runtime.Row) float64 {
	angle, known := c.read(srs.EStn{Row: station})
	if !known.Met() {
		return math.NaN()
	}
	return angle
}

// write returns the edits that give a station the angle. There are none for NaN.
func (c coordinate) write(station place, angle float64) []edit {
	if !isFinite(angle) {
		return nil
	}
	seconds, hemisphere := math.Round(math.Abs(angle)*3600), c.positive
	if angle < 0 {
		hemisphere = c.negative
	}
	return []edit{
		station.beside(c.degrees).toNumber(math.Floor(seconds / 3600)),
		station.beside(c.minutes).toNumber(math.Mod(math.Floor(seconds/60), 60)),
		station.beside(c.seconds).toNumber(math.Mod(seconds, 60)),
		station.beside(c.hemisphere).toSymbol(hemisphere),
	}
}

// proposePositions proposes the slips in a station's coordinates that are more than one mistyped number.
func (s *search) proposePositions(cell *suspect) {
	if cell.column == srs.EStnCtryColumn {
		// The position and the administration must both speak for it.
		twice := func(found *slip) bool { return len(found.cleared) > 1 }
		if own := cell.judged.See(srs.NoticeTable).Cells[srs.NoticeAdmColumn.Index]; own.HasValue() {
			s.consider(kind{holds: twice}, cell.to(own))
		}
	}
	if !slices.Contains(positionColumns, cell.column) || !s.isFirst(sharedSlip{column: latitude.degrees}) {
		return
	}
	s.proposeHemispheres(cell.place)
	var exchanged []edit
	for i, column := range latitude.columns() {
		exchanged = append(exchanged, swap(cell.beside(column), cell.beside(longitude.columns()[i]))...)
	}
	s.proposeExchange(cell.place, exchanged)
	for _, c := range [...]coordinate{latitude, longitude} {
		s.proposeNotations(cell.place, c)
		s.consider(kind{cause: "The minutes and seconds seem to be swapped.", prior: -1, needs: int(exact + near)}, swap(cell.beside(c.minutes), cell.beside(c.seconds))...)
		s.consider(fromDerived, c.write(cell.place, number(cell.judged, c.decimal))...)
	}
}

func (s *search) proposeHemispheres(station place) {
	northSouth, eastWest := station.beside(latitude.hemisphere), station.beside(longitude.hemisphere)
	for _, ns := range [...]string{latitude.positive, latitude.negative} {
		for _, ew := range [...]string{longitude.positive, longitude.negative} {
			s.consider(kind{cause: "The station fits another hemisphere."}, northSouth.toSymbol(ns), eastWest.toSymbol(ew))
		}
	}
}

// proposeExchange takes the edits that exchange the latitude and the longitude, of which the last two are of their letters.
func (s *search) proposeExchange(station place, edits []edit) {
	exchanged := kind{cause: "The latitude and the longitude seem to be swapped."}
	numbers := edits[:len(edits)-2]
	s.consider(exchanged, slices.Clone(numbers)...)
	s.consider(exchanged, edits...)
	// Signed coordinates take their signs with them.
	s.consider(exchanged, slices.Concat(latitude.write(station, longitude.angle(station.judged)), longitude.write(station, latitude.angle(station.judged)))...)
}

// proposeNotations reads the degrees as signed, as decimal, or as counted eastward to 360.
func (s *search) proposeNotations(station place, c coordinate) {
	degrees, hemisphere := station.beside(c.degrees), station.beside(c.hemisphere)
	filed := number(station.filed, c.degrees)
	isUnset := func(column *runtime.Column) bool { return station.beside(column).filedValue().Float() == 0 }
	switch seconds := math.Abs(filed) * 3600; {
	case filed != math.Trunc(filed) && isUnset(c.minutes) && isUnset(c.seconds):
		if hemisphere.filedValue().String() == c.negative {
			filed = -math.Abs(filed)
		}
		// Fewer decimals do not tell the seconds.
		isSharp := filed != round(filed, 2) && (filed != round(filed, 3) || math.Abs(seconds-math.Round(seconds)) < 0.01)
		s.consider(kind{cause: "The degrees are decimal, and BR takes degrees, minutes and seconds.", rivalOnly: !isSharp}, c.write(station, filed)...)
	case filed < 0:
		s.consider(kind{cause: "BR takes a letter in the place of the sign."}, degrees.toNumber(-filed), hemisphere.toSymbol(c.negative))
	case c.degrees == longitude.degrees && filed >= 180 && filed < 360 && c.angle(station.judged) > 180:
		s.consider(kind{cause: "BR counts longitudes up to 180 degrees, east or west."}, c.write(station, c.angle(station.judged)-360)...)
	}
}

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
	case azimuth != exact || sectorWidth(station) > narrowSector:
		calculated.prior, calculated.rivalOnly = -3, true
	}
	calculated.holds = s.positionIsSound(cell)
	if s.consider(calculated, cell.toNumber(value)) {
		s.proposeOtherPlaces(cell)
	}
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

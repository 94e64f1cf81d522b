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
	if !slices.Contains(positionColumns, cell.column) {
		return
	}
	s.once(sharedSlip{name: "position"}, func() {
		s.proposeHemispheres(cell.place)
		s.proposeExchange(cell.place)
		for _, c := range [...]coordinate{latitude, longitude} {
			s.proposeNotations(cell.place, c)
			s.consider(fromDerived, c.write(cell.place, number(cell.judged, c.decimal))...)
		}
	})
}

func (s *search) proposeHemispheres(station place) {
	northSouth, eastWest := station.beside(latitude.hemisphere), station.beside(longitude.hemisphere)
	for _, ns := range [...]string{latitude.positive, latitude.negative} {
		for _, ew := range [...]string{longitude.positive, longitude.negative} {
			s.consider(kind{cause: "The station fits another hemisphere."}, northSouth.toSymbol(ns), eastWest.toSymbol(ew))
		}
	}
}

// proposeExchange exchanges the latitude and the longitude, without their letters and with them.
func (s *search) proposeExchange(station place) {
	exchanged := kind{cause: "The latitude and the longitude seem to be swapped."}
	both := func(a, b *runtime.Column) []edit { return swap(station.beside(a), station.beside(b)) }
	numbers := slices.Concat(both(latitude.degrees, longitude.degrees), both(latitude.minutes, longitude.minutes), both(latitude.seconds, longitude.seconds))
	withLetters := slices.Concat(numbers, both(latitude.hemisphere, longitude.hemisphere))
	s.consider(exchanged, numbers...)
	s.consider(exchanged, withLetters...)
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

// leavesPositionInDoubt reports whether a slip changes the geometry, and the station is still not where it should be.
// The position may then be the slip, and any agreement with it chance.
func (s *search) leavesPositionInDoubt(found *slip) bool {
	if found.literal || !slices.Contains(pointingColumns, found.edits[0].column) {
		return false
	}
	for i, finding := range s.findings {
		// A rule that is about more than its own item judges the position, and not how one number is written.
		isOnPosition := finding.Item != nil && slices.Contains(positionColumns, finding.Item.Column) && finding.Rule.About != ""
		if isOnPosition && !found.clears(i) {
			return true
		}
	}
	return false
}

package extended

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// decimalTolerance allows for four decimals that were cut off and not rounded.
const decimalTolerance = 0.00015

// coordinate joins degrees, minutes and seconds. It needs all three and a valid hemisphere.
func coordinate(degrees, minutes, seconds runtime.Number, hemisphere runtime.Symbol, positive, negative string) (float64, runtime.Outcome) {
	if known := runtime.Need(degrees.Cell, minutes.Cell, seconds.Cell, hemisphere.Cell); !known.Met() {
		return 0, known
	}
	angle := degrees.Float() + minutes.Float()/60 + seconds.Float()/3600
	switch hemisphere.String() {
	case positive:
		return angle, runtime.Pass()
	case negative:
		return -angle, runtime.Pass()
	}
	return 0, runtime.Skip()
}

func latitude(s srs.EStn) (float64, runtime.Outcome) {
	return coordinate(s.LatDeg(), s.LatMin(), s.LatSec(), s.LatNs(), "N", "S")
}

func longitude(s srs.EStn) (float64, runtime.Outcome) {
	return coordinate(s.LongDeg(), s.LongMin(), s.LongSec(), s.LongEw(), "E", "W")
}

// position returns the station's place. Its height is 0 where none is given.
func position(s srs.EStn) (place, runtime.Outcome) {
	north, northKnown := latitude(s)
	east, eastKnown := longitude(s)
	return place{north, east, s.AntAlt().Float() / 1000}, northKnown.And(eastKnown)
}

// WestMeridian is rule 1003/5: the meridians of 0 and 180 degrees are written as east.
func WestMeridian(s srs.EStn, low, high float64) runtime.Outcome {
	zero := func(part runtime.Number) runtime.Outcome {
		return runtime.NeedColumns(part.Cell).And(runtime.Holds(part.Float() == 0))
	}
	onMeridian := s.LongDeg().Is(high).Or(s.LongDeg().Is(low).And(zero(s.LongMin())).And(zero(s.LongSec())))
	if wrong := s.LongEw().Is("W").And(onMeridian); !wrong.Met() {
		return wrong.Not()
	}
	return runtime.Fail(`longitude %[1]sW is not valid; write it as %[1]sE`, s.LongDeg())
}

// DecimalLatitude is rule 1019/5: the decimal latitude is that of the degrees, minutes and seconds.
func DecimalLatitude(s srs.EStn) runtime.Outcome {
	derived, known := latitude(s)
	return derivedFrom(s.LatDec(), derived, known, "latitude")
}

// DecimalLongitude is rule 1020/5: the decimal longitude is that of the degrees, minutes and seconds.
func DecimalLongitude(s srs.EStn) runtime.Outcome {
	derived, known := longitude(s)
	return derivedFrom(s.LongDec(), derived, known, "longitude")
}

func derivedFrom(stated runtime.Number, derived float64, known runtime.Outcome, name string) runtime.Outcome {
	if known = known.And(runtime.Need(stated.Cell)); !known.Met() || runtime.Within(stated.Float(), derived, decimalTolerance) {
		return known
	}
	return runtime.Fail("decimal %s %s differs from %s, which the degrees, minutes, seconds and hemisphere give", name, stated, show(derived, 4))
}

// RegisteredPosition is rule 1010/6: the station is near the position registered for its name.
func RegisteredPosition(s srs.EStn, km float64) runtime.Outcome {
	here, known := position(s)
	if known = known.And(runtime.Need(s.StnName().Cell)); !known.Met() {
		return known
	}
	stations := s.Lookup(srs.RfEstnReference)
	if usable := stations.Usable(3); !usable.Met() {
		return usable
	}
	nearest, distance := place{}, math.Inf(1)
	for row := range stations.Matching(s.StnName().Cell) {
		there := place{longitude: row[0].Float(), latitude: row[1].Float()}
		if apart := here.distance(there); runtime.Need(row[0], row[1]).Met() && apart < distance {
			nearest, distance = there, apart
		}
	}
	if distance <= km || math.IsInf(distance, 1) {
		return runtime.Pass()
	}
	return stations.Cite(runtime.Fail("the position is %s km from latitude %s, longitude %s, where rf_estn has %s; at most %s km is allowed",
		show(distance, 2), show(nearest.latitude, 4), show(nearest.longitude, 4), s.StnName().Describe(), runtime.FormatNumber(km)))
}

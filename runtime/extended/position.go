package extended

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// decimalTolerance allows for four decimals that were cut off and not rounded.
const decimalTolerance = 0.00015

// WestMeridian is rule 1003/5: the meridians of 0 and 180 degrees are written as east.
func WestMeridian(s srs.EStn, low, high float64) runtime.Outcome {
	zero := func(part runtime.Number) runtime.Outcome {
		return runtime.NeedColumns(part.Cell).And(runtime.Holds(part.Float() == 0))
	}
	onMeridian := s.LongDeg().Is(high).Or(s.LongDeg().Is(low).And(zero(s.LongMin())).And(zero(s.LongSec())))
	if wrong := s.LongEw().Is("W").And(onMeridian); !wrong.Met() {
		return wrong.Not()
	}
	return runtime.Fail("Write the longitude %[1]s W as %[1]s E: that meridian counts as east.", s.LongDeg())
}

// DecimalLatitude is rule 1019/5: the decimal latitude is that of the degrees, minutes and seconds.
func DecimalLatitude(s srs.EStn) runtime.Outcome {
	derived, known := geometry.Latitude(s)
	return checkDecimalAngle(s.LatDec(), derived, s.LatDec().Float()-derived, known, "latitude")
}

// DecimalLongitude is rule 1020/5: the decimal longitude is that of the degrees, minutes and seconds.
func DecimalLongitude(s srs.EStn) runtime.Outcome {
	derived, known := geometry.Longitude(s)
	// 180 W and +180 are one meridian.
	return checkDecimalAngle(s.LongDec(), derived, geometry.Turn(derived, s.LongDec().Float()), known, "longitude")
}

func checkDecimalAngle(stated runtime.Number, derived, apart float64, known runtime.Outcome, name string) runtime.Outcome {
	known = known.And(runtime.Need(stated.Cell))
	if !known.Met() || runtime.Within(apart, 0, decimalTolerance) {
		return known
	}
	return runtime.Fail("The decimal %s, %s degrees, must be %s degrees: that is what its degrees, minutes, seconds and hemisphere give.", name, stated, show(derived, 4))
}

// RegisteredPosition is rule 1010/6: the station is near the position registered for its name.
func RegisteredPosition(s srs.EStn, km float64) runtime.Outcome {
	here, known := geometry.Position(s)
	known = known.And(runtime.Need(s.StnName().Cell))
	if !known.Met() {
		return known
	}
	stations := s.Lookup(srs.RfEstnReference)
	if usable := stations.Settles(s.StnName().Cell); !usable.Met() {
		return usable
	}
	nearest, distance := geometry.Place{}, math.Inf(1)
	for row := range stations.Matching(s.StnName().Cell) {
		there := geometry.Place{Longitude: row[0].Float(), Latitude: row[1].Float()}
		if apart := here.Distance(there); runtime.Need(row[0], row[1]).Met() && apart < distance {
			nearest, distance = there, apart
		}
	}
	if distance <= km {
		return runtime.Pass()
	}
	if legible := stations.Legible(s.StnName().Cell); !legible.Met() || math.IsInf(distance, 1) {
		return legible
	}
	return stations.Cite(runtime.Fail("The station is %s km from %s, where BR's list of earth stations has %s, and the limit is %s km. Check the position, or give a new station its own name.",
		show(distance, 2), showPlace(nearest), quote(s.StnName()), runtime.FormatNumber(km)))
}

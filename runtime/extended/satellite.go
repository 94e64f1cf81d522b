package extended

import (
	"cmp"
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// longitudeTolerance is half the last decimal of an orbital longitude.
const longitudeTolerance = 0.005

var (
	noSatellites    = reason.NoSatellites.Reason()
	noFiling        = reason.NoFiling.Reason()
	noSatelliteBeam = reason.NoSatelliteBeam.Reason()
)

func sameLongitude(a, b float64) bool {
	apart := a - b
	// 180 east and 180 west are one place.
	if max(math.Abs(a), math.Abs(b)) <= 180 {
		apart = geometry.Turn(a, b)
	}
	return runtime.Within(apart, 0, longitudeTolerance)
}

// registeredLongitudes returns what rf_sat has for the station's satellite, and whether it has the name.
func registeredLongitudes(s srs.EStn) (longitudes []runtime.Cell, named bool, known runtime.Outcome) {
	satellites := s.Lookup(srs.RfSatReference)
	known = runtime.Need(s.SatName().Cell)
	if known.Met() {
		known = satellites.Settles(s.SatName().Cell)
	}
	if !known.Met() {
		return nil, false, known
	}
	for row := range satellites.Matching(s.SatName().Cell) {
		named = true
		if row[0].HasValue() {
			longitudes = append(longitudes, row[0])
		}
	}
	return longitudes, named, known
}

// LongitudeRequired is rule 1012/3: a geostationary satellite's longitude is given.
func LongitudeRequired(s srs.EStn) runtime.Outcome {
	given := s.LongNom().Provided()
	if given.Met() {
		return given
	}
	longitudes, _, known := registeredLongitudes(s)
	if longitudes == nil {
		return known.And(s.Lookup(srs.RfSatReference).Legible(s.SatName().Cell))
	}
	if given.Verdict() == runtime.Unknown {
		return given
	}
	return s.Lookup(srs.RfSatReference).Cite(runtime.Fail("Give the satellite's nominal longitude: BR's list of satellites has %s as geostationary, at %s.",
		quote(s.SatName()), showFirstFew(longitudes, showLongitude)))
}

// RegisteredLongitude is rule 1012/4: the longitude is the one that rf_sat has for the satellite.
func RegisteredLongitude(s srs.EStn) runtime.Outcome {
	if given := runtime.Need(s.LongNom().Cell); !given.Met() {
		return given
	}
	longitudes, named, known := registeredLongitudes(s)
	if !named {
		return known
	}
	for _, longitude := range longitudes {
		if sameLongitude(longitude.Float(), s.LongNom().Float()) {
			return runtime.Pass()
		}
	}
	if legible := s.Lookup(srs.RfSatReference).Legible(s.SatName().Cell); !legible.Met() {
		return legible
	}
	return s.Lookup(srs.RfSatReference).Cite(runtime.Fail("The satellite's nominal longitude is %s, but BR's list of satellites has %s %s",
		showLongitude(s.LongNom().Cell), quote(s.SatName()), registeredOrbitAdvice(longitudes)))
}

// registeredOrbitAdvice says where a satellite is registered, and what to do.
func registeredOrbitAdvice(longitudes []runtime.Cell) string {
	if longitudes == nil {
		return "as non-geostationary. Remove the longitude, or correct the satellite's name."
	}
	return "at " + showFirstFew(longitudes, showLongitude) + ". Correct the longitude or the satellite's name."
}

// filingCategory returns the ntf_rsn that the satellite's filing must have. The outcome is met if
// the filing can be looked up.
func filingCategory(s srs.EStn, notice srs.Notice) (string, runtime.Outcome) {
	if known := runtime.Need(s.SatName().Cell, notice.NtfRsn().Cell); !known.Met() {
		return "", known
	}
	category := ""
	switch notice.NtfRsn().String() {
	case "N":
		category = "N"
	case "D":
		category = "C"
	default:
		return "", runtime.Skip()
	}
	if register := notice.Inputs.Register; !register.HasSatellites && register.WhyIncomplete(runtime.RegisterFilings).IsZero() {
		return "", noSatellites.NotChecked()
	}
	return category, runtime.Pass()
}

// anyFiling passes if one of the satellite's filings passes. Otherwise it prefers "not checked" to the
// first failure, and that to no finding. If the satellite has no filing, it returns ifNone(category).
func anyFiling(s srs.EStn, notice srs.Notice, check func(*runtime.Filing) runtime.Outcome, ifNone func(category string) runtime.Outcome) runtime.Outcome {
	category, known := filingCategory(s, notice)
	if !known.Met() {
		return known
	}
	register := notice.Inputs.Register
	outcome, found := runtime.Skip(), false
	for _, filing := range register.Filings[s.SatName().String()] {
		if filing.Category != category {
			continue
		}
		found = true
		next := check(filing)
		switch {
		case next.Met():
			return next
		case next.Verdict() == runtime.Unknown, outcome.Verdict() == runtime.NoValue:
			outcome = next
		}
	}
	unread := register.WhySatelliteIncomplete(s.SatName().String())
	if !found {
		unread = cmp.Or(register.WhyIncomplete(runtime.RegisterFilings), unread)
	}
	switch {
	case !unread.IsZero():
		return unread.NotChecked()
	case found:
		return outcome
	}
	return ifNone(category)
}

func filingNotFound(string) runtime.Outcome { return noFiling.NotChecked() }

func anyGeostationary(s srs.EStn, check func(*runtime.Filing) runtime.Outcome) runtime.Outcome {
	return anyFiling(s, s.Notice(), func(filing *runtime.Filing) runtime.Outcome {
		if !filing.Geostationary {
			return runtime.Skip()
		}
		if known := runtime.Need(filing.Longitude); !known.Met() {
			return known
		}
		return check(filing)
	}, filingNotFound)
}

// SatelliteFiling is rule 1011/3: the satellite has a filing of the matching category.
func SatelliteFiling(s srs.EStn) runtime.Outcome {
	return anyFiling(s, s.Notice(), func(*runtime.Filing) runtime.Outcome { return runtime.Pass() }, func(category string) runtime.Outcome {
		return runtime.Fail("The SRS has no %s of a satellite named %s, and this earth station's %[1]s needs one. Check the associated satellite name. If it is right, the satellite must be filed first.", filingKind(category), quote(s.SatName()))
	})
}

func filingKind(category string) string {
	if category == "N" {
		return "notification"
	}
	return "request for coordination"
}

// FiledLongitude is rule 1012/5: the longitude is that of the satellite's filing.
func FiledLongitude(s srs.EStn) runtime.Outcome {
	if s.LongNom().NotProvided().Met() {
		return anyFiling(s, s.Notice(), func(filing *runtime.Filing) runtime.Outcome {
			if !filing.Geostationary {
				return runtime.Pass()
			}
			return runtime.Fail("Give the satellite's nominal longitude: its filing, notice %s, is geostationary, at %s.", filing.Notice, showLongitude(filing.Longitude))
		}, filingNotFound)
	}
	if given := runtime.Need(s.LongNom().Cell); !given.Met() {
		return given
	}
	return anyGeostationary(s, func(filing *runtime.Filing) runtime.Outcome {
		if sameLongitude(filing.Longitude.Float(), s.LongNom().Float()) {
			return runtime.Pass()
		}
		return runtime.Fail("The satellite's nominal longitude is %s, but its filing, notice %s, has %s. Correct the longitude or the satellite's name.",
			showLongitude(s.LongNom().Cell), filing.Notice, showLongitude(filing.Longitude))
	})
}

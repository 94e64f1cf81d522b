package runtime

// Register is the part of the SRS that the notices in hand refer to: the filings of their
// satellites, and the notices that they modify.
type Register struct {
	// HasSatellites tells a database with no satellite notice from one that lacks a given name.
	HasSatellites bool
	// Filings holds, by satellite name, the notices that are not suppressions.
	Filings map[string][]*Filing
	// Targets holds the beams of each target notice that was found, by its number.
	Targets map[Cell]map[BeamName]bool
	Gaps    RegisterGaps
}

// RegisterGaps says, for each part of the register, which table or column it lacks. "" means none.
type RegisterGaps struct {
	Filings, Beams, Services, Emissions, Targets string
}

// Filing is a satellite notice.
type Filing struct {
	Notice Cell
	// Category is the notice's ntf_rsn.
	Category      string
	Geostationary bool
	// The orbit of a geostationary satellite, in degrees.
	Longitude, East, West, Inclination Cell
	Beams                              map[BeamName]*SatelliteBeam
}

// BeamName identifies a beam within its notice.
type BeamName struct{ Direction, Name string }

// SatelliteBeam holds the distinct rows of all the groups of a satellite's beam.
type SatelliteBeam struct {
	Services []Service
	// Emissions is keyed by designator.
	Emissions map[string][]Powers
}

// Service is a class of station with its nature of service.
type Service struct{ Class, Nature Cell }

// Powers is the values of an emission that a satellite and its earth station share.
type Powers struct{ MaxDensity, MinPower, MinDensity Cell }

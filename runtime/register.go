package runtime

import (
	"slices"
	"sort"
	"strings"
)

// Register is the part of the SRS that the notices of a run refer to: the filings of their
// satellites, and the notices that they modify. It has sorted lists where maps would be many and small.
type Register struct {
	// HasSatellites tells a database with no satellite notice from one that lacks a given name.
	HasSatellites bool
	// Filings holds, by satellite name, the notices that are not suppressions.
	Filings map[string][]*Filing
	// Targets holds the sorted beams of the target of the current notice, by its number, if it was found.
	Targets map[Cell][]BeamName
	// Target is that notice, or nil unless it is an earth station's that was found.
	Target *TargetNotice
	// Gaps has the text of WhyIncomplete for each part.
	//
	// Deprecated: Use WhyIncomplete and MarkIncomplete, which keep the reason's facts.
	Gaps       RegisterGaps
	incomplete [registerParts]Reason
	// incompleteSatellites is by satellite name.
	incompleteSatellites map[string]Reason
	// stations has an index for each database in which targets are looked up.
	stations []StationIndex
}

// Station identifies an earth station across notices.
type Station struct{ Name, Administration string }

// StationIndex holds the sorted numbers of each station's notices in one database.
type StationIndex map[Station][]Cell

// AddStations lets NoticesOf find the notices of another database. The index is only read, so it may be shared.
func (r *Register) AddStations(index StationIndex) { r.stations = append(r.stations, index) }

// mostNoticesOfStation keeps a look-up cheap where thousands of notices have one station name.
const mostNoticesOfStation = 16

// NoticesOf returns the sorted numbers of a station's notices, or the highest few in each database. They
// are loaded only if the source lacks a notice's target, and only for advice and fixes.
func (r *Register) NoticesOf(station Station) (numbers []Cell) {
	for _, index := range r.stations {
		all := index[station]
		numbers = append(numbers, all[max(0, len(all)-mostNoticesOfStation):]...)
	}
	slices.SortFunc(numbers, Cell.Compare)
	return slices.Compact(numbers)
}

// RegisterPart is a part of the register, which may lack what another has.
type RegisterPart uint8

// The parts of the register.
const (
	RegisterFilings RegisterPart = iota
	RegisterBeams
	RegisterGroups
	RegisterServices
	RegisterEmissions
	RegisterTargets
	registerParts
)

// WhyIncomplete says why a part of the register may not be whole. It is zero for one that is.
func (r *Register) WhyIncomplete(part RegisterPart) Reason {
	return reasonOf(*r.Gaps.of(part), r.incomplete[part])
}

// MarkIncomplete records why a part may not be whole.
func (r *Register) MarkIncomplete(part RegisterPart, reason Reason) {
	*r.Gaps.of(part), r.incomplete[part] = reason.String(), reason
}

// WhySatelliteIncomplete says why a satellite may have a filing that is not here. It does not repeat what WhyIncomplete says.
func (r *Register) WhySatelliteIncomplete(name string) Reason { return r.incompleteSatellites[name] }

// MarkSatelliteIncomplete records why a satellite may have another filing.
func (r *Register) MarkSatelliteIncomplete(name string, reason Reason) {
	if r.incompleteSatellites == nil {
		r.incompleteSatellites = map[string]Reason{}
	}
	r.incompleteSatellites[name] = reason
}

// reasonOf returns the recorded reason, unless a program has since changed the deprecated text.
func reasonOf(text string, set Reason) Reason {
	if text == set.String() {
		return set
	}
	return textReason(text)
}

// RegisterGaps says, for each part of the register, which table or column it lacks. "" means none.
type RegisterGaps struct {
	Filings, Beams, Groups, Services, Emissions, Targets string
}

func (g *RegisterGaps) of(part RegisterPart) *string {
	return [...]*string{&g.Filings, &g.Beams, &g.Groups, &g.Services, &g.Emissions, &g.Targets}[part]
}

// Filing is a satellite notice.
type Filing struct {
	Notice Cell
	// Category is the notice's ntf_rsn.
	Category      string
	Geostationary bool
	// The orbit of a geostationary satellite, in degrees.
	Longitude, East, West, Inclination Cell
	// Beams is sorted by name.
	Beams []SatelliteBeam
	// Partial is the text of WhyIncomplete.
	//
	// Deprecated: Use WhyIncomplete and MarkIncomplete, which keep the reason's facts.
	Partial         string
	incomplete      Reason
	incompleteParts [registerParts]Reason
}

// WhyIncomplete says why the satellite may have beams and groups that are not here. It is zero if it has none.
func (f *Filing) WhyIncomplete() Reason { return reasonOf(f.Partial, f.incomplete) }

// MarkIncomplete records why the satellite may have more beams and groups.
func (f *Filing) MarkIncomplete(reason Reason) { f.Partial, f.incomplete = reason.String(), reason }

// WhyPartIncomplete says why rows of the filing's beams, groups, services or emissions could not be read. It is zero if all were.
func (f *Filing) WhyPartIncomplete(part RegisterPart) Reason { return f.incompleteParts[part] }

// MarkPartIncomplete records why rows of a part could not be read.
func (f *Filing) MarkPartIncomplete(part RegisterPart, reason Reason) {
	f.incompleteParts[part] = reason
}

// Beam returns the filing's beam of that name, or nil.
func (f *Filing) Beam(name BeamName) *SatelliteBeam {
	place, found := sort.Find(len(f.Beams), func(i int) int { return name.Compare(f.Beams[i].BeamName) })
	if !found {
		return nil
	}
	return &f.Beams[place]
}

// BeamName identifies a beam within its notice.
type BeamName struct{ Direction, Name string }

// Compare orders beams for sorting.
func (n BeamName) Compare(other BeamName) int {
	if order := strings.Compare(n.Name, other.Name); order != 0 {
		return order
	}
	return strings.Compare(n.Direction, other.Direction)
}

// SatelliteBeam holds the distinct rows of all the groups of a satellite's beam.
type SatelliteBeam struct {
	BeamName
	Services []Service
	// Emissions is sorted by designator.
	Emissions []Emission
	// Groups has an entry for each set of services that a group has. It is empty if all have the same.
	Groups []SatelliteGroups
	// All summarises all its groups, without their services. It is nil if it has none, or no advice runs.
	All *SatelliteGroups
}

// SatelliteGroups summarises all the groups of a satellite's beam that have the same services.
type SatelliteGroups struct {
	Services []Service
	// Bands is what their assignments occupy. They ascend, and do not overlap.
	Bands []Band
	// Unread is the text of WhyIncomplete.
	//
	// Deprecated: Use WhyIncomplete and MarkIncomplete, which keep the reason's facts.
	Unread     string
	incomplete Reason
}

// WhyIncomplete says why the groups may occupy more than their Bands. It is zero if they do not.
func (g *SatelliteGroups) WhyIncomplete() Reason { return reasonOf(g.Unread, g.incomplete) }

// MarkIncomplete records why the groups may occupy more.
func (g *SatelliteGroups) MarkIncomplete(reason Reason) {
	g.Unread, g.incomplete = reason.String(), reason
}

// Overlap is met when an assignment of the spectrum overlaps one of the groups'.
func (g *SatelliteGroups) Overlap(own *Spectrum) Outcome {
	for _, assignment := range own.Assignments {
		first := sort.Search(len(g.Bands), func(i int) bool { return g.Bands[i].High > assignment.Low })
		if first < len(g.Bands) && g.Bands[first].Low < assignment.High {
			return Pass()
		}
	}
	known := own.Centres.And(own.Widths)
	switch {
	case len(own.Assignments) == 0 && own.Centres.Met(), len(g.Bands) == 0 && g.Unread == "":
		return Holds(false) // one side certainly has no frequency
	case g.Unread != "":
		return g.WhyIncomplete().NotChecked()
	case !known.Met():
		return known
	}
	return Holds(false)
}

// EmissionsOf returns the beam's emissions that have the designator.
func (b *SatelliteBeam) EmissionsOf(designator string) []Emission {
	start := sort.Search(len(b.Emissions), func(i int) bool { return b.Emissions[i].Designator >= designator })
	end := start
	for end < len(b.Emissions) && b.Emissions[end].Designator == designator {
		end++
	}
	return b.Emissions[start:end]
}

// Emission is an emission of a satellite.
type Emission struct {
	Designator string
	Powers
}

// Service is a class of station with its nature of service.
type Service struct{ Class, Nature Cell }

// Powers is the values of an emission that a satellite and its earth station share.
type Powers struct{ MaxDensity, MinPower, MinDensity Cell }

// TargetNotice is what rules see of the notice that the current notice names as its target.
type TargetNotice struct {
	Administration Cell
	// Groups holds the sorted numbers of the groups that it does not suppress.
	Groups []Cell
	// Unread is the text of WhyIncomplete.
	//
	// Deprecated: Use WhyIncomplete and MarkIncomplete, which keep the reason's facts.
	Unread     string
	incomplete Reason
}

// WhyIncomplete says why the notice may have more groups. It is zero if it has none.
func (t *TargetNotice) WhyIncomplete() Reason { return reasonOf(t.Unread, t.incomplete) }

// MarkIncomplete records why the notice may have more groups.
func (t *TargetNotice) MarkIncomplete(reason Reason) {
	t.Unread, t.incomplete = reason.String(), reason
}

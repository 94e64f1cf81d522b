package runtime

import (
	"cmp"
	"slices"
	"sort"
)

// FrequencyColumns says where a group's frequencies are.
type FrequencyColumns struct {
	// Megahertz, Unit and Value are columns of the assignments.
	Megahertz, Unit, Value *Column
	// WidthKHz is a column of the group.
	WidthKHz *Column
}

// Assignment is the band that one assigned frequency occupies.
type Assignment struct {
	Band
	Centre float64
	Row    *Row
}

// Spectrum is the assignments of one group that have a frequency.
type Spectrum struct {
	// Assignments ascend by centre, and so by both edges, since all are equally wide.
	Assignments []Assignment
	// Centres and Widths are met unless a column that they come from is missing.
	Centres, Widths Outcome
	// places holds, by an assignment row's Index, 1 more than its index in Assignments. It is 0 without a frequency.
	places []int
}

// Megahertz converts a frequency given with the unit "K", "M" or "G".
func Megahertz(unit Symbol, value Number) Number {
	if !unit.Available() {
		return Number(unit)
	}
	if !value.HasValue() {
		return value
	}
	switch unit.text {
	case "K":
		return Const(Exact(value.number / 1000))
	case "M":
		return value
	case "G":
		return Const(Exact(value.number * 1000))
	}
	return Number{}
}

// centre returns an assignment's frequency in MHz: the stated one, or else the one that its value and unit give.
func (c *FrequencyColumns) centre(assignment *Row) Number {
	stated := assignment.Number(c.Megahertz.Index)
	if stated.HasValue() {
		return stated
	}
	derived := Megahertz(assignment.Symbol(c.Unit.Index), assignment.Number(c.Value.Index))
	if !derived.HasValue() && !stated.Available() {
		return stated
	}
	return derived
}

// SpectrumOf returns a group's spectrum, which is worked out once.
func SpectrumOf(group *Row, columns *FrequencyColumns) *Spectrum {
	memo := group.cache()
	if !memo.hasSpectrum {
		memo.spectrum.fill(group, columns)
		memo.hasSpectrum = true
	}
	return &memo.spectrum
}

func (s *Spectrum) fill(group *Row, columns *FrequencyColumns) {
	rows := group.Below[columns.Megahertz.Table.Position]
	width := group.Cells[columns.WidthKHz.Index]
	half := max(width.number, 0) / 2000
	s.Assignments, s.Centres, s.Widths = slices.Grow(s.Assignments[:0], len(rows)), Pass(), NeedColumns(width)
	for i := range rows {
		row := &rows[i]
		centre := columns.centre(row)
		if !centre.HasValue() {
			s.Centres = s.Centres.And(NeedColumns(centre.Cell))
			continue
		}
		band := Band{Exact(centre.number - half), Exact(centre.number + half)}
		s.Assignments = append(s.Assignments, Assignment{band, centre.number, row})
	}
	slices.SortStableFunc(s.Assignments, func(a, b Assignment) int { return cmp.Compare(a.Centre, b.Centre) })
	s.places = append(s.places[:0], make([]int, len(rows))...)
	for i, assignment := range s.Assignments {
		s.places[assignment.Row.Index] = i + 1
	}
}

// InBand is met when an assignment overlaps the band, in MHz. Touching an edge is not overlapping.
func (s *Spectrum) InBand(low, high float64) Outcome {
	first := sort.Search(len(s.Assignments), func(i int) bool { return s.Assignments[i].High > low })
	if first < len(s.Assignments) && s.Assignments[first].Low < high {
		return Outcome{witness: s.Assignments[first].Row, flags: outcomeFlags{verdict: True}}
	}
	if known := s.Centres.And(s.Widths); !known.Met() {
		return known
	}
	return Holds(false)
}

// InAnyBand is met when an assignment overlaps one of the bands.
func (s *Spectrum) InAnyBand(bands []Band) Outcome {
	outcome := Holds(false)
	for i := 0; i < len(bands) && !outcome.Met(); i++ {
		outcome = s.InBand(bands[i].Low, bands[i].High)
	}
	return outcome
}

// InPartlyListedBands is InAnyBand for a list that lacks some of the bands that are meant. Frequencies
// outside it are not checked, for the reason given.
func (s *Spectrum) InPartlyListedBands(bands []Band, reason string) Outcome {
	outcome := s.InAnyBand(bands)
	if outcome.Verdict() == False && len(s.Assignments) > 0 {
		return NotChecked(reason)
	}
	return outcome
}

// Highest returns the highest centre frequency.
func (s *Spectrum) Highest() Number {
	if !s.Centres.Met() {
		return Number{s.Centres.Reason().UnavailableCell()}
	}
	if len(s.Assignments) == 0 {
		return Number{}
	}
	return Const(s.Assignments[len(s.Assignments)-1].Centre)
}

// Place returns an assignment row's index in Assignments, or -1 if it has no frequency.
func (s *Spectrum) Place(assignment *Row) int { return s.places[assignment.Index] - 1 }

// Band is a range of frequencies in MHz.
type Band struct {
	Low  float64
	High float64
}

// Limit is the widest band allowed up to and including a frequency, or above it.
type Limit struct {
	Megahertz float64
	Above     bool
	WidthKHz  float64
}

// Pair is a symbol and its counterpart.
type Pair struct {
	From string
	To   string
}

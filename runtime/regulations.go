package runtime

import (
	"strconv"
	"strings"
)

// The files of spec/ that hold the tables of the Radio Regulations. A rule names those that it reads in its Consults.
const (
	AllocationsTable = "allocations.tsv"
	ClassesTable     = "classes.tsv"
	RegionsTable     = "regions.tsv"
)

// Regions is a set of the ITU's three Regions.
type Regions uint8

// The Regions.
const (
	Region1 Regions = 1 << iota
	Region2
	Region3
	AllRegions = Region1 | Region2 | Region3
)

// Numbers returns the Regions' numbers, in order.
func (r Regions) Numbers() (numbers []string) {
	for i := range 3 {
		if r&(Region1<<i) != 0 {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
	}
	return numbers
}

// String returns "Region 2", "Regions 1 and 3" or "Regions 1, 2 and 3".
func (r Regions) String() string {
	numbers := r.Numbers()
	last := len(numbers) - 1
	if last < 1 {
		return "Region " + strings.Join(numbers, "")
	}
	return "Regions " + strings.Join(numbers[:last], ", ") + " and " + numbers[last]
}

// Allocation is a band that Article 5 gives to a service.
type Allocation struct {
	Band    Band
	Regions Regions
	Service string
	// Up is Earth-to-space, and Down is space-to-Earth. At least one is set.
	Up, Down  bool
	Secondary bool
	// Footnote is the number of the one that makes the allocation, or "" for a row of Article 5's table.
	Footnote string
	Edition  int
}

// AnyService stands for every service among those of a class.
const AnyService = "any"

// StationClass is a class of station, and the services whose bands it may use. The first is its own.
type StationClass struct {
	Symbol   string
	Services []string
	Basis    string
}

// Area is a country or a geographical area, and the Regions that it lies in.
type Area struct {
	Symbol  string
	Regions Regions
}

// TableSource says where the rows of one of the Regulations' tables come from.
type TableSource struct{ Table, Source string }

// Regulations holds the tables of the Radio Regulations. One whose file spec/ lacks has no rows and no source.
type Regulations struct {
	// Area is the column that has a station's area.
	Area    *Column
	Sources []TableSource
	// Allocations ascend by their lower edges.
	Allocations []Allocation
	Classes     []StationClass
	Areas       []Area

	regions map[string]Regions
}

// NewRegulations indexes the tables.
func NewRegulations(tables Regulations) *Regulations {
	tables.regions = make(map[string]Regions, len(tables.Areas))
	for _, area := range tables.Areas {
		tables.regions[area.Symbol] = area.Regions
	}
	return &tables
}

// RegionsOf returns the Regions of the station of a row's notice: those of all its areas together. A station without an
// area, or with one that the table lacks, has all three. known is not checked without the column or the table.
func (t *Regulations) RegionsOf(row *Row) (regions Regions, known Outcome) {
	if len(t.Areas) == 0 {
		return AllRegions, Postponed("it was built without spec/" + RegionsTable)
	}
	notice := row.See(t.Area.Table.Parent)
	if notice == nil {
		return AllRegions, Pass()
	}
	areas := notice.cache().areas
	if len(areas) == 0 {
		areas = notice.Only(t.Area.Table).Cells[t.Area.Index:][:1]
	}
	for _, area := range areas {
		listed, isListed := t.regions[area.text]
		if !isListed || !area.HasValue() {
			return AllRegions, NeedColumns(area)
		}
		regions |= listed
	}
	return regions, Pass()
}

// InRegion is met if the Region with that number is the only one of the station of a row's notice.
func (t *Regulations) InRegion(row *Row, number int) Outcome {
	regions, known := t.RegionsOf(row)
	if !known.Met() {
		return known
	}
	return Holds(number > 0 && regions == Region1<<(number-1))
}

// SetAreas records on a notice's row the areas of a station that has several, which its one column cannot hold.
func (r *Row) SetAreas(areas []Cell) { r.cache().areas = areas }

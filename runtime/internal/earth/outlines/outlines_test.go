package outlines

import (
	"crypto/sha256"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/testenv"
)

const margin = 25 // km, as in rule 1010/7

type place struct {
	area                string
	latitude, longitude float64
	name                string
}

func (p place) from(area string) float64 { return Find(area).Distance(p.latitude, p.longitude) }

func knownPlaces() (places []place) {
	reader := csv.NewReader(strings.NewReader(string(must(os.ReadFile("testdata/places.csv")))))
	reader.Comment = '#'
	for _, row := range must(reader.ReadAll()) {
		places = append(places, place{row[0], must(strconv.ParseFloat(row[1], 64)), must(strconv.ParseFloat(row[2], 64)), row[3]})
	}
	return places
}

func TestEveryAreaHoldsItsKnownPlaces(t *testing.T) {
	untested := maps.Clone(loaders())
	for _, p := range knownPlaces() {
		delete(untested, p.area)
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			if km := p.from(p.area); km > margin {
				t.Errorf("%.0f km from %s", km, p.area)
			}
			// No area spans half the globe, so this catches an outline that is inside out.
			if km := (place{latitude: -p.latitude, longitude: p.longitude + 180}).from(p.area); km <= margin {
				t.Errorf("the antipode is in %s too", p.area)
			}
		})
	}
	if len(untested) > 0 {
		t.Errorf("no known place in %v", slices.Sorted(maps.Keys(untested)))
	}
}

func TestTheSymbolsAreThoseOfTable1B(t *testing.T) {
	want := strings.Fields(string(must(os.ReadFile(testenv.Shared(t, "data/area-symbols.txt")))))
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(loaders()))); diff != "" {
		t.Errorf("(-Table 1B +outlines):\n%s", diff)
	}
}

func TestOtherSymbolsHaveNoOutline(t *testing.T) {
	for _, symbol := range []string{"", "f", "FRA", "XYZ"} {
		if Find(symbol) != nil {
			t.Errorf("%q has an outline", symbol)
		}
	}
}

func TestAMainlandLeavesOutAreasOfTheirOwn(t *testing.T) {
	places := knownPlaces()
	for mainland, others := range map[string]string{
		"USA": "ALS HWA PTR VIR GUM MRA SMA MDW JON WAK HWL JAR PLM", "F": "GUF GLP MRT REU MYT NCL OCE SPM KER CPT",
		"E": "CNR", "POR": "AZR MDR", "CHL": "PAQ", "AUS": "CHR ICO NFK HMD", "HOL": "BES ABW CUW SXM", "NZL": "TKL CKH NIU",
		"AFS": "MRN", "NOR": "BVT", "MAU": "ROD", "HND": "SWN", "KIR": "PHX", "SHN": "ASC TRC", "KER": "AMS CRO", "DNK": "FRO GRL",
	} {
		for _, p := range places {
			if slices.Contains(strings.Fields(others), p.area) && p.from(mainland) <= margin {
				t.Errorf("%s (%s) counts for %s", p.name, p.area, mainland)
			}
		}
	}
}

func TestDisputedLandCountsForEachSide(t *testing.T) {
	for _, p := range []place{
		{"RUS UKR", 44.95, 34.10, "Simferopol"}, {"IND PAK", 34.08, 74.80, "Srinagar"}, {"IND PAK", 35.92, 74.31, "Gilgit"},
		{"AOE MRC", 27.15, -13.20, "Laayoune"}, {"AOE MRC", 26.16, -10.57, "Tifariti"}, {"AOE MRC", 23.72, -15.93, "Dakhla"},
		{"SOM", 9.56, 44.06, "Hargeisa"}, {"SRB", 42.66, 21.17, "Pristina"}, {"CYP", 35.60, 34.38, "Rizokarpaso"},
		{"KAZ RUS", 45.97, 63.31, "Baikonur"}, {"CHN HKG", 22.21, 114.22, "Stanley, Hong Kong"}, {"ARG FLK", -51.70, -57.85, "Stanley"},
		{"CHN IND", 27.59, 91.87, "Tawang"}, {"J RUS", 45.23, 147.88, "Kurilsk"}, {"SDN SSD XBY", 9.60, 28.44, "Abyei"},
	} {
		for area := range strings.FieldsSeq(p.area) {
			if km := p.from(area); km > margin {
				t.Errorf("%s is %.0f km from %s", p.name, km, area)
			}
		}
	}
}

// Each distance follows from a border along a parallel or a meridian, or from a known extreme point.
// Natural Earth draws such lines up to 2 km off.
func TestDistances(t *testing.T) {
	const degree = 111.195
	for p, want := range map[place]float64{
		{"USA", 50, -108, "north of the 49th parallel"}:           degree,
		{"CAN", 48.9, -108, "south of the 49th parallel"}:         0.1 * degree,
		{"CAN", 49.1, -108, "north of the 49th parallel"}:         0,
		{"EGY", 26, 24, "west of the 25th meridian"}:              degree * math.Cos(26*math.Pi/180),
		{"GRL", 90, 0, "the pole, from Cape Morris Jesup"}:        (90 - 83.63) * degree,
		{"AFS", -90, 77, "the pole, from Cape Agulhas"}:           (90 - 34.83) * degree,
		{"ATA", -90, 180, "the South Pole"}:                       0,
		{"ATA", -88, -180, "Antarctica, on the antimeridian"}:     0,
		{"RUS", 67, 179.9, "Chukotka, west of the antimeridian"}:  0,
		{"RUS", 67, 180, "Chukotka, on the antimeridian"}:         0,
		{"RUS", 67, -179.9, "Chukotka, east of the antimeridian"}: 0,
		{"WAK", 19.3, -179, "across the antimeridian"}:            1505,
	} {
		if got := p.from(p.area); math.Abs(got-want) > 2+want/500 {
			t.Errorf("%s: %.1f km from %s, want %.1f", p.name, got, p.area, want)
		}
	}
}

func TestAnEnclaveIsOutside(t *testing.T) {
	if km := (place{latitude: -29.52, longitude: 28.61}).from("AFS"); km <= margin {
		t.Errorf("Thaba-Tseka in Lesotho is %.0f km from South Africa", km)
	}
}

func TestTheSearchAgreesWithEveryEdge(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range knownPlaces() {
		edges := Find(p.area).edges
		here := onSphere(p.latitude+3*random.NormFloat64(), p.longitude+3*random.NormFloat64())
		arc, crossings, nearest := meridianFrom(here), 0, math.Inf(1)
		for _, next := range edges {
			crossings += arc.crossings(next.points)
			nearest = min(nearest, next.nearest(here))
		}
		if edges.encloses(here) != (crossings != 0) || edges.nearest(here) != nearest {
			t.Errorf("%s, near %s: the search left out an edge that counts", p.area, p.name)
		}
	}
}

func TestTheArchiveIsMadeFromTheTable(t *testing.T) {
	if fmt.Sprintf("%x", sha256.Sum256(must(os.ReadFile("areas.toml")))) != openArchive().Comment {
		t.Error("areas.toml has changed; rebuild outlines.zip as rebuild/main.go says")
	}
}

func BenchmarkDistance(b *testing.B) {
	for name, shift := range map[string]float64{"home": 0, "abroad": 40} {
		b.Run(name, func(b *testing.B) {
			places := knownPlaces()
			for i := 0; b.Loop(); i++ {
				p := places[i%len(places)]
				p.longitude += shift
				p.from(p.area)
			}
		})
	}
}

func BenchmarkFirstUse(b *testing.B) {
	for name, symbols := range map[string][]string{"F": {"F"}, "CAN": {"CAN"}, "all": slices.Collect(maps.Keys(loaders()))} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				for _, file := range openArchive().File {
					if slices.Contains(symbols, file.Name) {
						load(file)
					}
				}
			}
		})
	}
}

package rule

import (
	"strconv"

	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// RegulationsName is what a sentence calls the tables of the Radio Regulations.
const RegulationsName = "the Radio Regulations"

// InRegion is met by a station that lies in one of the ITU's Regions, and in no other.
type InRegion struct {
	Regulations *runtime.Regulations `outline:"-"`
	// Area is that of the Regulations. As a member, it counts among the fields that the rule reads.
	Area   *runtime.Column
	Region int
}

func (InRegion) operator() operator { return &inRegionEntry }

var inRegionEntry = predicate[InRegion]{
	call: func(n InRegion) Term {
		return method(n.Regulations, "InRegion", Selector{RowOf{n.Area.Table}, "Row"}, n.Region)
	},
	eval: func(n InRegion, env Env) runtime.Outcome {
		return n.Regulations.InRegion(env.Row(n.Area.Table), n.Region)
	},
	english: forms[InRegion]{
		{pattern: "the station <is> in Region {Region} of {Regulations}", fill: func(n *InRegion) { n.Area = n.Regulations.Area }},
	},
	validate: func(n InRegion) error { return require(1 <= n.Region && n.Region <= 3, "the Regions are 1, 2 and 3") },
	message: func(n InRegion, d describer) clause.Clause {
		return clause.Is(clause.Plain, d.field(n.Area), "in Region "+strconv.Itoa(n.Region))
	},
	blank:      notMet[InRegion],
	boundaries: InRegion.exampleAreas,
	traits:     Traits{Reach: ReferenceTable},
}

// exampleAreas returns an area for each set of Regions.
func (n InRegion) exampleAreas(Env, runtime.Cell) (cells []runtime.Cell) {
	seen := map[runtime.Regions]bool{}
	for _, area := range n.Regulations.Areas {
		if !seen[area.Regions] {
			cells = append(cells, runtime.SymbolCell(area.Symbol))
		}
		seen[area.Regions] = true
	}
	return cells
}

package allocation

import (
	"slices"
	"sort"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// serviceSet has a bit for each service that has an allocation. The generator allows no more services than it has bits.
type serviceSet uint64

func (s serviceSet) isEmpty() bool { return s == 0 }

// row is an allocation, prepared for searching.
type row struct {
	runtime.Allocation
	service serviceSet
	// reach is the highest upper edge of this row and those before it.
	reach float64
}

var rows, servicesOfClass = index(srs.Regulations)

func index(tables *runtime.Regulations) (rows []row, servicesOfClass map[string]serviceSet) {
	var names []string
	var reach float64
	sets := map[string]serviceSet{}
	for _, allocation := range tables.Allocations {
		if !slices.Contains(names, allocation.Service) {
			sets[allocation.Service] = 1 << len(names)
			sets[runtime.AnyService] |= sets[allocation.Service]
			names = append(names, allocation.Service)
		}
		reach = max(reach, allocation.Band.High)
		rows = append(rows, row{allocation, sets[allocation.Service], reach})
	}
	servicesOfClass = map[string]serviceSet{}
	for _, class := range tables.Classes {
		for _, service := range class.Services {
			servicesOfClass[class.Symbol] |= sets[service]
		}
	}
	return rows, servicesOfClass
}

// rowsFrom leaves out the first rows, as far as all of them end below the frequency.
func rowsFrom(megahertz float64) []row {
	return rows[sort.Search(len(rows), func(i int) bool { return rows[i].reach >= megahertz }):]
}

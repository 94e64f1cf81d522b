// Package maker makes large databases of invented notices, for benchmarks and tests. It varies the
// test cases' clean notices, so that a database has only the faults that were put into it.
package maker

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
)

// Shape says what a database holds. One Shape always gives the same rows.
type Shape struct {
	Seed uint64
	// Stations counts the earth-station notices, and Faulty is the share of them that has a fault.
	// About two in five are modifications, most of them partial, each of the notice before it.
	Stations int
	Faulty   float64
	// NoModifications makes every notice a new one.
	NoModifications bool
	// Satellites counts the satellites. Each has a notification and a coordination request.
	Satellites int
	// Bulk, above 0, gives each satellite notice that many copies of its groups, each with the
	// emissions and agreements that a group has in a real circular.
	Bulk int
}

// SRS is shaped like a whole SRS's earth stations, with about 35 rows a notice.
func SRS(stations int) Shape {
	return Shape{Seed: 1, Stations: stations, Faulty: 0.03, Satellites: stations/100 + 1}
}

// IFIC is shaped like one of BR's circulars: 12 earth stations among 196 notices and 34,000 groups.
func IFIC() Shape { return Shape{Seed: 1, Stations: 12, Faulty: 0.25, Satellites: 92, Bulk: 56} }

// Totals says what was made.
type Totals struct {
	Rows, Faulty int
	// LastNotice is the number of an earth-station notice.
	LastNotice int
}

// sink takes rows of any table in turn.
type sink interface {
	add(row) error
	close() error
}

type maker struct {
	Shape
	Totals
	*templates
	random *rand.Rand
	out    sink
	// The counters that notice and group numbers are taken from.
	notifications, requests, groups int
}

// run makes the shape's rows, and then takes any further steps.
func run(ctx context.Context, shape Shape, open func([]*table) (sink, error), further ...func(*maker) error) (totals Totals, err error) {
	loaded, err := loadTemplates(ctx)
	if err != nil {
		return totals, err
	}
	m := &maker{Shape: shape, templates: loaded, random: rand.New(rand.NewPCG(shape.Seed, 0))}
	m.out, err = open(loaded.tables)
	if err != nil {
		return totals, err
	}
	err = m.write(loaded.fixed)
	for i := 0; i < shape.Satellites && err == nil; i++ {
		err = m.write(m.satellite(i))
	}
	for made := 0; made < shape.Stations && err == nil; {
		rows, notices := m.station(made, shape.Stations-made)
		made, err = made+notices, m.write(rows)
	}
	for i := 0; i < len(further) && err == nil; i++ {
		err = further[i](m)
	}
	return m.Totals, cmp.Or(err, m.out.close())
}

func (m *maker) write(rows []row) error {
	for _, next := range rows {
		if err := m.out.add(next); err != nil {
			return fmt.Errorf("table %s: %w", next.name, err)
		}
	}
	m.Rows += len(rows)
	return nil
}

// regroup returns the rows with each group, and all below it, repeated under new numbers.
func (m *maker) regroup(rows []row, copies int) (result []row) {
	for i := range copies {
		numbers := map[float64]int{}
		for _, original := range rows {
			if original.has("grp_id") {
				next := original.clone()
				if numbers[original.number("grp_id")] == 0 {
					m.groups++
					numbers[original.number("grp_id")] = m.groups
				}
				next.setNumber("grp_id", float64(numbers[original.number("grp_id")]))
				result = append(result, next)
			} else if i == 0 {
				result = append(result, original.clone())
			}
		}
	}
	return result
}

package engine

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// route is, for each table, the checks of one row in a notice of some types. A million rows go down
// a handful of routes, so what applies is settled once and not for each row.
type route struct {
	stops  [][]stop
	learnt likenesses
}

// stop is a rule to run, or an item that the notice's type may exclude.
type stop struct {
	check runtime.Check
	rule  *step
	item  *itemPlan
	// index and asSubmitted are the rule's, kept at hand.
	index       int
	asSubmitted bool
}

// routeFor returns the route for the notice in hand.
func (c *checker) routeFor() *route {
	key := make([]byte, 0, 16)
	for _, applies := range c.applies {
		key = append(key, byte(applies.Verdict()))
	}
	known := c.routes[string(key)]
	if known == nil {
		known = &route{stops: make([][]stop, len(c.plan.tables))}
		for i := range known.stops {
			known.stops[i] = c.stops(c.plan.tables[i].items)
		}
		c.routes[string(key)] = known
	}
	return known
}

func (c *checker) stops(items []itemPlan) (stops []stop) {
	for i := range items {
		item := &items[i]
		applies := c.applies[item.typeIndex]
		if applies.Verdict() != runtime.False {
			for _, rule := range item.steps {
				stops = append(stops, stop{rule.Check, rule, item, rule.index, rule.asSubmitted})
			}
		}
		if !applies.Met() && !item.NotValidated {
			stops = append(stops, stop{item: item})
		}
	}
	return stops
}

// checkCells runs the rules of the row's own items.
func (c *checker) checkCells(row *runtime.Row) { c.checkStops(row, c.route.stops[row.Table.Index]) }

func (c *checker) checkStops(row *runtime.Row, stops []stop) {
	usual := !row.Suppressed && len(c.crashed) == 0 && len(c.areas)+len(c.notice.Areas) == 0
	for i := range stops {
		switch next := &stops[i]; {
		case usual && next.check != nil && (!c.merged || !next.asSubmitted):
			// This is run, without the cases that a usual row does not have.
			c.running = next.index
			if outcome := next.check(row); c.matters(outcome) {
				c.record(next.rule, next.rule.item, row, outcome, c.applies[next.item.typeIndex])
			}
		case row.Suppressed && !slices.Contains(c.plan.tables[row.Table.Index].suppression.Columns, next.item.Column):
		case next.check != nil:
			c.run(next.rule, row, c.applies[next.item.typeIndex])
		default:
			c.checkExcluded(next.item.Item, row, c.applies[next.item.typeIndex])
		}
	}
	c.running = idle
}

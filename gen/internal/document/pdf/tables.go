package pdf

import (
	"cmp"
	"slices"
)

// reach is how far apart two borders can be, and be one: a double line, or those of neighbouring cells.
const reach = 4

// rule is a level or upright line: where it lies, and its ends along itself.
type rule struct{ at, from, to float64 }

func (r rule) covers(place float64) bool { return r.from <= place && place <= r.to }

func (r rule) meets(across rule) bool {
	return r.from-reach/2 <= across.at && across.at <= r.to+reach/2 && across.from-reach/2 <= r.at && r.at <= across.to+reach/2
}

func descending(a, b float64) int { return cmp.Compare(b, a) }

func sortStrokes(strokes []segment) (level, upright []rule, slanting []segment) {
	for _, s := range strokes {
		switch b := boxAround(s.from, s.to); {
		case b.height() <= askew && b.width() >= b.height():
			level = append(level, rule{b.centre().y, b.left, b.right})
		case b.width() <= askew:
			upright = append(upright, rule{b.centre().x, b.bottom, b.top})
		default:
			slanting = append(slanting, s)
		}
	}
	// Lines through text are not joined over a gap that could hold a full stop.
	return joined(level, 0.3, 1), joined(upright, 0.3, 1), slanting
}

// joined makes one rule of those that lie within aside of each other, and leave no more than gap between their ends.
func joined(rules []rule, aside, gap float64) (whole []rule) {
	rules = slices.Clone(rules)
	slices.SortFunc(rules, func(a, b rule) int { return cmp.Compare(a.at, b.at) })
	for len(rules) > 0 {
		count := 1
		for count < len(rules) && rules[count].at-rules[0].at <= aside {
			count++
		}
		abreast, at := rules[:count], (rules[0].at+rules[count-1].at)/2
		rules = rules[count:]
		slices.SortFunc(abreast, func(a, b rule) int { return cmp.Compare(a.from, b.from) })
		for i, r := range abreast {
			if last := len(whole) - 1; i > 0 && r.from <= whole[last].to+gap {
				whole[last].to = max(whole[last].to, r.to)
			} else {
				whole = append(whole, rule{at, r.from, r.to})
			}
		}
	}
	return whole
}

type table struct {
	bounds box
	rows   []tableRow
	// grid has the place of each upright border of any row.
	grid []float64
}

type tableRow struct {
	bottom float64
	cells  []*tableCell
	// A row that has no border at the edge of a page goes on beyond it.
	openAbove, openBelow bool
}

type tableCell struct {
	left, right float64
	glyphs      []glyph
	// top is the uppermost part of the merged cell that this one goes on, if it does.
	top *tableCell
}

// findTables makes a row of each band of the page that upright borders cut into cells.
func findTables(level, upright []rule) (tables []*table) {
	level, walls := borders(level, upright)
	var cuts []float64
	for _, r := range level {
		cuts = append(cuts, r.at)
	}
	for _, wall := range walls {
		cuts = append(cuts, wall.from, wall.to) // a row that goes on overleaf may have no border there
	}
	slices.SortFunc(cuts, descending)
	var open *table
	for i := 1; i < len(cuts); i++ {
		top, bottom := cuts[i-1], cuts[i]
		if top-bottom <= reach {
			continue
		}
		sides := sidesAt((top+bottom)/2, walls)
		if len(sides) < 2 {
			open = nil
			continue
		}
		if open == nil {
			open = &table{bounds: box{left: sides[0], top: top, right: sides[0]}}
			tables = append(tables, open)
		}
		open.addRow(top, bottom, sides, level)
	}
	return tables
}

// sidesAt returns where the walls, which run from left to right, cross a height. A double line counts once.
func sidesAt(height float64, walls []rule) (sides []float64) {
	var first, last float64 // of the lines that make the latest side
	for _, wall := range walls {
		if !wall.covers(height) {
			continue
		}
		if sides == nil || wall.at-last > reach {
			sides, first = append(sides, 0), wall.at
		}
		sides[len(sides)-1], last = (first+wall.at)/2, wall.at
	}
	return sides
}

// borders leaves out the lines that are no part of a table: underlines, strokes through text, and bars in the margin.
func borders(level, upright []rule) (floors, walls []rule) {
	const shortestWall, fewestAbreast = 6, 3
	all := slices.DeleteFunc(joined(upright, 0.3, reach), func(r rule) bool { return r.to-r.from < shortestWall })
	for _, r := range level {
		endsAt := func(end float64) bool {
			return slices.ContainsFunc(all, func(wall rule) bool { return near(wall.at, end, reach*0.6) && r.meets(rule{end, wall.from, wall.to}) })
		}
		if r.to-r.from > reach && endsAt(r.from) && endsAt(r.to) {
			floors = append(floors, r)
		}
	}
	for _, wall := range all {
		abreast := 0 // a row that fills the page has only its walls
		for _, other := range all {
			if near(other.from, wall.from, 1) && near(other.to, wall.to, 1) {
				abreast++
			}
		}
		if abreast >= fewestAbreast || slices.ContainsFunc(floors, wall.meets) {
			walls = append(walls, wall)
		}
	}
	return floors, walls
}

func (t *table) addRow(top, bottom float64, sides []float64, floors []rule) {
	for i, side := range sides {
		if known := slices.IndexFunc(t.grid, func(x float64) bool { return near(x, side, reach/2) }); known >= 0 {
			sides[i] = t.grid[known]
		}
	}
	ruledAt := func(y, x float64) bool {
		return slices.ContainsFunc(floors, func(r rule) bool { return near(r.at, y, reach) && r.covers(x) })
	}
	row := tableRow{bottom: bottom, openAbove: true, openBelow: true}
	for i := 1; i < len(sides); i++ {
		c := &tableCell{left: sides[i-1], right: sides[i]}
		closed := ruledAt(top, (c.left+c.right)/2)
		row.openAbove = row.openAbove && !closed
		row.openBelow = row.openBelow && !ruledAt(bottom, (c.left+c.right)/2)
		if len(t.rows) > 0 && !closed {
			for _, above := range t.rows[len(t.rows)-1].cells {
				if above.left == c.left && above.right == c.right {
					c.top = cmp.Or(above.top, above)
				}
			}
		}
		row.cells = append(row.cells, c)
	}
	t.rows = append(t.rows, row)
	t.grid = slices.Compact(slices.Sorted(slices.Values(append(t.grid, sides...))))
	t.bounds = box{t.grid[0], bottom, t.grid[len(t.grid)-1], t.bounds.top}
}

// take puts a glyph in its cell, if it has one.
func (t *table) take(g glyph) bool {
	at := g.middle()
	if g.isSpace() {
		at.x = g.origin.x - g.size/10 // a space at the end of a full line hangs over the border
	}
	row := slices.IndexFunc(t.rows, func(r tableRow) bool { return r.bottom <= at.y })
	for _, c := range t.rows[row].cells {
		if c.left <= at.x && at.x < c.right {
			owner := cmp.Or(c.top, c)
			owner.glyphs = append(owner.glyphs, g)
			return true
		}
	}
	return false
}

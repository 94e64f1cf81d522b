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
	return joined(level, 1), joined(upright, 1), slanting
}

// joined makes one rule of those that lie abreast, and leave no more than gap between their ends.
func joined(rules []rule, gap float64) (whole []rule) {
	const aside = 0.3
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
func findTables(floors, walls []rule) (tables []*table) {
	var cuts []float64
	for _, r := range floors {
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
		open.addRow(top, bottom, sides, floors)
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

// borders leaves out the lines that are no part of a table: underlines, strokes through text, bars in
// the margin, and a frame around a page or a paragraph.
func borders(level, upright []rule) (floors, walls []rule) {
	const shortestWall, widestGap = 6, 1.2
	all := slices.DeleteFunc(joined(upright, reach), func(r rule) bool { return r.to-r.from < shortestWall })
	all = joined(append(all, openSides(level, all)...), reach)
	for _, r := range level {
		reaches := func(from, to float64) bool {
			return slices.ContainsFunc(all, func(wall rule) bool {
				return from <= wall.at && wall.at <= to && r.meets(rule{r.from, wall.from, wall.to})
			})
		}
		gap := widestGap // an underline may come nearly as close to the walls of its cell
		if reaches(r.from+reach, r.to-reach) {
			gap = reach
		}
		if r.to-r.from > reach && reaches(r.from-gap, r.from+reach) && reaches(r.to-reach, r.to+gap) {
			floors = append(floors, r)
		}
	}
	for _, wall := range all {
		partsRows := slices.ContainsFunc(floors, func(r rule) bool { return wall.meets(r) && wall.from+reach < r.at && r.at < wall.to-reach })
		abreast := slices.DeleteFunc(slices.Clone(all), func(other rule) bool { return !near(other.from, wall.from, reach) || !near(other.to, wall.to, reach) })
		// A wall between two cells of one row stands between two others.
		between := slices.ContainsFunc(floors, func(r rule) bool { return wall.meets(r) && r.from+reach < wall.at && wall.at < r.to-reach })
		if partsRows || between || len(sidesAt((wall.from+wall.to)/2, abreast)) > 2 {
			walls = append(walls, wall)
		}
	}
	return floors, walls
}

// openSides returns the outer walls of the tables that are drawn without them.
func openSides(level, walls []rule) (sides []rule) {
	for _, wall := range walls {
		top := slices.IndexFunc(level, func(r rule) bool {
			return near(r.at, wall.to, reach/2) && r.from+reach < wall.at && wall.at < r.to-reach
		})
		if top < 0 {
			continue
		}
		for _, end := range []float64{level[top].from, level[top].to} {
			if !slices.ContainsFunc(walls, func(other rule) bool { return near(other.at, end, reach) && other.covers(wall.to-reach) }) {
				sides = append(sides, rule{end, wall.from, wall.to})
			}
		}
	}
	return sides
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

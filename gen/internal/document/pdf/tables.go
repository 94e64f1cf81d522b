package pdf

import (
	"cmp"
	"slices"
)

// snap is the greatest distance at which two lines count as one border, as a double line does.
const snap = 4

// ruling is a horizontal or vertical line: its position across its direction, and its two ends along it.
type ruling struct{ at, from, to float64 }

func (r ruling) covers(place float64) bool { return r.from <= place && place <= r.to }

func (r ruling) meets(across ruling) bool {
	return r.from-snap/2 <= across.at && across.at <= r.to+snap/2 && across.from-snap/2 <= r.at && r.at <= across.to+snap/2
}

func descending(a, b float64) int { return cmp.Compare(b, a) }

func sortStrokes(strokes []segment) (level, upright []ruling, slanting []segment) {
	for _, s := range strokes {
		switch b := boxAround(s.from, s.to); {
		case b.height() <= slantTolerance && b.width() >= b.height():
			level = append(level, ruling{b.centre().y, b.left, b.right})
		case b.width() <= slantTolerance:
			upright = append(upright, ruling{b.centre().x, b.bottom, b.top})
		default:
			slanting = append(slanting, s)
		}
	}
	// Lines through text are not joined over a gap that could hold a full stop.
	return mergeRulings(level, 1), mergeRulings(upright, 1), slanting
}

// mergeRulings merges the rulings that lie on one line and have no more than gap between their ends.
func mergeRulings(rulings []ruling, gap float64) (whole []ruling) {
	const sameLine = 0.3
	rulings = slices.Clone(rulings)
	slices.SortFunc(rulings, func(a, b ruling) int { return cmp.Compare(a.at, b.at) })
	for len(rulings) > 0 {
		count := 1
		for count < len(rulings) && rulings[count].at-rulings[0].at <= sameLine {
			count++
		}
		aligned, at := rulings[:count], (rulings[0].at+rulings[count-1].at)/2
		rulings = rulings[count:]
		slices.SortFunc(aligned, func(a, b ruling) int { return cmp.Compare(a.from, b.from) })
		for i, r := range aligned {
			if last := len(whole) - 1; i > 0 && r.from <= whole[last].to+gap {
				whole[last].to = max(whole[last].to, r.to)
			} else {
				whole = append(whole, ruling{at, r.from, r.to})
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
	// top is the first part of the merged cell that this one continues, or nil.
	top *tableCell
}

// findTables makes a row of each horizontal strip of the page that vertical borders divide into cells.
func findTables(horizontals, verticals []ruling) (tables []*table) {
	var cuts []float64
	for _, r := range horizontals {
		cuts = append(cuts, r.at)
	}
	for _, vertical := range verticals {
		cuts = append(cuts, vertical.from, vertical.to) // a row that goes on overleaf may have no border there
	}
	slices.SortFunc(cuts, descending)
	var open *table
	for i := 1; i < len(cuts); i++ {
		top, bottom := cuts[i-1], cuts[i]
		if top-bottom <= snap {
			continue
		}
		sides := sidesAt((top+bottom)/2, verticals)
		if len(sides) < 2 {
			open = nil
			continue
		}
		if open == nil {
			open = &table{bounds: box{left: sides[0], top: top, right: sides[0]}}
			tables = append(tables, open)
		}
		open.addRow(top, bottom, sides, horizontals)
	}
	return tables
}

// sidesAt returns where the verticals, sorted from left to right, cross a height. A double line counts once.
func sidesAt(height float64, verticals []ruling) (sides []float64) {
	var first, last float64 // of the lines that make the latest side
	for _, vertical := range verticals {
		if !vertical.covers(height) {
			continue
		}
		if sides == nil || vertical.at-last > snap {
			sides, first = append(sides, 0), vertical.at
		}
		sides[len(sides)-1], last = (first+vertical.at)/2, vertical.at
	}
	return sides
}

// borders returns the lines that belong to tables. It drops underlines, strokes through text, bars in the
// margin, and a frame around a page or a paragraph.
func borders(level, upright []ruling) (horizontals, verticals []ruling) {
	const shortestVertical, widestGap = 6, 1.2
	all := slices.DeleteFunc(mergeRulings(upright, snap), func(r ruling) bool { return r.to-r.from < shortestVertical })
	all = mergeRulings(append(all, openSides(level, all)...), snap)
	for _, r := range level {
		reaches := func(from, to float64) bool {
			return slices.ContainsFunc(all, func(vertical ruling) bool {
				return from <= vertical.at && vertical.at <= to && r.meets(ruling{r.from, vertical.from, vertical.to})
			})
		}
		gap := widestGap // an underline may come nearly as close to the sides of its cell
		if reaches(r.from+snap, r.to-snap) {
			gap = snap
		}
		if r.to-r.from > snap && reaches(r.from-gap, r.from+snap) && reaches(r.to-snap, r.to+gap) {
			horizontals = append(horizontals, r)
		}
	}
	for _, vertical := range all {
		crossesRows := slices.ContainsFunc(horizontals, func(r ruling) bool { return vertical.meets(r) && vertical.from+snap < r.at && r.at < vertical.to-snap })
		aligned := slices.DeleteFunc(slices.Clone(all), func(other ruling) bool {
			return !near(other.from, vertical.from, snap) || !near(other.to, vertical.to, snap)
		})
		// A border between two cells of one row has another on each side.
		between := slices.ContainsFunc(horizontals, func(r ruling) bool { return vertical.meets(r) && r.from+snap < vertical.at && vertical.at < r.to-snap })
		if crossesRows || between || len(sidesAt((vertical.from+vertical.to)/2, aligned)) > 2 {
			verticals = append(verticals, vertical)
		}
	}
	return horizontals, verticals
}

// openSides returns the outer borders of the tables that are drawn without them.
func openSides(level, verticals []ruling) (sides []ruling) {
	for _, vertical := range verticals {
		top := slices.IndexFunc(level, func(r ruling) bool {
			return near(r.at, vertical.to, snap/2) && r.from+snap < vertical.at && vertical.at < r.to-snap
		})
		if top < 0 {
			continue
		}
		for _, end := range []float64{level[top].from, level[top].to} {
			if !slices.ContainsFunc(verticals, func(other ruling) bool { return near(other.at, end, snap) && other.covers(vertical.to-snap) }) {
				sides = append(sides, ruling{end, vertical.from, vertical.to})
			}
		}
	}
	return sides
}

func (t *table) addRow(top, bottom float64, sides []float64, horizontals []ruling) {
	for i, side := range sides {
		if known := slices.IndexFunc(t.grid, func(x float64) bool { return near(x, side, snap/2) }); known >= 0 {
			sides[i] = t.grid[known]
		}
	}
	ruledAt := func(y, x float64) bool {
		return slices.ContainsFunc(horizontals, func(r ruling) bool { return near(r.at, y, snap) && r.covers(x) })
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

// addGlyph puts a glyph in its cell, if it has one.
func (t *table) addGlyph(g glyph) bool {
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

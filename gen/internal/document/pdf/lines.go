package pdf

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// line is the glyphs on one baseline, with those raised above it and lowered below it, from left to right.
type line struct {
	glyphs         []glyph
	baseline, size float64
	// spaced is set if a space is drawn after its last glyph.
	spaced bool
}

// linesOf returns the lines from the top down. None begins or ends with a space.
func linesOf(glyphs []glyph) (lines []*line) {
	slices.SortStableFunc(glyphs, func(a, b glyph) int { return descending(a.origin.y, b.origin.y) })
	var levels []*line
	for _, g := range glyphs {
		if len(levels) == 0 || !near(levels[len(levels)-1].baseline, g.origin.y, 0.3) {
			levels = append(levels, &line{baseline: g.origin.y})
		}
		l := levels[len(levels)-1]
		l.glyphs = append(l.glyphs, g)
		if !g.isSpace() {
			l.size = max(l.size, g.size)
		}
	}
	// The largest text sets the lines, and the rest joins the nearest.
	slices.SortStableFunc(levels, func(a, b *line) int {
		return cmp.Or(cmp.Compare(int(b.size*2), int(a.size*2)), cmp.Compare(len(b.glyphs), len(a.glyphs)))
	})
	for _, level := range levels {
		var nearest *line
		distance := 0.65
		for _, l := range lines {
			// Text is raised further than it is lowered.
			if rise := (level.baseline - l.baseline) / l.size; max(rise, -1.4*rise) < distance {
				nearest, distance = l, max(rise, -1.4*rise)
			}
		}
		if nearest != nil {
			nearest.glyphs = append(nearest.glyphs, level.glyphs...)
		} else if level.size > 0 {
			lines = append(lines, level)
		}
	}
	for _, l := range lines {
		slices.SortStableFunc(l.glyphs, func(a, b glyph) int { return cmp.Compare(a.origin.x, b.origin.x) })
		for l.glyphs[0].isSpace() {
			l.glyphs = l.glyphs[1:]
		}
		for l.last().isSpace() {
			l.glyphs, l.spaced = l.glyphs[:len(l.glyphs)-1], true
		}
	}
	slices.SortFunc(lines, func(a, b *line) int { return descending(a.baseline, b.baseline) })
	return lines
}

func (l *line) last() glyph { return l.glyphs[len(l.glyphs)-1] }

// beginsWord reports whether a space, drawn or only left open, comes before the glyph at i.
func (l *line) beginsWord(i int) bool {
	if i == 0 {
		return false
	}
	gap := (l.glyphs[i].origin.x - l.glyphs[i-1].box.right) / l.size
	return l.glyphs[i-1].isSpace() || gap > 0.17 || gap > 0.05 && l.glyphs[i].apart
}

// firstWord returns how many glyphs it has, and its width.
func (l *line) firstWord() (count int, width float64) {
	count = 1
	for count < len(l.glyphs) && !l.beginsWord(count) {
		count++
	}
	return count, l.glyphs[count-1].box.right - l.glyphs[0].origin.x
}

func (l *line) runs() (runs []flow.Run) {
	level := flow.OnLine
	for i, g := range l.glyphs {
		if g.isSpace() {
			continue
		}
		if l.beginsWord(i) {
			runs = append(runs, flow.Run{Text: " ", Level: level})
		}
		if g.struck {
			runs = append(runs, flow.Run{Text: flow.Removed, Level: level})
			continue
		}
		switch rise, small := (g.origin.y-l.baseline)/l.size, g.size < 0.85*l.size; {
		case rise > 0.12, small && level == flow.Raised && !l.beginsWord(i): // or the index of a raised symbol
			level = flow.Raised
		case rise < -0.06, small && strings.ContainsFunc(g.text, unicode.IsDigit):
			level = flow.Lowered
		default:
			level = flow.OnLine
		}
		runs = append(runs, flow.Run{Text: g.text, Level: level})
	}
	return runs
}

func (l *line) String() string { return flow.Line{Runs: l.runs()}.String() }

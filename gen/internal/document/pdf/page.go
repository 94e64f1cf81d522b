package pdf

import (
	"errors"
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// page is what is drawn on a page.
type page struct {
	number   int
	bounds   box
	glyphs   []glyph
	strokes  []segment
	pictures []box
}

type glyph struct {
	text   string
	origin point // where it begins, on its baseline
	box    box
	size   float64
	angle  int // of its baseline, in degrees
	bold   bool
	struck bool
	// apart is set if PDFium takes the gap before it for a space.
	apart bool
}

func (g glyph) isSpace() bool { return g.text == " " }

// middle lies inside the small letters.
func (g glyph) middle() point { return point{g.box.centre().x, g.origin.y + 0.3*g.size} }

var errScanned = errors.New("it is scanned: the text is a picture, and what is recognised from one cannot be trusted; get the Word file, or a PDF saved from it")

// pictureShare returns the share of the page that pictures cover.
func (p *page) pictureShare() (share float64) {
	for _, picture := range p.pictures {
		share += picture.area() / p.bounds.area()
	}
	return share
}

// checkReadable refuses a page that is a picture of its text.
func (p *page) checkReadable() error {
	const fewestGlyphs = 200 // more than a header and a footer
	if p.pictureShare() > 0.25 && len(p.glyphs) < fewestGlyphs && (p.number > 1 || len(p.glyphs) == 0) {
		return errScanned
	}
	unknown := 0
	for _, g := range p.glyphs {
		if g.text == "\ufffd" {
			unknown++
		}
	}
	if unknown > len(p.glyphs)/4 {
		return errors.New("its fonts do not say which letters they draw; get the Word file, or save the PDF again from it")
	}
	return nil
}

// turnUpright turns the page so that most of its text runs to the right, and returns the text that
// then stands on end or on its head. Slanting text is a watermark, and is dropped.
func (p *page) turnUpright() (turned []glyph) {
	var counts [4]int
	for _, g := range p.glyphs {
		if g.angle%90 == 0 {
			counts[g.angle/90&3]++
		}
	}
	angle := 90 * slices.Index(counts[:], slices.Max(counts[:]))
	m := inverseRotation(angle)
	p.bounds = p.bounds.transformed(m)
	for i, s := range p.strokes {
		p.strokes[i] = segment{m.apply(s.from), m.apply(s.to)}
	}
	for i, picture := range p.pictures {
		p.pictures[i] = picture.transformed(m)
	}
	const leastSlant = 15
	upright := p.glyphs[:0]
	for _, g := range p.glyphs {
		g.origin, g.box = m.apply(g.origin), g.box.transformed(m)
		if slant := g.angle % 90; g.angle == angle {
			upright = append(upright, g)
		} else if !g.isSpace() && min(slant, 90-slant) < leastSlant {
			turned = append(turned, g)
		}
	}
	p.glyphs = upright
	return turned
}

// strike marks the glyphs that a level line runs through, and refuses any that is crossed otherwise.
func (p *page) strike(level []ruling, others []segment) error {
	for i := range p.glyphs {
		g := &p.glyphs[i]
		if g.isSpace() || g.box.width() <= 0 {
			continue
		}
		covered := 0.0
		for _, r := range level {
			if height := (r.at - g.origin.y) / g.size; 0.1 < height && height < 0.6 {
				covered = max(covered, (min(r.to, g.box.right)-max(r.from, g.box.left))/g.box.width())
			}
		}
		g.struck = covered > 0.6
		core := box{g.box.left + g.box.width()/4, g.origin.y + 0.1*g.size, g.box.right - g.box.width()/4, g.origin.y + 0.6*g.size}
		if !g.struck && (covered > 0.4 || slices.ContainsFunc(others, func(s segment) bool { return s.crosses(core) })) {
			return fmt.Errorf("a line crosses %s, which may or may not be struck out; delete the text or the line", p.quote(*g))
		}
	}
	return nil
}

// quote returns the text around a glyph, for a message.
func (p *page) quote(at glyph) string {
	words := ""
	for _, g := range p.glyphs {
		if near(g.origin.y, at.origin.y, at.size/2) && near(g.origin.x, at.origin.x, 12*at.size) {
			words += g.text
		}
	}
	return fmt.Sprintf("%.80q", words)
}

// parts returns the page's tables and the lines outside them, from the top down.
func (p *page) parts() ([]part, error) {
	if err := p.checkReadable(); err != nil {
		return nil, err
	}
	turned := p.turnUpright()
	level, upright, slanting := sortStrokes(p.strokes)
	if len(level)+len(upright)+len(slanting) > MaxRules {
		return nil, overLimit(MaxRules, "lines on a page")
	}
	horizontals, verticals := borders(level, upright)
	tables := findTables(horizontals, verticals)
	for _, horizontal := range horizontals { // text that overflows its row is not struck out by the border
		slanting = append(slanting, segment{point{horizontal.from, horizontal.at}, point{horizontal.to, horizontal.at}})
	}
	level = slices.DeleteFunc(level, func(r ruling) bool { return slices.Contains(horizontals, r) })
	if err := p.strike(level, slanting); err != nil {
		return nil, err
	}
	for _, picture := range p.pictures {
		c := point{picture.centre().x, picture.bottom + maxLineWidth} // about where the baseline is, of a picture in a line
		p.glyphs = append(p.glyphs, glyph{text: flow.Picture, origin: c, box: boxAround(c), size: largestBullet})
	}
	var loose []glyph
	for _, g := range p.glyphs {
		at := slices.IndexFunc(tables, func(t *table) bool { return t.bounds.bottom <= g.middle().y && g.middle().y <= t.bounds.top })
		if at < 0 {
			loose = append(loose, g)
		} else if !tables[at].addGlyph(g) && !g.isSpace() && !g.struck {
			return nil, fmt.Errorf("the text %s stands beside a table; draw all the table's borders, and save the PDF without comments or changes in its margin", p.quote(g))
		}
	}
	var parts []part
	for _, t := range tables {
		if slices.ContainsFunc(turned, func(g glyph) bool { return t.bounds.holds(g.box.centre()) }) {
			return nil, errors.New("some text in a table runs another way than the rest; set it level")
		}
		parts = append(parts, part{top: t.bounds.top, table: t})
	}
	for _, l := range linesOf(loose) {
		parts = append(parts, part{top: l.baseline, line: l})
	}
	slices.SortStableFunc(parts, func(a, b part) int { return descending(a.top, b.top) })
	return parts, nil
}

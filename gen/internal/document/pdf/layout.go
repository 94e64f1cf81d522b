package pdf

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// part is a table, or a line outside any.
type part struct {
	top    float64
	table  *table
	line   *line
	margin bool
}

// typesetting is what the whole file shows of how its lines were broken.
type typesetting struct {
	// keepsSpaces is set if the file draws the space at which a line was wrapped. A missing space then means a split word.
	keepsSpaces bool
	// rightEdge is how far text reaches, on the pages of each width.
	rightEdge map[int]float64
}

func layOut(pages []*page) (blocks []flow.Block, err error) {
	parts := make([][]part, len(pages))
	for i, p := range pages {
		parts[i], err = p.parts()
		if err != nil {
			return nil, fmt.Errorf("page %d: %w", p.number, err)
		}
	}
	if !slices.ContainsFunc(slices.Concat(parts...), func(p part) bool { return p.table != nil }) {
		if slices.ContainsFunc(pages, func(p *page) bool { return p.pictureShare() > 0.1 }) {
			return nil, errScanned
		}
		if !slices.ContainsFunc(pages, func(p *page) bool { return len(p.glyphs) > len(p.pictures) }) {
			return nil, errors.New("the PDF has no text: it is blank, scanned or drawn as shapes; get the Word file, or a PDF saved from it")
		}
		return nil, errors.New("the PDF has no table with borders between its cells, so its columns cannot be told apart; get the Word file, or give the tables borders")
	}
	markMargins(parts)
	t := measureTypesetting(pages, parts)
	unfinished := -1 // the row that the last page left open
	for i, p := range pages {
		for j, part := range parts[i] {
			open := unfinished
			if !part.margin {
				unfinished = -1
			}
			if part.table != nil {
				rows := t.rows(part, p.number)
				last := len(blocks) + len(rows) - 1
				if open >= 0 && part.table.rows[0].openAbove && len(rows[0].Cells) == len(blocks[open].Cells) {
					appendRow(blocks[open], rows[0])
					rows, last = rows[1:], last-1
					if len(rows) == 0 {
						last = open
					}
				}
				blocks = append(blocks, rows...)
				if part.table.rows[len(part.table.rows)-1].openBelow {
					unfinished = last
				}
				continue
			}
			printed := flow.Line{Place: p.number, Runs: part.line.runs(), End: flow.Wrapped}
			if j > 0 && t.wrapsInto(parts[i][j-1], part, p) {
				paragraph := &blocks[len(blocks)-1].Cells[0]
				paragraph.Lines = append(paragraph.Lines, printed)
			} else {
				blocks = append(blocks, flow.Block{Cells: []flow.Cell{{Lines: []flow.Line{printed}, Span: 1}}, Apart: true, Margin: part.margin})
			}
		}
	}
	return blocks, nil
}

// appendRow adds to a row its continuation from the next page.
func appendRow(row, rest flow.Block) {
	for i := range row.Cells {
		row.Cells[i].Lines = append(row.Cells[i].Lines, rest.Cells[i].Lines...)
	}
}

func measureTypesetting(pages []*page, parts [][]part) typesetting {
	t := typesetting{rightEdge: map[int]float64{}}
	spaced, bare := 0, 0
	for i, p := range pages {
		width := int(p.bounds.width())
		for _, part := range parts[i] {
			if part.line != nil && !part.margin {
				t.rightEdge[width] = max(t.rightEdge[width], part.line.last().box.right-p.bounds.left)
			}
			for _, lines := range part.cells() {
				for j := 1; j < len(lines); j++ {
					if !unicode.IsLower(rune(lines[j].glyphs[0].text[0])) {
						continue
					}
					if lines[j-1].spaced {
						spaced++
					} else {
						bare++
					}
				}
			}
		}
	}
	t.keepsSpaces = spaced > bare
	return t
}

// cells returns the lines of each cell of a table.
func (p part) cells() (cells [][]*line) {
	if p.table != nil {
		for _, row := range p.table.rows {
			for _, c := range row.cells {
				cells = append(cells, linesOf(c.glyphs))
			}
		}
	}
	return cells
}

// wrapsInto reports whether two lines outside the tables are of one paragraph.
func (t typesetting) wrapsInto(upper, lower part, p *page) bool {
	a, b := upper.line, lower.line
	if a == nil || upper.margin || lower.margin || !near(a.size, b.size, 0.3) || a.last().bold != b.glyphs[0].bold || a.baseline-b.baseline > 2*a.size {
		return false
	}
	_, word := b.firstWord()
	return a.last().box.right-p.bounds.left+a.size/2+word > t.rightEdge[int(p.bounds.width())]
}

func (t typesetting) rows(p part, pageNumber int) (rows []flow.Block) {
	for i, row := range p.table.rows {
		block := flow.Block{Apart: i == 0, Margin: p.margin}
		if skipped := slices.Index(p.table.grid, row.cells[0].left); skipped > 0 {
			block.Cells = append(block.Cells, flow.Cell{Span: skipped})
		}
		for _, c := range row.cells {
			cell := flow.Cell{FromAbove: c.top != nil, Span: slices.Index(p.table.grid, c.right) - slices.Index(p.table.grid, c.left)}
			lines := linesOf(c.glyphs)
			for j, l := range lines {
				printed := flow.Line{Place: pageNumber, Runs: l.runs(), End: flow.Wrapped}
				if j+1 < len(lines) {
					printed.End = t.endOf(l, lines[j+1], c)
				}
				cell.Lines = append(cell.Lines, printed)
			}
			block.Cells = append(block.Cells, cell)
		}
		rows = append(rows, block)
	}
	return rows
}

// endOf tells why a line of a cell ends.
func (t typesetting) endOf(l, next *line, c *tableCell) flow.End {
	if l.spaced {
		return flow.Wrapped
	}
	const widestPadding = 6
	padding := min(l.glyphs[0].origin.x-c.left, widestPadding)
	room := c.right - c.left - 2*padding - (l.last().box.right - l.glyphs[0].origin.x)
	count, _ := l.firstWord()
	_, nextWord := next.firstWord()
	beforeDigit := unicode.IsDigit(rune(next.glyphs[0].text[0]))
	cut := count == len(l.glyphs) && room < next.glyphs[0].box.width()+1
	switch last := l.last().text; {
	case last == "/" && !l.beginsWord(len(l.glyphs)-1), cut && beforeDigit && strings.Trim(last, "0123456789.") == "":
		return flow.Unended
	case t.keepsSpaces && room < nextWord && beforeDigit && strings.Trim(last, "-–−") == "": // a sign parted from its number
		return flow.Unended
	case cut:
		return flow.Cut
	}
	return flow.Wrapped
}

var digits = regexp.MustCompile(`\d+`)

// markMargins marks the headers and footers: parts that are first or last on many pages, with the same words.
func markMargins(pages [][]part) {
	const deepest = 4
	for _, fromFoot := range []bool{false, true} {
		for depth := range deepest {
			alike := map[string][]*part{}
			for _, parts := range pages {
				at, outer := depth, depth-1
				if fromFoot {
					at, outer = len(parts)-1-depth, len(parts)-depth
				}
				if depth < len(parts) && (depth == 0 || parts[outer].margin) {
					key := parts[at].key()
					alike[key] = append(alike[key], &parts[at])
				}
			}
			for _, parts := range alike {
				for _, p := range parts {
					p.margin = p.margin || len(parts) >= max(2, min(len(pages)/4, 3))
				}
			}
		}
	}
}

// key is the same for a header or footer on every page of one size.
func (p part) key() string {
	if p.line != nil {
		return fmt.Sprint(math.Round(p.line.size), digits.ReplaceAllString(p.line.String(), "0"))
	}
	text := fmt.Sprint(p.cells())
	// Rows of figures differ only in their digits, so digits are ignored only in a one-row table that names a page.
	if len(p.table.rows) == 1 && strings.Contains(strings.ToLower(text), "page") {
		return digits.ReplaceAllString(text, "0")
	}
	return fmt.Sprint(math.Round(p.top), text)
}

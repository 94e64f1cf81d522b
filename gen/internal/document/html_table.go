package document

import (
	"math"
	"slices"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

func (w *htmlWalker) readTable(table *html.Node, in htmlContext) {
	in.tableDepth++
	if in.tableDepth > MaxTableDepth {
		w.err = overLimit(w.line, MaxTableDepth, "tables inside one another")
		return
	}
	w.list.breakPending = true
	for part := range table.ChildNodes() {
		if part.DataAtom == atom.Caption {
			caption := in
			caption.heading = true
			w.readFlow(part, caption)
			w.endLine(caption)
			continue
		}
		var above rowSpans
		for row := range part.ChildNodes() {
			if row.DataAtom == atom.Tr && w.err == nil {
				w.readRow(row, &above, in)
			}
		}
	}
	w.list.breakPending = true
}

func (w *htmlWalker) readRow(row *html.Node, above *rowSpans, in htmlContext) {
	elements := slices.DeleteFunc(slices.Collect(row.ChildNodes()), isText)
	if isPageLayout(row, len(elements)) && len(*above) == 0 {
		w.readFlow(row, in)
		return
	}
	if len(elements) > MaxColumns {
		w.err = overLimit(w.line, MaxColumns, "columns")
		return
	}
	own := make([]spanningCell, len(elements))
	for i, element := range elements {
		w.readText(element)
		own[i].cell = w.text.takeCell(min(max(numberAttribute(element, "colspan"), 1), MaxColumns+1))
		own[i].rows = numberAttribute(element, "rowspan")
		if own[i].rows == 0 { // to the end of the table
			own[i].rows = math.MaxInt
		}
	}
	r := record{cells: above.layOut(own)}
	if len(r.cells) == 1 && r.cells[0].span > 1 { // a title or page header across the table
		w.addApart(r, in)
	} else {
		w.add(r, in)
	}
}

// isPageLayout recognises a row that only positions other tables, with at most a margin each side.
func isPageLayout(row *html.Node, cells int) bool {
	const mostCells = 3
	if cells > mostCells {
		return false
	}
	filled := goquery.NewDocumentFromNode(row).Children().FilterFunction(func(_ int, c *goquery.Selection) bool {
		return !isBlank(c.Text())
	})
	return filled.Length() == 1 && filled.FindMatcher(anyTable).Length() > 0
}

var anyTable = goquery.Single("table")

// spanningCell is a cell with its place in the grid and the rows it has yet to cover.
type spanningCell struct {
	cell
	column int
	rows   int
}

// rowSpans are the cells that reach down into the next row, from left to right.
type rowSpans []spanningCell

// layOut returns a row's own cells together with those that span down into it, and advances to the next row.
func (s *rowSpans) layOut(own []spanningCell) []cell {
	var cells []cell
	var below rowSpans
	above := *s
	for column := 0; len(own)+len(above) > 0; {
		var next spanningCell
		switch {
		case len(above) > 0 && above[0].column <= column:
			next, above = above[0], above[1:]
			next.inherited = true
		case len(own) > 0:
			next, own = own[0], own[1:]
		default:
			next.span = 1
		}
		cells = append(cells, next.cell)
		next.column = column
		column += next.span
		next.rows--
		if next.rows > 0 {
			below = append(below, next)
		}
	}
	*s = below
	return cells
}

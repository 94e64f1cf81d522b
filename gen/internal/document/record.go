package document

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// record is a table row or a line of text, and has some text of its own.
type record struct {
	line       int
	cells      []cell
	afterBreak bool // a blank line, or the edge of a table, comes before it
	heading    bool // the source marks it as one
	pageMargin bool // the source marks it as a page's header or footer
	unended    bool // it is a tab-separated file's last line and has no line end
}

// cell is one cell of a record, in the order printed.
type cell struct {
	text      text
	span      int  // how many columns of the table's grid it covers
	inherited bool // it is a cell of a row above that reaches down
	emptied   bool // all its text is struck out, deleted or hidden
}

func (c cell) hasOwnText() bool { return len(c.text) > 0 && !c.inherited }

// filled returns the text of the cells that have any of their own.
func (r record) filled() []string {
	var filled []string
	for _, c := range r.cells {
		if c.hasOwnText() {
			filled = append(filled, c.text.String())
		}
	}
	return filled
}

func (r record) String() string { return strings.Join(r.filled(), " ") }

// isLine reports whether r is a line of text rather than a row: only its first cell is filled.
func (r record) isLine() bool {
	return !slices.ContainsFunc(r.cells[1:], func(c cell) bool { return len(c.text) > 0 })
}

func (r record) width() int {
	width := 0
	for _, c := range r.cells {
		width += c.span
	}
	return width
}

// alignTo puts r's cells into the columns of header, and returns the text that lies beyond them.
func (r record) alignTo(header record) (cells []cell, surplus []string) {
	// Word changes a row's spans wherever its borders differ slightly from the header's. So a row with as many cells
	// as the header is matched by order, not by position.
	if len(r.cells) == len(header.cells) {
		return r.cells, nil
	}
	// A continued table has a grid of its own, which may lack the header's spans.
	ownGrid := r.width() == len(header.cells)
	var columnAt []int
	for column, c := range header.cells {
		if ownGrid {
			c.span = 1
		}
		columnAt = append(columnAt, slices.Repeat([]int{column}, c.span)...)
	}
	cells = make([]cell, len(header.cells))
	position := 0
	for _, c := range r.cells {
		switch {
		case len(c.text) == 0:
		case position < len(columnAt):
			target := &cells[columnAt[position]]
			target.inherited = c.inherited && !target.hasOwnText()
			target.text.extend(spaceBreak, c.text)
		case !c.inherited:
			surplus = append(surplus, c.text.String())
		}
		position += c.span
	}
	return cells, surplus
}

// recordList collects records within the limits.
type recordList struct {
	records      []record
	cellCount    int
	textSize     int
	breakPending bool // the next record comes after a break
	// inRemovedRow is set by a row whose first cell was struck out or deleted, and cleared by one with text there.
	inRemovedRow bool
}

// add appends r, which takes the line of its first text. A record without text is a break.
func (l *recordList) add(r record) error {
	for _, c := range r.cells {
		size := c.text.size()
		if size > MaxCellSize {
			return overLimit(c.text[0].line, MaxCellSize, "bytes in a cell or paragraph")
		}
		l.textSize += size
	}
	first := slices.IndexFunc(r.cells, cell.hasOwnText)
	if first >= 0 {
		r.line = r.cells[first].text[0].line
	}
	l.cellCount += len(r.cells)
	if first == 0 && !r.pageMargin && !isRulesHeader(r) {
		l.inRemovedRow = false
	} else if len(r.cells) > 1 && r.cells[0].emptied {
		l.inRemovedRow = true
	}
	switch {
	case l.inRemovedRow && first > 0 && !r.pageMargin: // it would be read as continuing the row above
		return errorAt(r.line, "%s stays in a row whose first cell is struck out or deleted; strike out the whole row, or fill that cell", excerpt(r.String()))
	case r.width() > MaxColumns:
		return overLimit(r.line, MaxColumns, "columns")
	case l.cellCount > MaxCells:
		return overLimit(r.line, MaxCells, "cells and paragraphs")
	case l.textSize > MaxDocumentSize: // only cells that span rows can come to this
		return overLimit(r.line, MaxDocumentSize, "bytes of text")
	case first < 0:
		l.breakPending = true
		return nil
	}
	r.afterBreak, l.breakPending = l.breakPending, false
	l.records = append(l.records, r)
	return nil
}

// blockRecords makes a record of each row of a Word or PDF file, and of each paragraph outside its tables.
func blockRecords(blocks []flow.Block) ([]record, error) {
	var list recordList
	for _, block := range blocks {
		r := record{line: 1, heading: block.Heading, pageMargin: block.Margin}
		for _, c := range block.Cells {
			r.cells = append(r.cells, cellOf(c))
		}
		alone := len(r.cells) == 1 // a paragraph, or a title across a table
		list.breakPending = list.breakPending || block.Apart || alone
		if err := list.add(r); err != nil {
			return nil, err
		}
		list.breakPending = list.breakPending || alone
	}
	return list.records, nil
}

func cellOf(printed flow.Cell) cell {
	var b textBuilder
	for _, line := range printed.Lines {
		for _, run := range line.Runs {
			b.setLevel(run.Level)
			b.write(run.Text, line.Place)
		}
		switch line.End {
		case flow.Ended:
			b.endPiece(lineBreak)
		case flow.Wrapped:
			b.endPiece(wrapBreak)
		case flow.Cut:
			b.endPiece(pageBreak)
		case flow.Unended:
		}
	}
	c := b.takeCell(min(printed.Span, MaxColumns+1))
	c.inherited = printed.FromAbove
	return c
}

package docx

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/document/field"
	"github.com/srsval/srsval/gen/internal/document/flow"
)

// reader walks the document's body. It keeps its first error.
type reader struct {
	styles     styles
	lists      lists
	tableStyle layers
	paragraphs int
	fields     field.Stack
	lastText   string
	err        error
}

func (r *reader) fail(cause string) {
	if r.err == nil {
		r.err = fmt.Errorf("paragraph %d, at or after %.80q: %s", r.paragraphs, r.lastText, cause)
	}
}

// refuseText fails if an element that is not read holds text, which would otherwise be lost.
func (r *reader) refuseText(e *element) {
	if e.name == "r" || e.name != "del" && e.name != "moveFrom" && e.holdsText() {
		r.fail(fmt.Sprintf("there is text in a <%s> element, which cannot be read here; type it as an ordinary paragraph", e.name))
	}
}

// blocks reads the content of the body or of a cell.
func (r *reader) blocks(parent *element) (blocks []flow.Block) {
	var carried []flow.Line // of paragraphs whose mark is deleted, and which so run on into the next
	add := func(heading bool) {
		blocks = append(blocks, flow.Block{Cells: []flow.Cell{{Lines: carried, Span: 1}}, Apart: true, Heading: heading})
		carried = nil
	}
	for _, e := range parent.content() {
		switch e.name {
		case "p":
			lines, heading := r.paragraph(e)
			carried = append(carried, lines...)
			if lines[len(lines)-1].End == flow.Ended {
				add(heading)
			}
		case "tbl":
			if carried != nil {
				add(false)
			}
			blocks = append(blocks, r.table(e)...)
		case "altChunk":
			r.fail("another file is embedded here; open the document in Word and save it again")
		default:
			r.refuseText(e)
		}
	}
	if carried != nil {
		add(false)
	}
	return blocks
}

func (r *reader) table(table *element) (rows []flow.Block) {
	defer func(outer layers) { r.tableStyle = outer }(r.tableStyle)
	r.tableStyle = r.styles.chain(table.child("tblPr", "tblStyle").value())
	if hidesSomeCells(r.tableStyle) {
		r.fail("the table's style strikes out or hides some of its rows or columns; delete them, or choose another style")
	}
	for _, row := range table.content() {
		switch {
		case row.name != "tr":
			r.refuseText(row)
		case row.child("trPr", "del") == nil && !row.child("trPr", "hidden").isOn():
			rows = append(rows, r.row(row)...)
		case row.child("tc").holdsText(): // a placeholder keeps its continuation rows from joining the row above
			removed := flow.Cell{Lines: []flow.Line{{Runs: []flow.Run{{Text: flow.Removed}}}}, Span: 1}
			rows = append(rows, flow.Block{Cells: []flow.Cell{removed, removed}})
		}
	}
	if len(rows) > 0 {
		rows[0].Apart = true
	}
	return rows
}

// row returns one block, unless the row is a single cell that only frames other tables.
func (r *reader) row(row *element) []flow.Block {
	var cells []*element
	for _, e := range row.content() {
		if e.name != "tc" {
			r.refuseText(e)
		} else if e.child("tcPr", "cellDel") == nil {
			cells = append(cells, e)
		}
	}
	if len(cells) == 1 && cells[0].child("tbl") != nil {
		return r.blocks(cells[0])
	}
	var block flow.Block
	if skipped := row.child("trPr", "gridBefore").number(0); skipped > 0 {
		block.Cells = append(block.Cells, flow.Cell{Span: skipped})
	}
	for _, e := range cells {
		cell := flow.Cell{Span: max(e.child("tcPr", "gridSpan").number(1), 1)}
		for _, inner := range r.blocks(e) {
			for _, c := range inner.Cells {
				cell.Lines = append(cell.Lines, c.Lines...)
			}
		}
		continues := func(merge string) bool {
			return e.child("tcPr", merge) != nil && e.child("tcPr", merge).value() != "restart"
		}
		if (continues("vMerge") || continues("hMerge")) && slices.ContainsFunc(cell.Lines, hasText) {
			r.fail("a merged cell holds text that Word does not show; split the cell, and keep or delete the text")
		}
		cell.FromAbove = continues("vMerge")
		if continues("hMerge") && len(block.Cells) > 0 {
			block.Cells[len(block.Cells)-1].Span += cell.Span
		} else {
			block.Cells = append(block.Cells, cell)
		}
	}
	return []flow.Block{block}
}

func hasText(line flow.Line) bool { return strings.TrimSpace(line.String()) != "" }

// paragraph returns at least one line.
func (r *reader) paragraph(p *element) (lines []flow.Line, heading bool) {
	r.paragraphs++
	style := r.styles.chain(cmp.Or(p.child("pPr", "pStyle").value(), r.styles.defaultParagraph))
	text := paragraphText{reader: r, around: slices.Concat(style, r.tableStyle), lines: []flow.Line{{Place: r.paragraphs}}}
	text.read(p)
	lines = text.lines
	if hasText(lines[0]) {
		r.lastText = lines[0].String()
	}
	if text.white && text.dark {
		r.fail("some of the text is white, and may be meant to be hidden; delete it or give it a colour")
	}
	mark, properties := p.child("pPr", "rPr"), append(layers{p}, style...)
	if mark.child("del") != nil || mark.child("moveFrom") != nil || mark.child("vanish").isOn() {
		lines[len(lines)-1].End = flow.Unended
		if !slices.ContainsFunc(lines, hasText) {
			return lines, false
		}
		if id := properties.property("pPr", "numPr", "numId").value(); id != "" && id != "0" {
			r.fail("a numbered paragraph is joined to the next by a tracked change, so its number is unsure; accept the change")
		}
	}
	label, known := r.lists.next(properties)
	if !known {
		r.fail("the paragraph's automatic number cannot be worked out; type the number")
	}
	// The number goes with a paragraph that is struck out.
	if slices.ContainsFunc(lines, hasText) || !text.removed && !r.styles.runStyleOf(p.child("pPr"), text.around).hidden {
		lines[0].Runs = slices.Insert(lines[0].Runs, 0, flow.Run{Text: label})
	}
	const bodyText = 9
	return lines, properties.property("pPr", "outlineLvl").number(bodyText) < bodyText
}

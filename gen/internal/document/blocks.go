package document

import "github.com/srsval/srsval/gen/internal/document/flow"

// blockRecords makes a record of each row of a Word or PDF file, and of each paragraph outside its tables.
func blockRecords(blocks []flow.Block) ([]record, error) {
	var list recordList
	for _, block := range blocks {
		r := record{line: 1, heading: block.Heading, pageMargin: block.Margin}
		for _, c := range block.Cells {
			r.cells = append(r.cells, cellOf(c))
		}
		alone := len(r.cells) == 1 // a paragraph, or a title across a table
		list.broken = list.broken || block.Apart || alone
		if err := list.add(r); err != nil {
			return nil, err
		}
		list.broken = list.broken || alone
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
			b.endPiece(lineGap)
		case flow.Wrapped:
			b.endPiece(wrapGap)
		case flow.Cut:
			b.endPiece(pageGap)
		case flow.Unended:
		}
	}
	c := b.takeCell(min(printed.Span, MaxColumns+1))
	c.inherited = printed.FromAbove
	return c
}

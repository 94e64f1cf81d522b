package store

import "github.com/srsval/srsval/runtime"

// texts remembers the cells of recent texts. A database repeats a few symbols endlessly, and this way
// each is read, and allocated, about once.
type texts [1 << textBits]struct {
	text   string
	column *runtime.Column
	cell   runtime.Cell
}

const (
	textBits = 10
	// longestKept is above the SRS's longest symbols.
	longestKept = 32
)

func (t *texts) cell(text []byte, column *runtime.Column) runtime.Cell {
	if len(text) > longestKept {
		return TextCell(string(text), column)
	}
	hash := uint32(column.Index)
	for _, character := range text {
		hash = hash*31 + uint32(character)
	}
	const golden = 0x9e3779b1 // spreads near values over the table
	kept := &t[hash*golden>>(32-textBits)]
	if kept.column != column || kept.text != string(text) {
		kept.text, kept.column = string(text), column
		kept.cell = TextCell(kept.text, column)
	}
	return kept.cell
}

// Package flow is what the readers of Word and PDF files make of them: paragraphs and table rows in
// reading order, with only the text that is in force. It knows nothing of the rules.
package flow

import "strings"

// Picture stands in the text for what is shown but cannot be read, so that it is not lost unnoticed.
const Picture = "[picture]"

// Removed stands, unseen, where text was struck out, deleted or hidden.
const Removed = "\u2064"

// Block is a table row or, with one cell, a paragraph.
type Block struct {
	Cells   []Cell
	Apart   bool // it is a paragraph, or the first row of a table or a page
	Heading bool
	Margin  bool // it stands at the head or foot of page after page
}

// Cell is a cell of a row.
type Cell struct {
	Lines     []Line
	Span      int  // how many columns of the table's grid it covers
	FromAbove bool // it is the lower part of a merged cell, and has no text of its own
}

// Line is a paragraph of a Word file, or a printed line of a PDF.
type Line struct {
	Place int // the number by which messages name it
	Runs  []Run
	End   End
}

// End is why a line ends.
type End int

// The ends of a line.
const (
	Ended   End = iota // the author ended it
	Wrapped            // it may only have been full
	Cut                // it is one word as wide as its cell, which may go on below
	Unended            // the next line surely goes on without a space
)

// Run is text on one level.
type Run struct {
	Text  string
	Level Level
}

// Level is where text stands against its line.
type Level int

// The levels.
const (
	OnLine Level = iota
	Raised
	Lowered
)

// String joins the line's runs, whatever their levels, as they are shown.
func (l Line) String() string {
	var b strings.Builder
	for _, run := range l.Runs {
		b.WriteString(run.Text)
	}
	return strings.ReplaceAll(b.String(), Removed, "")
}

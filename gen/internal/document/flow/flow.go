// Package flow is the common output of the Word and PDF readers: paragraphs and table rows in reading order,
// without struck or hidden text. It knows nothing of the rules.
package flow

import (
	"regexp"
	"strings"
)

// Picture is the placeholder for something that is shown but cannot be read.
const Picture = "[picture]"

// Removed is an invisible placeholder for text that was struck out, deleted or hidden.
const Removed = "\u2064"

// Block is a table row or, with one cell, a paragraph.
type Block struct {
	Cells   []Cell
	Apart   bool // it is a paragraph, or the first row of a table or a page
	Heading bool
	Margin  bool // it is a page header or footer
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
	Wrapped            // it may just have been full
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

var term = regexp.MustCompile(`^(?:[\d.]+|\pL[\pL\d]*|.)$`)

// Group brackets a part of a formula, unless it is one term or in brackets already.
func Group(part string) string {
	part = strings.TrimSpace(part)
	depth := 0
	closes := strings.IndexFunc(part, func(r rune) bool {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		return depth == 0
	})
	if term.MatchString(part) || closes > 0 && closes == len(part)-1 {
		return part
	}
	return "(" + part + ")"
}

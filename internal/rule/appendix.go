package rule

import (
	"fmt"
	"strconv"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// Appendix is a table or a text at the document's end, or a table of the advice. In the generated trees it has only its
// number and typed rows.
type Appendix struct {
	// File is where spec/ has a table of the advice, which has no Number.
	File   string
	Number int
	Line   int
	Title  string
	Prose  string
	Header []string
	Rows   []AppendixRow
	Errata []runtime.Erratum

	// The rows as typed values. Each is filled when a rule uses the appendix in that way.
	Bands  []runtime.Band
	Limits []runtime.Limit
	Pairs  []runtime.Pair
}

// AppendixRow is a row as text.
type AppendixRow struct {
	Line  int
	Cells []string
}

// Name returns "Appendix 4".
func (a *Appendix) Name() string { return "Appendix " + strconv.Itoa(a.Number) }

// typedRows writes the rows as the rules use them, with their units.
func (a *Appendix) typedRows() (rows []string) {
	number := runtime.FormatNumber
	for _, band := range a.Bands {
		rows = append(rows, fmt.Sprintf("%s to %s MHz", number(band.Low), number(band.High)))
	}
	for _, limit := range a.Limits {
		rows = append(rows, fmt.Sprintf("%s kHz %s %s MHz", number(limit.WidthKHz), english.Choose(limit.Above, "above", "up to"), number(limit.Megahertz)))
	}
	for _, pair := range a.Pairs {
		rows = append(rows, pair.From+" with "+pair.To)
	}
	return rows
}

// AppendixRows lists the rows of the appendices that an expression uses. Its reading and its Key have only their numbers.
func AppendixRows(expr Expr) (rows []string) {
	var used []*Appendix
	for node := range Walk(expr) {
		switch node := node.(type) {
		case InBands:
			used = lists.AppendNew(used, node.Appendix)
		case Call:
			for _, argument := range node.Arguments {
				if argument.Appendix != nil {
					used = lists.AppendNew(used, argument.Appendix)
				}
			}
		}
	}
	for _, appendix := range used {
		rows = append(rows, appendix.typedRows()...)
	}
	return rows
}

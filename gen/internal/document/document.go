// Package document reads BR's rules document, in Word, PDF, HTML or tab-separated form, into items, rules and
// appendices with their source lines. It knows the document's layout and nothing of its grammar.
//
// Every format is first split into records (a table row or a line of text), and one assembler
// interprets them, so an edition reads the same in any format. Text is reported as printed, without
// markup and typography. The introduction, section titles, page headers and footers, and columns
// with other titles are skipped. Any other text that fits nowhere is a [Fault].
package document

import (
	"fmt"
	"strings"
)

// Document is one edition of the rules.
type Document struct {
	Name       string
	SHA256     string // hex, of the bytes as given
	Items      []Item
	Appendices []Appendix
	Faults     []Fault // in line order; a document with any must not be compiled
}

// Whole returns nil, or an error that lists the faults and says their consequence.
func (d *Document) Whole(consequence string) error {
	if len(d.Faults) == 0 {
		return nil
	}
	var faults strings.Builder
	for _, fault := range d.Faults {
		fmt.Fprintf(&faults, "\n%s:%d: %s", d.Name, fault.Line, fault.Message)
	}
	return fmt.Errorf("%s could not be read whole, so %s:%s", d.Name, consequence, faults.String())
}

// Item is a row of the rules table, with its continuations. Its cells are as printed.
type Item struct {
	Line       int
	Number     int
	Table      string
	Field      string
	NoticeType string // "all" where the table has no such column
	Ap4        string
	Format     string
	Rules      []Rule
}

// Rule is one numbered sentence of an item.
type Rule struct {
	Line   int
	Number string // "3" or "3.1"
	Text   string // all after the number's colon, so with its letter and severity
}

// Appendix is a numbered table or passage after the rules.
type Appendix struct {
	Line   int
	Number int
	Title  string // without "Appendix 1 :"
	Header []string
	Rows   []Row
	Prose  string // the text outside the table
}

// Row is a row of an appendix. It has a cell for each cell of the header.
type Row struct {
	Line  int
	Cells []string
}

// Fault is a defect of one row.
type Fault struct {
	Line    int
	Rule    string // "1044/4", "1044" or ""
	Message string // the cause and the next step
	// Repeated marks a number that an earlier item, rule or appendix has.
	Repeated bool
}

package workbook

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell. An error such as #N/A, TRUE and FALSE are Text.
const (
	Blank Kind = iota
	Text
	Number
	// Serial is a number that is shown as a date.
	Serial
	// Uncalculated is a formula whose result the file does not hold.
	Uncalculated
)

// Cell is a stored value, or a formula's last result.
type Cell struct {
	Kind Kind
	// Scientific marks a Number that is shown with an exponent.
	Scientific bool
	Number     float64
	Text       []byte
}

// Rows calls visit with each stored row and its number. The cells are valid only during the call,
// and may stop short of the last column.
func (w *Workbook) Rows(sheet Sheet, visit func(number int, cells []Cell) error) error {
	return w.read(sheet.part, maxSheetsSize, func(tokens *tokenReader) error {
		r := &rowReader{book: w, tokens: tokens}
		return tokens.eachElement("row", func(row xml.StartElement) error {
			if err := r.readRow(row); err != nil {
				return fmt.Errorf("row %d: %w", r.number, err)
			}
			return visit(r.number, r.cells)
		})
	})
}

type rowReader struct {
	book    *Workbook
	tokens  *tokenReader
	content content
	// rowCount and cellCount are those of the sheet so far.
	rowCount, cellCount int

	// The rest describes the current row.
	number     int
	nextColumn int
	cells      []Cell
	texts      []byte
}

func (r *rowReader) readRow(row xml.StartElement) error {
	previous := r.number
	r.number++
	if stated, err := strconv.Atoi(attribute(row, "r")); err == nil {
		r.number = stated
	}
	r.rowCount++
	if r.rowCount > maxRows {
		return fmt.Errorf("the sheet has more than the limit of %d rows", maxRows)
	}
	// Such a row could be taken for one above the header, and be passed over.
	if r.rowCount > 1 && r.number <= previous {
		return fmt.Errorf("the workbook is damaged: this row follows row %d", previous)
	}
	r.nextColumn, r.cells, r.texts = 0, r.cells[:0], r.texts[:0]
	return r.tokens.eachElement("c", r.readCell)
}

func (r *rowReader) readCell(element xml.StartElement) error {
	column := columnOf(attribute(element, "r"), r.nextColumn)
	if column >= maxColumns {
		return fmt.Errorf("a cell lies past the limit of %d columns", maxColumns)
	}
	r.nextColumn = column + 1
	if err := r.content.decode(r.tokens); err != nil {
		return err
	}
	cell, err := r.cell(element)
	if err != nil || cell.Kind == Blank {
		return err
	}
	for len(r.cells) <= column {
		r.cells = append(r.cells, Cell{})
		r.cellCount++
	}
	switch {
	case r.cellCount > maxCells:
		return fmt.Errorf("the sheet has more than the limit of %d cells; delete the columns at its far right", maxCells)
	case len(r.texts) > maxRowSize:
		return fmt.Errorf("the row is longer than the limit of %d MB", maxRowSize>>20)
	case r.cells[column].Kind != Blank:
		return fmt.Errorf("the workbook is damaged: cell %s has two values", CellName(column, r.number))
	}
	r.cells[column] = cell
	return nil
}

// cell returns the value of the element whose content was just read.
func (r *rowReader) cell(element xml.StartElement) (Cell, error) {
	stored := r.content.text
	switch kind := attribute(element, "t"); {
	case r.content.formula && len(stored) == 0 && (kind != "str" || !r.content.hasValue),
		r.content.formula && r.book.uncalculated && (len(stored) == 0 || string(stored) == "0"):
		return Cell{Kind: Uncalculated}, nil
	case len(stored) == 0:
		return Cell{}, nil
	case r.content.inline:
		return r.text(stored), nil
	case kind == "s":
		text, found := r.book.texts.find(stored)
		if !found {
			return Cell{}, fmt.Errorf("the workbook is damaged: it has no shared text %.20q", stored)
		}
		return r.text(text), nil
	case kind == "b" && string(stored) == "0":
		return r.text([]byte("FALSE")), nil
	case kind == "b":
		return r.text([]byte("TRUE")), nil
	case kind == "" || kind == "n":
		return r.numeric(stored, attribute(element, "s")), nil
	}
	return r.text(stored), nil
}

func (r *rowReader) text(text []byte) Cell {
	from := len(r.texts)
	r.texts = append(r.texts, text...)
	return Cell{Kind: Text, Text: r.texts[from:len(r.texts):len(r.texts)]}
}

func (r *rowReader) numeric(stored []byte, style string) Cell {
	number, err := strconv.ParseFloat(string(stored), 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return r.text(stored)
	}
	// Excel shows and compares 15 digits. The rest is what a formula's rounding left.
	if len(stored) > 15 {
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64)
	}
	if style != "" {
		if i, err := strconv.Atoi(style); err == nil && i >= 0 && i < len(r.book.styles) {
			return Cell{Kind: r.book.styles[i].kind, Scientific: r.book.styles[i].scientific, Number: number}
		}
	}
	return Cell{Kind: Number, Number: number}
}

// columnOf returns the column, counted from 0, of a reference such as "AB12". Without one it is next.
func columnOf(reference string, next int) int {
	column := 0
	for _, letter := range []byte(reference) {
		letter |= 0x20
		if letter < 'a' || letter > 'z' || column > maxColumns {
			break
		}
		column = column*26 + int(letter-'a') + 1
	}
	if column == 0 {
		return next
	}
	return column - 1
}

// CellName returns a name such as "AB12" for a column, counted from 0, and a row's number.
func CellName(column, row int) string {
	name := strconv.Itoa(row)
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}

func attribute(element xml.StartElement, name string) string {
	for _, attribute := range element.Attr {
		if attribute.Name.Local == name && attribute.Name.Space == "" {
			return attribute.Value
		}
	}
	return ""
}

package sheets

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/notation"
	"github.com/srsval/srsval/runtime/internal/source/sheets/workbook"
)

// sheetGrid is a sheet of a workbook.
type sheetGrid struct {
	book  *workbook.Workbook
	sheet workbook.Sheet
}

// errStopScan ends a scan that needs only the first rows.
var errStopScan = source.VisitError{Err: errors.New("seen enough")}

func (g sheetGrid) String() string { return fmt.Sprintf("sheet %q", g.sheet.Name) }

func (g sheetGrid) layout() (layout, error) {
	var search headerSearch
	err := g.book.Rows(g.sheet, func(number int, cells []workbook.Cell) error {
		names := make([]string, len(cells))
		for i, cell := range cells {
			names[i] = string(cell.Text)
			search.sawText = search.sawText || isFilled(cell)
		}
		search.consider(names, number, 0)
		if search.isSure() || number >= maxTitleRows {
			return errStopScan
		}
		return nil
	})
	if err != nil && !errors.Is(err, errStopScan) {
		return layout{}, err
	}
	return search.result()
}

func (g sheetGrid) rows(ctx context.Context, found layout, places []int, visit func([]source.Value) error) error {
	values := make([]source.Value, len(places))
	return g.book.Rows(g.sheet, func(number int, cells []workbook.Cell) error {
		if ctx.Err() != nil {
			return source.VisitError{Err: ctx.Err()}
		}
		if number <= found.headerRow || !slices.ContainsFunc(cells[:min(len(cells), len(found.columns))], isFilled) {
			return nil
		}
		for i, place := range places {
			values[i] = source.Value{}
			if place >= len(cells) {
				continue
			}
			switch cell, column := &cells[place], found.columns[place]; {
			case cell.Kind == workbook.Uncalculated:
				return fmt.Errorf("row %d: the formula in cell %s (%s) was never calculated; open the workbook in Excel, press F9 and save it", number, workbook.CellName(place, number), column)
			case wasRounded(cell) && meaning.IsKey(column):
				return fmt.Errorf("row %d: %w", number, roundedKey(column, strconv.FormatFloat(cell.Number, 'E', -1, 64)))
			}
			values[i] = g.value(&cells[place])
		}
		err := visit(values)
		if err != nil && !errors.As(err, &source.VisitError{}) {
			return fmt.Errorf("row %d: %w", number, err)
		}
		return err
	})
}

func isFilled(cell workbook.Cell) bool {
	return cell.Kind != workbook.Blank && (cell.Kind != workbook.Text || hasText(cell.Text))
}

func (g sheetGrid) value(cell *workbook.Cell) source.Value {
	switch cell.Kind {
	case workbook.Serial:
		if day := notation.SerialDay(cell.Number, g.book.From1904); day != 0 {
			return source.Value{Kind: source.Date, Number: float64(day)}
		}
		fallthrough
	case workbook.Number:
		return source.Value{Kind: source.Number, Number: cell.Number}
	default:
		return textValue(cell.Text)
	}
}

package runtime

// Count is the number of rows of a table at any depth below the row. Like the other summaries, it leaves out
// suppressed rows, and a predicate on it is not checked if some rows could not be read.
func (r *Row) Count(table *Table) Number {
	rows := r.summarise(table, nil)
	return rows.result(Const(float64(rows.count)))
}

// CountValues is the number of rows below that have a value in the column.
func (r *Row) CountValues(column *Column) Number {
	rows := r.summarise(column.Table, column)
	return rows.result(Const(float64(rows.withValue)))
}

// CountSymbol is the number of rows below that have the symbol in the column.
func (r *Row) CountSymbol(column *Column, symbol string) Number {
	rows := r.summarise(column.Table, column)
	return rows.result(Const(float64(rows.values[SymbolCell(symbol)])))
}

// CountDifferent is the number of different values that the rows below have in the column.
func (r *Row) CountDifferent(column *Column) Number {
	rows := r.summarise(column.Table, column)
	return rows.result(Const(float64(len(rows.values))))
}

// Highest is the highest number that the rows below have in the column. It has no value if none of them has.
func (r *Row) Highest(column *Column) Number {
	rows := r.summarise(column.Table, column)
	return rows.result(rows.highest)
}

// Lowest is like Highest.
func (r *Row) Lowest(column *Column) Number {
	rows := r.summarise(column.Table, column)
	return rows.result(rows.lowest)
}

// Total is the sum of the numbers that the rows below have in the column. It has no value if none of them has.
func (r *Row) Total(column *Column) Number {
	rows := r.summarise(column.Table, column)
	return rows.result(rows.total)
}

// summary is what the rows of a table below one row hold in a column.
type summary struct {
	count, withValue       int
	values                 map[Cell]int
	lowest, highest, total Number
	// unread says why rows or values may be missing. It is zero if none is.
	unread Reason
}

func (s *summary) result(number Number) Number {
	if !s.unread.IsZero() {
		return Number{s.unread.UnavailableCell()}
	}
	return number
}

// summaryOf is the key under which a summary is remembered. Without a column, only the rows are counted.
type summaryOf struct {
	table  *Table
	column *Column
}

func (r *Row) summarise(table *Table, column *Column) *summary {
	search := func() *summary {
		s := &summary{values: map[Cell]int{}}
		s.addBelow(r, summaryOf{table, column})
		return s
	}
	if r.Below == nil {
		return search() // the blank row of a table is shared, and so must remember nothing
	}
	return remember(r, summaryOf{table, column}, search)
}

func (s *summary) addBelow(row *Row, of summaryOf) {
	switch {
	case row.IsPlaceholder():
		s.unread = row.PlaceholderReason()
	case row.Suppressed:
	case row.Table == of.table:
		s.count++
		if of.column != nil {
			s.addValue(row.valueOf(of.column))
		}
	default:
		rows := row.towards(of.table)
		for i := range rows {
			// Copies of a row share what is below it, which counts once.
			if i == 0 || rows[i].Table == of.table || !rows[i].sharesBelow(&rows[i-1]) {
				s.addBelow(&rows[i], of)
			}
		}
	}
}

func (r *Row) sharesBelow(other *Row) bool {
	return len(r.Below) > 0 && len(other.Below) > 0 && &r.Below[0] == &other.Below[0]
}

// valueOf returns the row's cell. For an assignment's frequency in MHz, it is the one that a band is judged by.
func (r *Row) valueOf(column *Column) Cell {
	if columns := r.Table.Parent.Frequency; columns != nil && column == columns.Megahertz {
		return columns.centre(r).Cell
	}
	return r.Cells[column.Index]
}

func (s *summary) addValue(cell Cell) {
	// A flag that the layout has dropped may have had any value.
	if unknown := cell.matches(false).Reason(); !unknown.IsZero() {
		s.unread = unknown
	}
	if !cell.HasValue() {
		return
	}
	s.withValue++
	s.values[cell]++
	switch number := (Number{cell}); {
	case !cell.IsNumber():
	case s.withValue == 1:
		s.lowest, s.highest, s.total = number, number, number
	default:
		s.lowest, s.highest, s.total = s.lowest.Lesser(number), s.highest.Greater(number), s.total.Plus(number)
	}
}

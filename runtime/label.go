package runtime

import "cmp"

// Meaning is what a symbol stands for, and other words for that.
type Meaning struct {
	Symbol, Means string
	Names         []string
	// Says is the symbol as the reason for a finding, or "": "this beam transmits".
	Says string
}

// Called returns what a filer calls the column: its label, or else its name.
func (c *Column) Called() string { return cmp.Or(c.Label, c.Name) }

// Means returns what a symbol of the column stands for, or "".
func (c *Column) Means(symbol string) string {
	for _, meaning := range c.Meanings {
		if SameSymbol(symbol, meaning.Symbol) {
			return meaning.Means
		}
	}
	return ""
}

// Show returns a value with the column's unit or its meaning: "21 dBW", "E (transmitting)". It is "" where there is none.
func (c *Column) Show(value Cell) string {
	if means := c.Means(value.String()); means != "" {
		return value.String() + " (" + means + ")"
	}
	return withUnit(value, c.Unit)
}

// Show returns the row's value in one of its columns, as Column.Show does, but also with a unit that differs by row.
func (r *Row) Show(column *Column) string {
	if from := r.Table.Column(column.UnitFrom); from != nil {
		return withUnit(r.Cells[column.Index], from.Means(r.Cells[from.Index].String()))
	}
	return column.Show(r.Cells[column.Index])
}

func withUnit(value Cell, unit string) string {
	if unit == "" || !value.HasValue() || !value.IsNumber() {
		return value.String()
	}
	if number := value.Float(); number == 1 || number == -1 {
		unit = cmp.Or(singularUnits[unit], unit)
	}
	return value.String() + " " + unit
}

var singularUnits = map[string]string{"degrees": "degree", "minutes": "minute", "seconds": "second"}

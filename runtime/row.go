package runtime

import "iter"

// Row is one row in the tree of a notice. The types of generated/srs are typed views of it.
// A tree belongs to one goroutine.
type Row struct {
	Table  *Table
	Cells  []Cell
	Parent *Row
	// Below holds the rows of each of Table.Children.
	Below  [][]Row
	Inputs *Inputs
	// Index is the row's place among its siblings.
	Index int
	// Suppressed marks a row of which only a few items are checked. Its other cells are blank.
	Suppressed bool
	// Submitted and Target are set only in a merged notice, and either may be nil. Submitted is the modification's
	// row. Target is the target's row that this one modifies, replaces or copies.
	Submitted, Target *Row

	// memo holds an earlier row's results, kept for their memory, until memoValid is set.
	memo      *memo
	memoValid bool
}

// Inputs is what rules know beyond the current notice. It is shared, and only read.
type Inputs struct {
	AsOf Date
	// External marks a filer's view, in which BR has yet to receive the filing.
	External bool
	// References has an entry for each of Schema.References.
	References []*ReferenceData
	Register   *Register
	// Repeats holds, for a column that must be unique in its whole table, how often each
	// repeated value occurs.
	Repeats map[*Column]map[Cell]int
}

// View is a typed row of generated/srs.
type View interface{ ~struct{ *Row } }

// On adapts a check of a typed row for the catalogue.
func On[V View](check func(V) Outcome) Check {
	return func(row *Row) Outcome { return check(V{row}) }
}

// Number returns a cell of a numeric column.
func (r *Row) Number(index int) Number { return Number{r.Cells[index]} }

// Symbol returns a cell of a text column.
func (r *Row) Symbol(index int) Symbol { return Symbol{r.Cells[index]} }

// Date returns a cell of a date column.
func (r *Row) Date(index int) Date { return Date{r.Cells[index]} }

// PlaceholderReason says why the row is a placeholder for ones that could not be read. It is zero for a real row.
func (r *Row) PlaceholderReason() Reason {
	if r.Parent == nil || len(r.Table.Join) == 0 {
		return Reason{}
	}
	return r.Cells[r.Table.Join[0].Index].Reason()
}

// IsPlaceholder reports whether the row has a PlaceholderReason.
func (r *Row) IsPlaceholder() bool { return !r.PlaceholderReason().IsZero() }

// StandsIn returns the text of the row's PlaceholderReason.
//
// Deprecated: Use PlaceholderReason or IsPlaceholder.
func (r *Row) StandsIn() string { return r.PlaceholderReason().String() }

// DayOfRun is the day that the validation counts as today.
func (r *Row) DayOfRun() Date { return r.Inputs.AsOf }

// Receipt is the stated date of receipt. In a filer's view, a blank one is the day of the run: BR cannot
// receive the filing any earlier.
func (r *Row) Receipt(stated Date) Date {
	if r.Inputs.External && stated.state == blank {
		return r.DayOfRun()
	}
	return stated
}

// ReceiptLimit is the day before which a filing was received: the day of the run, or in a filer's view the next.
func (r *Row) ReceiptLimit() Date {
	if r.Inputs.External {
		return r.DayOfRun().PlusDays(1)
	}
	return r.DayOfRun()
}

// children returns the rows of a child table. The row that Only gives for a table without one has none.
func (r *Row) children(table *Table) []Row {
	if r.Below == nil {
		return nil
	}
	return r.Below[table.Position]
}

// Only returns the row of a Single child table, or a row with nothing provided if it has none.
func (r *Row) Only(table *Table) *Row {
	if rows := r.children(table); len(rows) > 0 {
		return &rows[0]
	}
	return table.empty
}

// See returns the one row of the table that this row sees: itself, one above it, or the Single
// child of one of those. It returns nil for a table of which it could see several.
func (r *Row) See(table *Table) *Row {
	for row := r; row != nil; row = row.Parent {
		if row.Table == table {
			return row
		}
		if table.Single && table.Parent == row.Table && row.Below != nil {
			return row.Only(table)
		}
	}
	return nil
}

// Rows yields the rows of a child table as typed views.
func Rows[V View](parent *Row, table *Table) iter.Seq[V] {
	return func(yield func(V) bool) {
		rows := parent.children(table)
		for i := range rows {
			if !yield(V{&rows[i]}) {
				return
			}
		}
	}
}

// AnyRow is met when a row of the child table meets the predicate.
func AnyRow[V View](parent *Row, table *Table, predicate func(V) Outcome) Outcome {
	outcome := Holds(false)
	rows := parent.children(table)
	for i := 0; i < len(rows) && !outcome.Met(); i++ {
		outcome = outcome.Or(predicate(V{&rows[i]}))
	}
	return outcome
}

// EveryRow fails when a row of the child table fails the predicate.
func EveryRow[V View](parent *Row, table *Table, predicate func(V) Outcome) Outcome {
	outcome := Pass()
	rows := parent.children(table)
	for i := range rows {
		outcome = outcome.And(predicate(V{&rows[i]}))
		if outcome.Verdict() == False {
			return outcome.backedBy(Outcome{witness: &rows[i]})
		}
	}
	return outcome
}

package runtime

// UniqueWithin is Unique among all the rows of the table that lie below one row of a table above the parent.
func (r *Row) UniqueWithin(above *Table, columns ...*Column) Outcome {
	if own := r.Cells[columns[0].Index]; !own.HasValue() {
		return own.given(false)
	}
	return r.UniqueWithBlanksWithin(above, columns...)
}

// UniqueWithBlanksWithin is UniqueWithin for a row that may lack any of the values.
func (r *Row) UniqueWithBlanksWithin(above *Table, columns ...*Column) Outcome {
	name := ""
	for _, column := range columns {
		if cell := r.Cells[column.Index]; !cell.Available() {
			return cell.given(false)
		}
		name += column.String() + " "
	}
	key := func(row *Row) string {
		var key []byte
		for _, column := range columns {
			key = row.Cells[column.Index].AppendKey(key)
		}
		return string(key)
	}
	top := r.See(above)
	memo := top.remembered()
	firsts := memo.cousins[name]
	if firsts == nil {
		firsts = map[string]*Row{}
		top.descend(r.Table, func(row *Row) {
			if key := key(row); firsts[key] == nil {
				firsts[key] = row
			}
		})
		if memo.cousins == nil {
			memo.cousins = map[string]map[string]*Row{}
		}
		memo.cousins[name] = firsts
	}
	if first := firsts[key(r)]; first != nil && first != r {
		return Outcome{witness: first, flags: outcomeFlags{verdict: False}}
	}
	return Pass()
}

// descend visits, in order, the rows of a table at any depth below the row.
func (r *Row) descend(table *Table, visit func(*Row)) {
	if r.Table == table {
		visit(r)
		return
	}
	step := table
	for step.Parent != r.Table {
		step = step.Parent
	}
	if r.Below == nil {
		return
	}
	for i := range r.Below[step.Position] {
		r.Below[step.Position][i].descend(table, visit)
	}
}

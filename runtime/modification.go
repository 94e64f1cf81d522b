package runtime

// Modification says how a modification is merged with its target.
type Modification struct {
	// When is met by the notice row of a modification. A published one is not merged.
	When Check
	// Published is the column that IsPublished reads.
	Published *Column
	// NeverInherited columns say what is done to a row, and are blank in an inherited one.
	NeverInherited []*Column
	// AsSubmitted lists the rules that judge what was submitted. All others judge the merged notice.
	AsSubmitted []string
	// Alternatives are sets of which nothing is inherited once a member is submitted.
	Alternatives [][]Part
	Dependences  []Dependence
}

// IsPublished reports whether BR has published a notice. Loading makes the column blank where its value does
// not prove publication, as with 0, or with a number left in a filer's copy.
func (m *Modification) IsPublished(notice *Row) bool {
	return notice.Cells[m.Published.Index].Present()
}

// Part is a column of a table or, without one, the table's rows.
type Part struct {
	Table  *Table
	Column *Column
}

// String returns table.column, or the table's name.
func (p Part) String() string {
	if p.Column == nil {
		return p.Table.Name
	}
	return p.Column.String()
}

// Dependence names what is not inherited where one of the columns On has another value than in the target.
type Dependence struct {
	On           []*Column
	NotInherited []Part
}

// Inherited reports whether a row of a merged notice, or else its value in the column, comes from
// the target. The column may be nil.
func (r *Row) Inherited(column *Column) bool {
	if r.Target == nil || r.Submitted == nil {
		return r.Target != nil
	}
	return column != nil && r.Cells[column.Index].Present() && !r.Submitted.Cells[column.Index].Present()
}

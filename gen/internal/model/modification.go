package model

// Modification says how a modification is merged with its target. Package runtime describes the fields.
type Modification struct {
	When           Expr
	Published      *Field
	NeverInherited []*Field
	AsSubmitted    []*Rule
	Alternatives   [][]Part
	Dependences    []Dependence
}

// Part is a field, or without one a whole table.
type Part struct {
	Table *Table
	Field *Field
}

// Dependence names what is not inherited once one of some fields changes.
type Dependence struct {
	On           []*Field
	NotInherited []Part
}

package model

// Local reports whether a rule reads only single cells: of its row, of the rows above and of the station.
// values are the fields of which it reads more than whether they are provided and of the right kind.
func (r *Rule) Local() (values []*Field, local bool) {
	if r.Expr == nil || r.Item.General {
		return nil, false
	}
	for node := range Walk(r.Expr) {
		switch node := node.(type) {
		case All, Any, Not, If, Graded, Unless, Known, Provided, WellFormed:
		case Counting:
			values = appendNew(values, node.Field)
		case OneOf, NumberIn, Between, MultipleOf, Compare, ClockTime, Printable, Prefix, Length, Code, Characters, Lookup, Paired:
			values = appendNew(values, OwnFields(node)...)
		default:
			return nil, false
		}
	}
	return values, true
}

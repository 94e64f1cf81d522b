package model

// Holds reports whether a number lies in the range.
func (b Between) Holds(n float64) bool {
	return (n > b.Low.Limit || b.Low.Inclusive && n == b.Low.Limit) && (n < b.High.Limit || b.High.Inclusive && n == b.High.Limit)
}

// Holds reports whether two values are so related, given their order as cmp.Compare has it.
func (r Relation) Holds(order int) bool {
	switch {
	case order < 0:
		return r == Below || r == AtMost
	case order > 0:
		return r == Above || r == AtLeast
	}
	return r != Below && r != Above
}

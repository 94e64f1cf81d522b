package runtime

// Band is a range of frequencies in MHz.
type Band struct{ Low, High float64 }

// Limit is the widest band allowed up to and including a frequency, or above it.
type Limit struct {
	Megahertz float64
	Above     bool
	WidthKHz  float64
}

// Pair is a symbol and its counterpart.
type Pair struct{ From, To string }

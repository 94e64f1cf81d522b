package specdata

// Amendments is amendments.toml.
type Amendments struct {
	Versioned
	Amendments []Amendment `toml:"amendment"`
	Hints      []Hint      `toml:"hint"`
}

// Amendment changes a rule to what BR does today. Its form is given by Printed, Skip, Severity, Symbol or Allows.
type Amendment struct {
	Pin
	Evidence string
	// When is the condition of every form but Printed.
	When string

	Printed, Read string
	Skip          bool
	Severity      string
	Symbol        string
	CountsAs      string `toml:"counts_as"`
	Allows        string
}

// Hint adds Text to a rule's findings, or to those on one Table or under a condition.
type Hint struct {
	Selector
	Table, When, Text string
}

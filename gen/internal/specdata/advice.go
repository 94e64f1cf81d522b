package specdata

// AdviceFile is srsval's own rules document. It may be absent, as it is in the spec/ of release 0.1.0.
const AdviceFile = "advice.toml"

// AdviceDocument is advice.toml.
type AdviceDocument struct {
	Versioned
	Advice []Advice
}

// Advice is one check, with a rule for each place where it can give a finding.
type Advice struct {
	ID, Basis string
	Rules     []AdviceRule `toml:"rule"`
}

// AdviceRule is a sentence for the grammar or, with Func, for a hand-written check. Its keys mean what a Binding's do.
type AdviceRule struct {
	Item, Text string
	// PointsAt is an item of a row below. A failure that rests on such a row is reported there.
	PointsAt string `toml:"points_at"`
	// Adds is what a finding says besides.
	Adds                   string
	Func, Reading, Missing string
	Reads, Consults        []string
	NeedsFormOf            string `toml:"needs_form_of"`
}

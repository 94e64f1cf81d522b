package compile

import "github.com/srsval/srsval/gen/internal/prose"

// remedies says what a maintainer can do about a refused sentence: only what fits its cause.
func remedies(cause prose.Cause) string {
	switch cause {
	case prose.Misprint, prose.Unsound:
		return "correct it in spec/errata.toml, " + nextPending
	case prose.UnknownName:
		return "if the words only name the item or symbol, add them to spec/fields.toml; if they are a condition, add the term to spec/glossary.toml; " + nextPending
	case prose.TwoReadings:
		return "say which is meant in spec/errata.toml, " + nextPending
	default:
		return "correct it in spec/errata.toml, add the aside or term to spec/glossary.toml, bind it to a hand-written check, " + nextPending
	}
}

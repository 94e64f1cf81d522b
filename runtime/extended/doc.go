// Package extended holds the hand-written checks: the rules that need a calculation or another filing.
//
// spec/bindings.toml ties each exported function to a rule's wording, and generated code calls it with
// the numbers of that sentence. A function's comment names its rule. The constants here are readings
// of what the document leaves open; docs/reading-the-rules.md lists them.
//
// The package is exported only because generated code must import it. It is not an API.
package extended

import (
	"math"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// show rounds a calculated value for a message.
func show(value float64, decimals int) string {
	scale := math.Pow10(decimals)
	return runtime.NumberCell(math.Round(value*scale) / scale).String()
}

// either lists symbols as "A, B or C".
func either(symbols []string) string { return english.List(symbols, "or") }

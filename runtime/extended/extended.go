// Package extended holds the hand-written checks: the rules that need a calculation or another filing.
//
// spec/bindings.toml ties each exported function to a rule's wording, and generated code calls it with
// the numbers of that sentence. A function's comment names its rule. The constants here are readings
// of what the document leaves open; docs/maintain/reading-the-rules.md lists them.
//
// The package is exported only because generated code must import it. It is not an API.
package extended

import "embed"

// Source holds this package's files, so that an installed validator can show a check's code.
//
//go:embed *.go
var Source embed.FS

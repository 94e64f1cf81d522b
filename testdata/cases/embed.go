// Package cases embeds the rules' test cases, which the audit trail names and the demo draws on.
// It is not an API; package internal/cases reads the files.
package cases

import "embed"

// Files holds the cases, their bases, the schema and the reference data.
//
//go:embed *.jsonl *.sql bases
var Files embed.FS

// Examples is what the rules gave in chosen cases. TestCases writes it, and the audit trail shows it.
//
//go:embed recorded/examples.jsonl
var Examples string

package extended

import "embed"

// Source holds this package's files, so that an installed validator can show a check's code.
//
//go:embed *.go
var Source embed.FS

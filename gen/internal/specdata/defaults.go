package specdata

import (
	"embed"
	"io/fs"
)

//go:embed defaults
var defaultsFolder embed.FS

// defaults holds what the spec/ of an earlier release lacks. Package spec cannot supply that: `go generate`
// rebuilds srsgen, which then embeds the user's older folder.
var defaults, _ = fs.Sub(defaultsFolder, "defaults") // the name is valid

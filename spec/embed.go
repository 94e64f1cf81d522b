// Package spec holds the generator's input. It is a package only so that an installed srsgen can
// compare and lint documents away from the repository; it is not an API.
package spec

import "embed"

// Files is the rules document and the data that goes with it. One pattern takes the .toml and the .tsv files,
// because a pattern must match, and the folder may have no .tsv.
//
//go:embed *.t[os]* earth-station-rules.*
var Files embed.FS

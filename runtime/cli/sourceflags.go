package cli

import (
	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/source"
)

// addSourceFlags adds the flags that say how a source is read.
func addSourceFlags(*cobra.Command, *source.Options) {}

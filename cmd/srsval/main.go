// Command srsval validates earth-station notices in an SRS database against BR's rules.
package main

import (
	"os"

	"github.com/srsval/srsval/runtime/cli"
)

func main() { os.Exit(cli.Main()) }

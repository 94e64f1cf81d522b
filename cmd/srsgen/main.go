// Command srsgen compiles the rules document in spec/ into generated/, and compares and lints editions of it.
package main

import (
	"os"

	"github.com/srsval/srsval/gen"
)

func main() { os.Exit(gen.Main(os.Args[1:], os.Stdout, os.Stderr)) }

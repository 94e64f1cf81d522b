package cli

import (
	"io"
	"os"

	"golang.org/x/term"
)

// isTerminal is a variable so that tests can stand in for one.
var isTerminal = func(out io.Writer) bool {
	file, isFile := out.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd()))
}

// wantsColour follows no-color.org for a stream that is a terminal.
func wantsColour(out io.Writer) bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && enableColour(out)
}

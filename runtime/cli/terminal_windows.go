package cli

import (
	"io"
	"os"

	"golang.org/x/sys/windows"
)

// enableColour asks the console to obey ANSI sequences, which an old one would print.
func enableColour(out io.Writer) bool {
	file, isFile := out.(*os.File)
	if !isFile {
		return true
	}
	var mode uint32
	console := windows.Handle(file.Fd())
	return windows.GetConsoleMode(console, &mode) == nil && windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}

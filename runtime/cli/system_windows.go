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

func hasScreen() bool { return os.Getenv("SSH_CONNECTION") == "" }

// openFile opens the file at an absolute path in the program that the user has for it.
func openFile(path string) error {
	file, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	return windows.ShellExecute(0, nil, file, nil, nil, windows.SW_SHOWNORMAL)
}

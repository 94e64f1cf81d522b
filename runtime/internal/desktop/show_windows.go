package desktop

import (
	"os"

	"golang.org/x/sys/windows"
)

func hasScreen() bool { return os.Getenv("SSH_CONNECTION") == "" }

// Show opens the file at an absolute path in the program that the user has for it.
func Show(path string) error {
	file, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	return windows.ShellExecute(0, nil, file, nil, nil, windows.SW_SHOWNORMAL)
}

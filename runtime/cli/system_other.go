//go:build !windows

package cli

import (
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"
)

func enableColour(io.Writer) bool { return true }

// hasScreen reports whether a window can open. Without one, xdg-open would start a browser inside the terminal.
func hasScreen() bool {
	if runtime.GOOS == "darwin" {
		return os.Getenv("SSH_CONNECTION") == ""
	}
	return os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
}

// openFile opens the file at an absolute path in the program that the user has for it.
func openFile(path string) error {
	opener := exec.Command("xdg-open", path)
	if runtime.GOOS == "darwin" {
		opener = exec.Command("open", path)
	}
	if err := opener.Start(); err != nil {
		return err
	}
	// xdg-open fails at once, or may stay for as long as the browser does.
	ended := make(chan error, 1)
	go func() { ended <- opener.Wait() }()
	select {
	case err := <-ended:
		return err
	case <-time.After(time.Second):
		return nil
	}
}

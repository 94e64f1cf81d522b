package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/inconshreveable/mousetrap"

	"github.com/srsval/srsval/runtime/internal/report"
)

// pageName is the validator for a browser, which a release puts beside the program.
const pageName = "srsval.html"

// launcher opens files for an interactive user. Its zero value does nothing.
type launcher struct {
	// open is nil if the run is not interactive.
	open func(path string) error
	// fromExplorer is set after a double-click or a drop in Windows. The window then closes when the program ends.
	fromExplorer bool
	keyboard     io.Reader
	// programFolder is where the executable is.
	programFolder string
	// opened is set once a file has been opened.
	opened bool
}

func newLauncher() launcher {
	if os.Getenv("CI") != "" || !hasScreen() {
		return launcher{}
	}
	l := launcher{fromExplorer: mousetrap.StartedByExplorer(), keyboard: os.Stdin}
	if l.fromExplorer || isTerminal(os.Stdout) {
		l.open = openFile
	}
	if program, err := os.Executable(); err == nil {
		l.programFolder = filepath.Dir(program)
	}
	return l
}

// show opens a file if the run is interactive. A failure changes no verdict.
func (a *app) show(path string) {
	if a.launcher.open == nil {
		return
	}
	err := a.launcher.open(absolute(path))
	a.launcher.opened = err == nil
	if err != nil {
		fmt.Fprintln(a.stderr, report.Printable(fmt.Sprintf("It could not be opened (%v), so open %s yourself.", err, path)))
	}
}

// showPage opens srsval.html, which is what a double-click on the program does.
func (a *app) showPage() error {
	page := filepath.Join(a.launcher.programFolder, pageName)
	if _, err := os.Stat(page); err != nil {
		return fmt.Errorf("to check a filing, drop its file on srsval.exe.\n"+
			"A double-click opens %s, which is not in %s.\n"+
			"That file is in the release's zip: extract all of it into one folder", pageName, a.launcher.programFolder)
	}
	a.show(page)
	return nil
}

// holdWindow waits for Enter, so that a window that Explorer made can be read. It does not if a browser shows the result.
func (a *app) holdWindow(status int) {
	if !a.launcher.fromExplorer || a.launcher.opened && status != statusFailed {
		return
	}
	fmt.Fprint(a.stderr, "\nPress Enter to close this window.\n")
	pressed := make(chan struct{})
	go func() {
		_, _ = bufio.NewReader(a.launcher.keyboard).ReadString('\n') // the end of the input will do too
		close(pressed)
	}()
	select {
	case <-pressed:
	case <-a.interrupted:
	}
}

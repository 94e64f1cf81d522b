package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/srsval/srsval/runtime/internal/desktop"
	"github.com/srsval/srsval/runtime/internal/report"
)

// pageName is the validator for a browser, which a release puts beside the program.
const pageName = "srsval.html"

// desk is the person at the machine. The zero desk has nobody.
type desk struct {
	// show opens a file for them, and is nil if nobody is there.
	show func(path string) error
	// fromExplorer is set where the window closes with the program. keyboard is then waited on.
	fromExplorer bool
	keyboard     io.Reader
	// home is the program's folder.
	home string
	// shown is set once a file has been opened.
	shown bool
}

func findDesk() (d desk) {
	if !desktop.Attended() {
		return d
	}
	if d.fromExplorer, d.keyboard = desktop.FromExplorer(), os.Stdin; d.fromExplorer || isTerminal(os.Stdout) {
		d.show = desktop.Show
	}
	if program, err := os.Executable(); err == nil {
		d.home = filepath.Dir(program)
	}
	return d
}

// show opens a file if somebody is there. A failure changes no verdict.
func (a *app) show(path string) {
	if a.desk.show == nil {
		return
	}
	err := a.desk.show(absolute(path))
	if a.desk.shown = err == nil; err != nil {
		fmt.Fprintln(a.stderr, report.Printable(fmt.Sprintf("It could not be opened (%v), so open %s yourself.", err, path)))
	}
}

// showPage answers a double-click.
func (a *app) showPage() error {
	page := filepath.Join(a.desk.home, pageName)
	if _, err := os.Stat(page); err != nil {
		return fmt.Errorf("to check a filing, drop its file on srsval.exe.\n"+
			"A double-click opens %s, which is not in %s.\n"+
			"That file is in the release's zip: extract all of it into one folder", pageName, a.desk.home)
	}
	a.show(page)
	return nil
}

// holdWindow keeps a window that Explorer made until it has been read, unless a browser has taken over.
func (a *app) holdWindow(status int) {
	if !a.desk.fromExplorer || a.desk.shown && status != statusFailed {
		return
	}
	fmt.Fprint(a.stderr, "\nPress Enter to close this window.\n")
	pressed := make(chan struct{})
	go func() {
		_, _ = bufio.NewReader(a.desk.keyboard).ReadString('\n') // the end of the input will do too
		close(pressed)
	}()
	select {
	case <-pressed:
	case <-a.interrupted:
	}
}

package cli

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
)

func TestAWindowFromExplorerStaysUnlessABrowserTakesOver(t *testing.T) {
	filing := twoStations(t)
	for name, test := range map[string]struct {
		args         []string
		browser      error
		status       int
		opens, waits bool
	}{
		"a filing":              {args: []string{filing}, status: 1, opens: true},
		"no browser":            {args: []string{filing}, browser: errors.New("none"), status: 1, opens: true, waits: true},
		"--no-open":             {args: []string{filing, "--no-open"}, status: 1, waits: true},
		"a missing file":        {args: []string{filing + ".gone"}, status: 2, waits: true},
		"a shortcut's command":  {args: []string{"version"}, waits: true},
		"a double-click, alone": {status: 2, waits: true},
	} {
		t.Run(name, func(t *testing.T) {
			opened, keyboard := "", strings.NewReader("\n")
			user := launcher{fromExplorer: true, keyboard: keyboard, programFolder: t.TempDir(), open: func(path string) error {
				opened = path
				return test.browser
			}}
			status := (&app{catalogue: rules.Catalogue, stdout: io.Discard, stderr: io.Discard, launcher: user}).run(t.Context(), test.args)
			if waited := keyboard.Len() == 0; status != test.status || waited != test.waits || (opened != "") != test.opens {
				t.Errorf("status %d, waited %t, opened %q; want %+v", status, waited, opened, test)
			}
		})
	}
}

func TestNothingIsOpenedInCIOrForAPipe(t *testing.T) {
	t.Setenv("DISPLAY", ":0")
	t.Setenv("SSH_CONNECTION", "")
	t.Setenv("CI", "")
	pretendTerminal(t)
	if newLauncher().open == nil {
		t.Error("nothing would be opened for a person at a terminal")
	}
	t.Setenv("CI", "true")
	if newLauncher().open != nil {
		t.Error("a report would be opened in CI")
	}
	t.Setenv("CI", "")
	isTerminal = func(io.Writer) bool { return false }
	if newLauncher().open != nil {
		t.Error("a report would be opened for a pipe")
	}
}

func TestAReportThatCannotGoBesideItsFilingGoesToTheUsersDocuments(t *testing.T) {
	content := contentOf(t, twoStations(t))
	folder, home := t.TempDir(), t.TempDir()
	must(t, errors.Join(os.WriteFile(filepath.Join(folder, "filing.db"), content, 0o666), os.Mkdir(filepath.Join(home, "Documents"), 0o777)))
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Chdir(folder)
	args := []string{"filing.db"}
	must(t, os.Chmod(folder, 0o555))
	t.Cleanup(func() { must(t, os.Chmod(folder, 0o755)) })
	// Where permissions do not bind, as for root, a folder that is read is as closed to a report.
	if os.Geteuid() <= 0 {
		args = []string{"filing.db", "--srs", "."}
	}
	want := filepath.Join(home, "Documents", "filing-report.html")
	wantStatus(t, srsval(t, args...), 1, want)
	if page, err := os.ReadFile(want); err != nil || !bytes.Contains(page, []byte("VALCLAIR")) {
		t.Errorf("%s is not the report: %v", want, err)
	}
}

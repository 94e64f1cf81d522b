package windows

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/srsval/srsval/internal/testenv"
)

var wine = flag.Bool("wine", false, "build srsval.exe and try it under Wine, which takes minutes on a cold cache")

const (
	program = `C:\srsval\srsval.exe`
	// folder is where the commands run, below C:\.
	folder = "Dépôts de l'été"
	filing = "station n°1 à Orléans.db"
	// totals are the faults that the demo's sample is made with.
	totals = "3 fatal findings"
)

// launcher starts the rest of its command line. Named explorer.exe, it looks like a double-click to that program.
const launcher = `#include <windows.h>
int main(void) {
	STARTUPINFOW start = {sizeof start};
	PROCESS_INFORMATION child;
	DWORD status = 99;
	if (!CreateProcessW(0, wcschr(GetCommandLineW(), L' ') + 1, 0, 0, TRUE, 0, 0, 0, &start, &child)) return status;
	WaitForSingleObject(child.hProcess, INFINITE);
	GetExitCodeProcess(child.hProcess, &status);
	return status;
}
`

// browser notes the file that it is asked to open, by copying it.
const browser = `#include <windows.h>
int wmain(int count, wchar_t **args) {
	return !(CopyFileW(args[1], L"C:\\opening.html", FALSE) && MoveFileW(L"C:\\opening.html", L"C:\\opened.html"));
}
`

type machine struct {
	*testenv.Wine
	work, temporary string
}

var must = testenv.Must

func newMachine(t *testing.T) machine {
	m := machine{Wine: testenv.StartWine(t)}
	m.work, m.temporary = filepath.Join(m.Drive, folder), filepath.Join(m.Drive, "scratch")
	must(t, errors.Join(os.Mkdir(m.work, 0o777), os.Mkdir(m.temporary, 0o777)))
	build := exec.Command("go", "build", "-o", filepath.Join(m.Drive, "srsval", "srsval.exe"), "./cmd/srsval")
	build.Dir, build.Env = testenv.Root(t), append(os.Environ(), "GOOS=windows", "GOARCH=amd64", "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	m.Compile(launcher, "explorer.exe")
	m.Compile(browser, "browser.exe", "-municode", "-mwindows")
	for key, value := range map[string][]string{
		`HKCU\Environment`:             {"/v", "TMP", "/d", `C:\scratch`},
		`HKCR\.html`:                   {"/ve", "/d", "page"},
		`HKCR\page\shell\open\command`: {"/ve", "/d", `C:\browser.exe "%1"`},
	} {
		must(t, m.Command(append([]string{"reg", "add", key, "/f"}, value...)...).Run())
	}
	return m
}

// run checks the exit status, that the output has the text, and that no temporary file is left.
func (m machine) run(t *testing.T, status int, text string, args ...string) string {
	t.Helper()
	command := m.Command(args...)
	command.Dir = m.work
	out, _ := command.CombinedOutput() // judged by the status
	if got := command.ProcessState.ExitCode(); got != status || !strings.Contains(string(out), text) {
		t.Fatalf("%q: exit status %d; want %d and %q in:\n%s", args, got, status, text, out)
	}
	left, err := filepath.Glob(filepath.Join(m.temporary, "*"))
	must(t, err)
	for _, ending := range []string{"*.part", "*-journal", "*-wal", "*-shm"} {
		beside, err := filepath.Glob(filepath.Join(m.work, ending))
		must(t, err)
		left = append(left, beside...)
	}
	if left != nil {
		t.Errorf("%q left %q", args, left)
	}
	for _, path := range left {
		must(t, os.RemoveAll(path))
	}
	return string(out)
}

func (m machine) read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(m.work, name))
	must(t, err)
	return string(content)
}

// opened waits for the browser, and returns what it was given.
func (m machine) opened(t *testing.T) string {
	t.Helper()
	path := filepath.Join(m.Drive, "opened.html")
	for end := time.Now().Add(time.Minute); time.Now().Before(end); time.Sleep(50 * time.Millisecond) {
		if content, err := os.ReadFile(path); err == nil {
			must(t, os.Remove(path))
			return string(content)
		}
	}
	t.Fatal("nothing was opened")
	return ""
}

func TestUnderWine(t *testing.T) {
	if !*wine {
		t.Skip("it compiles everything again for Windows: give -wine")
	}
	m := newMachine(t)
	m.run(t, 0, "Wrote "+filing, program, "demo", "--write", filing)
	before := m.read(t, filing)

	t.Run("demo", func(t *testing.T) {
		m.run(t, 0, `C:\scratch`, "cmd", "/c", "echo %TMP%")
		m.run(t, 0, totals, program, "demo")
	})
	t.Run("spaces, accents and a wildcard", func(t *testing.T) {
		m.run(t, 1, totals, program, "validate", filing)
		m.run(t, 1, totals, program, "validate", `C:\`+folder+`\`+filing)
		m.run(t, 1, totals, program, "validate", "STATION*.DB")
	})
	t.Run("zip", func(t *testing.T) {
		packed := testenv.Zip(t, map[string]string{"envoi/" + filing: before})
		must(t, os.WriteFile(filepath.Join(m.work, "envoi été.zip"), []byte(packed), 0o666))
		m.run(t, 1, totals, program, "validate", "envoi été.zip")
	})
	t.Run("import", func(t *testing.T) {
		m.run(t, 0, "", program, "import", filing, "copie é.db")
		m.run(t, 1, totals, program, "validate", "copie é.db")
	})
	t.Run("replaced output", func(t *testing.T) {
		for name, start := range map[string]string{"rapport é.html": "<!", "rapport é.xlsx": "PK", "rapport é.xml": "<?xml"} {
			must(t, os.WriteFile(filepath.Join(m.work, name), []byte("old"), 0o666))
			m.run(t, 1, totals, program, "validate", filing, "--output", name)
			if !strings.HasPrefix(m.read(t, name), start) {
				t.Errorf("%s was not replaced", name)
			}
		}
	})
	t.Run("a file with no command", func(t *testing.T) {
		for _, name := range []string{"station n°1 à Orléans-report.html", "station n°1 à Orléans-report-2.html"} {
			m.run(t, 1, name, program, filing)
			if !strings.Contains(m.read(t, name), "VALCLAIR") {
				t.Errorf("%s is not the report", name)
			}
		}
		if _, err := os.Stat(filepath.Join(m.Drive, "opened.html")); err == nil {
			t.Error("a report was opened for a pipe")
		}
	})

	const wait = "Press Enter"
	explorer := []string{`C:\explorer.exe`, program}
	t.Run("a dropped file", func(t *testing.T) {
		out := m.run(t, 1, "Do not send yet", slices.Concat(explorer, []string{`C:\` + folder + `\` + filing})...)
		if !strings.Contains(m.opened(t), "VALCLAIR") || strings.Contains(out, wait) {
			t.Errorf("want the report opened and the window closed:\n%s", out)
		}
		m.run(t, 2, wait, slices.Concat(explorer, []string{`C:\browser.exe`})...)
	})
	t.Run("a double-click", func(t *testing.T) {
		if out := m.run(t, 2, "srsval.html", explorer...); !strings.Contains(out, wait) {
			t.Errorf("the window does not stay:\n%s", out)
		}
		must(t, os.WriteFile(filepath.Join(m.Drive, "srsval", "srsval.html"), []byte("the page"), 0o666))
		m.run(t, 0, "", explorer...)
		if m.opened(t) != "the page" {
			t.Error("another file than the page was opened")
		}
	})
	if m.read(t, filing) != before {
		t.Error("the filing was changed")
	}
}

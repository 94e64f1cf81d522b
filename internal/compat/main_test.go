package compat

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/cli"
)

const roleVariable = "SRSVAL_COMPAT_ROLE"

// TestMain lets the test's own program stand in for both commands, so that neither need be built.
func TestMain(m *testing.M) {
	switch os.Getenv(roleVariable) {
	case "srsval":
		os.Exit(cli.Main())
	case "srsgen":
		os.Exit(gen.Main(os.Args[1:], os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// desk is a folder in which commands run. Those are today's, unless programs names a folder with others.
type desk struct {
	*testing.T
	folder, programs string
}

// eachRelease runs the test on a copy of each release's files.
func eachRelease(t *testing.T, test func(desk)) {
	t.Parallel()
	folder := filepath.Join(testenv.Root(t), "testdata", "released")
	releases, err := filepath.Glob(filepath.Join(folder, "*", "names.txt"))
	if err != nil || releases == nil {
		t.Fatalf("%s holds no release: %v", folder, err)
	}
	for _, names := range releases {
		release := filepath.Dir(names)
		t.Run(filepath.Base(release), func(t *testing.T) {
			d := desk{T: t, folder: t.TempDir()}
			must(t, os.CopyFS(d.folder, os.DirFS(release)))
			test(d)
		})
	}
}

// run takes a command line of plain words, and returns its output and an exit status of 0 or 1.
func (d desk) run(line string) (stdout string, status int) {
	d.Helper()
	words := strings.Fields(line)
	program, err := os.Executable()
	must(d.T, err)
	if d.programs != "" {
		program = filepath.Join(d.programs, words[0])
	}
	var out, complaints bytes.Buffer
	command := exec.CommandContext(d.Context(), program, words[1:]...)
	command.Dir, command.Stdout, command.Stderr = d.folder, &out, &complaints
	command.Env = append(os.Environ(), roleVariable+"="+words[0])
	var exit *exec.ExitError
	if err := command.Run(); err != nil && (!errors.As(err, &exit) || exit.ExitCode() != 1) {
		d.Fatalf("%s: %v\n%s", line, err, &complaints)
	}
	if complaints.Len() > 0 {
		d.Logf("%s\n%s", line, &complaints)
	}
	return out.String(), command.ProcessState.ExitCode()
}

func (d desk) wantStatus(want int, line string) (stdout string) {
	d.Helper()
	stdout, status := d.run(line)
	if status != want {
		d.Fatalf("%s exits %d, want %d\n%s", line, status, want, stdout)
	}
	return stdout
}

func (d desk) read(name string) string {
	d.Helper()
	data, err := os.ReadFile(filepath.Join(d.folder, name))
	must(d.T, err)
	return string(data)
}

func (d desk) write(name, text string) {
	d.Helper()
	must(d.T, os.WriteFile(filepath.Join(d.folder, name), []byte(text), 0o644))
}

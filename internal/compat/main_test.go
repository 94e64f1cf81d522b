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

// TestMain lets the test binary act as both commands, so that neither needs to be built.
func TestMain(m *testing.M) {
	switch os.Getenv(roleVariable) {
	case "srsval":
		os.Exit(cli.Main())
	case "srsgen":
		os.Exit(gen.Main(os.Args[1:], os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

var must = testenv.Must

// workspace is a folder in which commands run. They are today's commands, unless programs names a folder with others.
type workspace struct {
	*testing.T
	folder, programs string
}

// eachRelease runs the test on a copy of each release's files.
func eachRelease(t *testing.T, test func(workspace)) {
	t.Parallel()
	folder := filepath.Join(testenv.Root(t), "testdata", "released")
	releases, err := filepath.Glob(filepath.Join(folder, "*", "names.txt"))
	if err != nil || releases == nil {
		t.Fatalf("%s holds no release: %v", folder, err)
	}
	for _, names := range releases {
		release := filepath.Dir(names)
		t.Run(filepath.Base(release), func(t *testing.T) {
			w := workspace{T: t, folder: t.TempDir()}
			must(t, os.CopyFS(w.folder, os.DirFS(release)))
			test(w)
		})
	}
}

// command takes a command line of plain words.
func (w workspace) command(line string) *exec.Cmd {
	w.Helper()
	words := strings.Fields(line)
	program, err := os.Executable()
	must(w.T, err)
	if w.programs != "" {
		program = filepath.Join(w.programs, words[0])
	}
	command := exec.CommandContext(w.Context(), program, words[1:]...)
	command.Dir = w.folder
	command.Env = append(os.Environ(), roleVariable+"="+words[0])
	return command
}

// run returns the output of a command line, and an exit status of 0 or 1.
func (w workspace) run(line string) (stdout string, status int) {
	w.Helper()
	var out, stderr bytes.Buffer
	command := w.command(line)
	command.Stdout, command.Stderr = &out, &stderr
	var exit *exec.ExitError
	if err := command.Run(); err != nil && (!errors.As(err, &exit) || exit.ExitCode() != 1) {
		w.Fatalf("%s: %v\n%s", line, err, &stderr)
	}
	if stderr.Len() > 0 {
		w.Logf("%s\n%s", line, &stderr)
	}
	return out.String(), command.ProcessState.ExitCode()
}

func (w workspace) wantStatus(want int, line string) (stdout string) {
	w.Helper()
	stdout, status := w.run(line)
	if status != want {
		w.Fatalf("%s exits %d, want %d\n%s", line, status, want, stdout)
	}
	return stdout
}

func (w workspace) read(name string) string {
	w.Helper()
	data, err := os.ReadFile(filepath.Join(w.folder, name))
	must(w.T, err)
	return string(data)
}

func (w workspace) write(name, text string) {
	w.Helper()
	must(w.T, os.WriteFile(filepath.Join(w.folder, name), []byte(text), 0o644))
}

package cli

import (
	"io"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/srsval/srsval/internal/testenv"
)

// TestScripts runs the scripts of testdata/scripts. testdata/README.md describes their commands.
func TestScripts(t *testing.T) {
	home := testenv.Root(t)
	testscript.RunT(serial{t}, testscript.Params{
		Dir:                filepath.Join(home, "testdata", "scripts"),
		RequireUniqueNames: true,
		Setup: func(env *testscript.Env) error {
			t := env.T().(serial).T
			// srsval's temporary files go into the script's folder, where unchanged sees them. The harness's own do not.
			t.TempDir()
			t.Setenv("TMPDIR", filepath.Join(env.WorkDir, ".tmp"))
			t.Setenv("TMP", filepath.Join(env.WorkDir, ".tmp"))
			env.Setenv("BOM", "\uFEFF")
			env.Values[stateKey{}] = &scriptState{t: t, home: home, remembered: map[string]map[string]string{}}
			return nil
		},
		Cmds: map[string]scriptCommand{
			"database":    action(2, (*scriptState).database),
			"export":      action(3, (*scriptState).export),
			"shared":      action(2, (*scriptState).shared),
			"link":        action(2, (*scriptState).link),
			"replace":     action(3, (*scriptState).replace),
			"append":      action(2, (*scriptState).appendLine),
			"lines":       action(2, (*scriptState).lines),
			"explained":   action(1, (*scriptState).explained),
			"srsval":      action(0, func(s *scriptState, args []string) { s.exits(append([]string{"0", "srsval"}, args...)) }),
			"validate":    action(1, func(s *scriptState, args []string) { s.run(validateArgs(args[0], args[1:]...)).result(s.t) }),
			"exits":       action(2, (*scriptState).exits),
			"refused":     action(1, (*scriptState).refused),
			"findings":    action(0, (*scriptState).findings),
			"unchecked":   action(0, (*scriptState).unchecked),
			"reason":      action(2, (*scriptState).reason),
			"same-report": action(2, (*scriptState).sameReport),
			"remember":    action(1, (*scriptState).remember),
			"unchanged":   action(1, (*scriptState).unchanged),
			"contains":    contains,
		},
	})
}

// serial runs one script at a time: srsval runs in this process, which has one working folder.
type serial struct{ *testing.T }

func (serial) Parallel()     {}
func (serial) Verbose() bool { return testing.Verbose() }

func (t serial) Run(name string, play func(testscript.T)) {
	t.T.Run(name, func(t *testing.T) { play(serial{t}) })
}

// scriptState is the state of a running script.
type scriptState struct {
	t      *testing.T
	script *testscript.TestScript
	home   string
	last   outcome
	// remembered has the contents of a folder's files, by the folder's name.
	remembered map[string]map[string]string
}

type stateKey struct{}

type scriptCommand = func(script *testscript.TestScript, negated bool, args []string)

// action makes a command that cannot be negated, and that runs in the script's folder.
func action(leastArgs int, act func(*scriptState, []string)) scriptCommand {
	return func(script *testscript.TestScript, negated bool, args []string) {
		if negated || len(args) < leastArgs {
			script.Fatalf("this command takes no ! and at least %d arguments; see testdata/README.md", leastArgs)
		}
		s := script.Value(stateKey{}).(*scriptState)
		s.script = script
		s.in(script.MkAbs("."), func() { act(s, args) })
	}
}

func (s *scriptState) in(folder string, act func()) {
	before, err := os.Getwd()
	must(s.t, err)
	must(s.t, os.Chdir(folder))
	defer func() { must(s.t, os.Chdir(before)) }()
	act()
}

func (s *scriptState) run(args []string) outcome {
	s.last = srsval(s.t, args...)
	_, _ = io.WriteString(s.script.Stdout(), s.last.stdout)
	_, _ = io.WriteString(s.script.Stderr(), s.last.stderr)
	return s.last
}

func (s *scriptState) exits(args []string) {
	switch want, command, rest := args[0], args[1], args[2:]; {
	case command == "validate" && len(rest) > 0:
		s.exits(append([]string{want, "srsval"}, validateArgs(rest[0], rest[1:]...)...))
	case command != "srsval":
		s.script.Fatalf("want srsval or validate, not %s", command)
	case strconv.Itoa(s.run(rest).status) != want:
		s.script.Fatalf("exit status %d, want %s", s.last.status, want)
	}
}

func (s *scriptState) refused(args []string) {
	s.exits(append([]string{strconv.Itoa(statusFailed)}, args...))
	if s.last.stdout != "" {
		s.script.Fatalf("a refusal must print nothing on standard output")
	}
}

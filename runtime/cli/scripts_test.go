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

// TestScripts plays the stories of testdata/scripts. testdata/README.md describes their commands.
func TestScripts(t *testing.T) {
	home := testenv.Root(t)
	testscript.RunT(inTurn{t}, testscript.Params{
		Dir:                filepath.Join(home, "testdata", "scripts"),
		RequireUniqueNames: true,
		Setup: func(env *testscript.Env) error {
			t := env.T().(inTurn).T
			// srsval's temporary files go into the script's folder, where unchanged sees them. The harness's own do not.
			t.TempDir()
			t.Setenv("TMPDIR", filepath.Join(env.WorkDir, ".tmp"))
			t.Setenv("TMP", filepath.Join(env.WorkDir, ".tmp"))
			env.Setenv("BOM", "\uFEFF")
			env.Values[storyKey{}] = &story{t: t, home: home, remembered: map[string]map[string]string{}}
			return nil
		},
		Cmds: map[string]scriptCommand{
			"database":    action(2, (*story).database),
			"export":      action(3, (*story).export),
			"shared":      action(2, (*story).shared),
			"link":        action(2, (*story).link),
			"replace":     action(3, (*story).replace),
			"append":      action(2, (*story).appendLine),
			"lines":       action(2, (*story).lines),
			"explained":   action(1, (*story).explained),
			"srsval":      action(0, func(s *story, args []string) { s.exits(append([]string{"0", "srsval"}, args...)) }),
			"validate":    action(1, func(s *story, args []string) { s.run(validateArgs(args[0], args[1:]...)).result(s.t) }),
			"exits":       action(2, (*story).exits),
			"refused":     action(1, (*story).refused),
			"findings":    action(0, (*story).findings),
			"unchecked":   action(0, (*story).unchecked),
			"reason":      action(2, (*story).reason),
			"same-report": action(2, (*story).sameReport),
			"remember":    action(1, (*story).remember),
			"unchanged":   action(1, (*story).unchanged),
			"contains":    contains,
		},
	})
}

// inTurn plays one script at a time: srsval runs in this process, which has one working folder.
type inTurn struct{ *testing.T }

func (inTurn) Parallel()     {}
func (inTurn) Verbose() bool { return testing.Verbose() }

func (t inTurn) Run(name string, play func(testscript.T)) {
	t.T.Run(name, func(t *testing.T) { play(inTurn{t}) })
}

// story is a script that is being played.
type story struct {
	t      *testing.T
	script *testscript.TestScript
	home   string
	last   outcome
	// remembered has the contents of a folder's files, by the folder's name.
	remembered map[string]map[string]string
}

type storyKey struct{}

type scriptCommand = func(script *testscript.TestScript, negated bool, args []string)

// action makes a command that cannot be negated, and that runs in the script's folder.
func action(leastArgs int, act func(*story, []string)) scriptCommand {
	return func(script *testscript.TestScript, negated bool, args []string) {
		if negated || len(args) < leastArgs {
			script.Fatalf("this command takes no ! and at least %d arguments; see testdata/README.md", leastArgs)
		}
		s := script.Value(storyKey{}).(*story)
		s.script = script
		s.in(script.MkAbs("."), func() { act(s, args) })
	}
}

func (s *story) in(folder string, act func()) {
	before, err := os.Getwd()
	must(s.t, err)
	must(s.t, os.Chdir(folder))
	defer func() { must(s.t, os.Chdir(before)) }()
	act()
}

func (s *story) run(args []string) outcome {
	s.last = srsval(s.t, args...)
	_, _ = io.WriteString(s.script.Stdout(), s.last.stdout)
	_, _ = io.WriteString(s.script.Stderr(), s.last.stderr)
	return s.last
}

func (s *story) exits(args []string) {
	switch want, command, rest := args[0], args[1], args[2:]; {
	case command == "validate" && len(rest) > 0:
		s.exits(append([]string{want, "srsval"}, validateArgs(rest[0], rest[1:]...)...))
	case command != "srsval":
		s.script.Fatalf("want srsval or validate, not %s", command)
	case strconv.Itoa(s.run(rest).status) != want:
		s.script.Fatalf("exit status %d, want %s", s.last.status, want)
	}
}

func (s *story) refused(args []string) {
	if s.exits(append([]string{strconv.Itoa(statusFailed)}, args...)); s.last.stdout != "" {
		s.script.Fatalf("a refusal must print nothing on standard output")
	}
}

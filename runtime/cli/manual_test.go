package cli

import (
	"encoding/json"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^ *```(\\w*)\n(.*?)^ *```")
	codeSpan    = regexp.MustCompile("`([^`]+)`")
	// srsvalCall ends where a comment, a pipe or a redirection starts.
	srsvalCall  = regexp.MustCompile(`(?m)(?:^ *|&& )(?:\./|go run \./cmd/)?srsval ((?:"[^"]*"|[^"#|>&\n])*)`)
	shellWord   = regexp.MustCompile(`"[^"]*"|\S+`)
	placeholder = regexp.MustCompile(`^[A-Z]+\b`)
)

// manualPages returns the text of the README and of every page, by its path.
func manualPages(t *testing.T) map[string]string {
	root, pages := os.DirFS(testenv.Root(t)), map[string]string{}
	for _, top := range []string{"README.md", "docs"} {
		must(t, fs.WalkDir(root, top, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".md" {
				return err
			}
			text, err := fs.ReadFile(root, name)
			pages[name] = strings.ReplaceAll(string(text), "\r\n", "\n")
			return err
		}))
	}
	return pages
}

// callsIn returns the arguments of each call of srsval in a script.
func callsIn(script string) (calls [][]string) {
	for _, call := range srsvalCall.FindAllStringSubmatch(script, -1) {
		args := shellWord.FindAllString(call[1], -1)
		for i := range args {
			args[i] = strings.Trim(args[i], `"`)
		}
		calls = append(calls, args)
	}
	return calls
}

// parse reads a command line as srsval would, and runs nothing.
func parse(args []string) (*cobra.Command, error) {
	root := (&app{catalogue: rules.Catalogue}).commands()
	root.InitDefaultCompletionCmd()
	command, rest, err := root.Find(args)
	if err != nil {
		return nil, err
	}
	command.InitDefaultHelpFlag()
	return command, command.ParseFlags(rest)
}

// manualFolder has the sample under each name that the manual gives to a filing or to the SRS.
func manualFolder(t *testing.T, whole string) string {
	folder := filepath.Dir(splits()[0].write(t, whole, false, "srs3074_part%dof%d.mdb")[0])
	image := contentOf(t, whole)
	for _, name := range []string{"filing.mdb", "srs.mdb"} {
		must(t, os.WriteFile(filepath.Join(folder, name), image, 0o644))
	}
	return folder
}

// quotes reports whether the output has the quoted lines together. A line "…" stands for any others.
func quotes(quoted, output string) bool {
	output = "\n" + output
	for passage := range strings.SplitSeq(strings.Trim(quoted, "\n"), "\n…\n") {
		_, rest, found := strings.Cut(output, "\n"+passage+"\n")
		if !found {
			return false
		}
		output = "\n" + rest
	}
	return true
}

// The calls in a page's sh blocks run in their order, in one folder. A text block quotes the last call of the
// sh block before it. A call that names a server is only parsed.
func TestTheManualsCommandsGiveWhatItQuotes(t *testing.T) {
	whole := runtest.SQLite(t, sample.Demo())
	var ran, compared int
	for name, page := range manualPages(t) {
		t.Run(name, func(t *testing.T) {
			if strings.Contains(page, "srsval ") {
				t.Chdir(manualFolder(t, whole))
			}
			var last *outcome
			for _, block := range fencedBlock.FindAllStringSubmatch(page, -1) {
				switch language, text := block[1], block[2]; {
				case language == "sh":
					last = nil
					for _, args := range callsIn(text) {
						last = tryCall(t, args)
						if last != nil {
							ran++
						}
					}
				case language == "text" && last != nil:
					compared++
					if !quotes(text, last.stdout) {
						t.Errorf("the page quotes\n%sbut the output is\n%s", text, last.stdout)
					}
				case language == "" && callsIn(text) != nil:
					t.Errorf("mark this block as sh, so that it is run:\n%s", text)
				}
			}
		})
	}
	if ran < 15 || compared < 5 {
		t.Errorf("only %d commands were run, and %d outputs compared", ran, compared)
	}
}

// tryCall returns nil for a call that cannot run on the sample.
func tryCall(t *testing.T, args []string) *outcome {
	command, err := parse(args)
	if err == nil {
		err = command.ValidateArgs(command.Flags().Args())
	}
	if err != nil {
		t.Errorf("srsval %q: %v", args, err)
		return nil
	}
	if slices.ContainsFunc(args, func(arg string) bool { return strings.Contains(arg, "://") }) {
		return nil
	}
	got := srsval(t, args...)
	if got.status != statusClean && got.status != statusFatal {
		t.Errorf("srsval %q exits %d: %s", args, got.status, got.stderr)
	}
	return &got
}

func TestTheCommandsInTheManualsSentencesExist(t *testing.T) {
	for name, page := range manualPages(t) {
		for _, span := range codeSpan.FindAllStringSubmatch(fencedBlock.ReplaceAllString(page, ""), -1) {
			for _, args := range callsIn(span[1]) {
				command, err := parse(args)
				if err == nil && !command.HasParent() && !placeholder.MatchString(command.Flags().Arg(0)) {
					err = command.ValidateArgs(command.Flags().Args())
				}
				if err != nil {
					t.Errorf("%s: %s: %v", name, span[0], err)
				}
			}
		}
	}
}

func TestTheManualNamesTheKeysAndColumnsOfReports(t *testing.T) {
	page := manualPages(t)["docs/database/formats.md"]
	header, _, _ := strings.Cut(strings.TrimPrefix(srsval(t, "demo", "--format", "csv").stdout, "\ufeff"), "\r\n")
	wantText(t, page, "\n"+header+"\n")
	source, flags := variedRun(t)
	for line := range strings.Lines(reportAs(t, "jsonl", source, append(flags, "--suggest", "--advice")...).stdout) {
		var object map[string]json.RawMessage
		must(t, json.Unmarshal([]byte(line), &object))
		for key := range object {
			if !strings.Contains(page, "`"+key+"`") {
				t.Errorf("the manual lacks the key %s", key)
			}
		}
	}
}

func TestAQuotationMustBeWholeAndInOrder(t *testing.T) {
	for quoted, want := range map[string]bool{"a\nb\n": true, "a\n…\nc d\n": true, "a\nc d\n": false, "c d\n…\na\n": false, "c\n": false} {
		if quotes(quoted, "a\nb\nc d\n") != want {
			t.Errorf("%q: want %v", quoted, want)
		}
	}
}

func TestTheManualsBaselineIsOneThatSrsvalWrites(t *testing.T) {
	written := filepath.Join(t.TempDir(), "known.toml")
	srsval(t, "validate", runtest.SQLite(t, sample.Demo()), "--write-baseline", written, "--reason", "recorded before 2020")
	text := contentOf(t, written)
	quoted := regexp.MustCompile("(?s)```toml\n(.*?)…\"\n(.*?)```").FindStringSubmatch(manualPages(t)["docs/database/baselines.md"])
	if quoted == nil {
		t.Fatal("the page quotes no baseline")
	}
	wantText(t, string(text), quoted[1:]...)
}

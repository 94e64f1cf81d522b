package gen

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/confirmed"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/testenv"
)

func TestEveryReadingIsConfirmed(t *testing.T) {
	_, build, err := compileRepository(testenv.Root(t))
	must(t, err)
	if ids := idsOf(build.Record.Unconfirmed()); len(ids) > 0 {
		t.Errorf("these readings are unconfirmed: %s; see them with `go run ./cmd/srsgen confirm`", strings.Join(ids, " "))
	}
}

// wantRun runs srsgen, checks its status and some of what it prints, and returns all of that.
func wantRun(t *testing.T, root string, status int, command string, parts ...string) string {
	t.Helper()
	got, printed := srsgen(root, strings.Fields(command)...)
	if got != status {
		t.Fatalf("%s: exit status %d, want %d:\n%s", command, got, status, printed)
	}
	wantParts(t, printed, parts...)
	return printed
}

func TestAReadingIsConfirmedOnlyWithTheCodeThatIsShownWithIt(t *testing.T) {
	t.Parallel()
	root := generatedRoot(t)
	isMarked := func() bool {
		return strings.Contains(generatedFiles(t, root)["rules/catalogue_emiss_items.go"], "Unconfirmed:")
	}
	show := func(parts ...string) string {
		t.Helper()
		return regexp.MustCompile(`confirm 1670/2 --code \w+`).FindString(wantRun(t, root, 1, "confirm 1670/2", parts...))
	}
	reword(t, root, documentPath, rewording{"1670\t", "+40", "+35"})
	wantRun(t, root, 0, "generate", "1670/2 changed", "unconfirmed: 1670/2;")
	wantRun(t, root, 1, "confirm --check", "unconfirmed: 1670/2;")
	outdated := show("and +35 (inclusive)", "it said: ", "was: ", "read as: ", "35.1")

	reword(t, root, documentPath, rewording{"1670\t", "+35", "+36"})
	wantRun(t, root, 2, outdated, "nothing was confirmed")
	command := show("36.1")
	wantRun(t, root, 2, strings.Replace(command, "1670/2", "1670/2 1670/3", 1), "nothing was confirmed")
	wantRun(t, root, 2, "confirm 1670/9", `no rule "1670/9"`)
	if !isMarked() {
		t.Error("the catalogue does not call the reading unconfirmed")
	}

	wantRun(t, root, 0, command+" --by Ada")
	wantRun(t, root, 0, "confirm --check")
	wantRun(t, root, 0, "confirm 1670/2", "1670/2 is confirmed (Ada)")
	if isMarked() {
		t.Error("the catalogue still calls the reading unconfirmed")
	}
}

func TestIdentifyGivesARuleAnEarlierIdentity(t *testing.T) {
	t.Parallel()
	root := generatedRoot(t)
	old := filepath.Join(spectest.Root(t), documentPath)
	reword(t, root, documentPath, rewording{"1674\t", "must be a numeric value between", "the ratio must be at least -20; it must be between"})
	wantRun(t, root, 1, "diff "+old+" "+filepath.Join(root, documentPath), "it gets a new identity")
	wantRun(t, root, 0, "generate", "identify 1674/2 1674/2")
	wantParts(t, generatedFiles(t, root)["rules/catalogue_emiss_items.go"], `"1674/2#2"`)
	wantRun(t, root, 0, "identify 1674/2 1674/2", "unconfirmed: 1674/2;")
	wantRun(t, root, 0, "generate --check")
	if strings.Contains(generatedFiles(t, root)["rules/catalogue_emiss_items.go"], "#2") {
		t.Error("the rule still has a new identity")
	}
}

func TestAReleasedSpecHasItsConfirmationsWithoutTheFile(t *testing.T) {
	root := generatedRoot(t)
	wantRun(t, root, 0, "confirm --check")
	if _, err := os.Stat(filepath.Join(root, confirmed.Path)); err == nil {
		t.Error("generation added a file to a spec/ in which nothing has changed")
	}
}

func TestAChangedAppendixRowIsNamedWithItsRule(t *testing.T) {
	t.Parallel()
	root := generatedRoot(t)
	reword(t, root, documentPath, rewording{"30.0 GHz\t", "1 000 000 kHz", "500 000 kHz"})
	wantRun(t, root, 0, "generate", "unconfirmed: 1642/3;", "gone: 1000000 kHz up to 30000 MHz\n", "new: 500000 kHz up to 30000 MHz\n")
}

func TestAHandWrittenCheckShowsOnlyTheExamplesOfItsPresentReading(t *testing.T) {
	t.Parallel()
	_, build, err := compileRepository(testenv.Root(t))
	must(t, err)
	for _, entry := range build.Record.Entries() {
		if entry.Check == "" || entry.Unconfirmed() {
			continue
		}
		var shown strings.Builder
		printEntries(&shown, build, []*confirmed.Entry{entry}, nil)
		wantParts(t, shown.String(), "  fails: ", "  passes: ")
	}

	root := generatedRoot(t)
	reword(t, root, documentPath, rewording{"1014\t", "less than 0.1", "less than 0.123"})
	wantRun(t, root, 1, "confirm", "no example yet", "-update-messages")
}

package gen

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/document/documenttest"
)

const documentPath = "spec/earth-station-rules.txt"

// rewording replaces text in the one line of a file that starts with a prefix, or with no old text
// the whole line.
type rewording struct{ line, old, new string }

func reword(t testing.TB, root, name string, edits ...rewording) {
	t.Helper()
	path := filepath.Join(root, name)
	text, err := os.ReadFile(path)
	must(t, err)
	lines := strings.Split(string(text), "\n")
	for _, edit := range edits {
		i := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, edit.line) && strings.Contains(line, edit.old) })
		switch {
		case i < 0:
			t.Fatalf("%s has no line %q with %q", name, edit.line, edit.old)
		case edit.old == "":
			lines[i] = edit.new
		default:
			lines[i] = strings.Replace(lines[i], edit.old, edit.new, 1)
		}
	}
	must(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o644))
}

func extend(t testing.TB, root, name, text string) {
	t.Helper()
	before, err := os.ReadFile(filepath.Join(root, name))
	must(t, err)
	must(t, os.WriteFile(filepath.Join(root, name), append(before, text...), 0o644))
}

// generatedFiles returns the content of generated/ by path.
func generatedFiles(t testing.TB, root string) map[string]string {
	t.Helper()
	files := map[string]string{}
	for _, pattern := range []string{"*.*", "*/*"} {
		paths, err := filepath.Glob(filepath.Join(root, "generated", pattern))
		must(t, err)
		for _, path := range paths {
			content, err := os.ReadFile(path)
			must(t, err)
			files[filepath.ToSlash(strings.TrimPrefix(path, root))[len("/generated/"):]] = string(content)
		}
	}
	return files
}

// regenerate runs the generator, and returns the files that it changed, added or removed.
func regenerate(t testing.TB, root string) (status int, printed string, touched []string) {
	t.Helper()
	before := generatedFiles(t, root)
	status, printed = srsgen(root, "generate")
	after := generatedFiles(t, root)
	for path := range before {
		if _, kept := after[path]; !kept {
			touched = append(touched, path)
		}
	}
	for path, content := range after {
		if before[path] != content {
			touched = append(touched, path)
		}
	}
	slices.Sort(touched)
	return status, printed, touched
}

func TestAOneRuleChangeTouchesOnlyItsItem(t *testing.T) {
	for name, edit := range map[string]rewording{
		"bound":        {"1670\t", "+40", "+35"},
		"severity":     {"1670\t", "+40 (inclusive) (W)", "+40 (inclusive) (F)"},
		"new rule":     {"1670\t", "receiving antenna (F)</p>", "receiving antenna (F)</p> <p>5: C: value must be at least item 1672 (W)</p>"},
		"removed rule": {"1670\t", ` <p>4: C: if this value is not provided, then item 1030 = "R" - receiving antenna (F)</p>`, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			root := generatedRoot(t)
			reword(t, root, documentPath, edit)
			status, printed, touched := regenerate(t, root)
			want := []string{"TRACE.md", "rules/catalogue.go", "rules/catalogue_emiss_items.go", "rules/item1670.go"}
			if name != "severity" {
				want = append(want, "rules/catalogue_emiss_trees.go", "rules/passes.go")
				slices.Sort(want)
			}
			if status != 0 || !slices.Equal(touched, want) {
				t.Errorf("exit status %d, touched %v, want %v:\n%s", status, touched, want, printed)
			}
		})
	}
}

func TestEveryFormOfTheEditionGivesTheSameCode(t *testing.T) {
	for _, form := range documenttest.Forms() {
		t.Run(form.Name, func(t *testing.T) {
			t.Parallel()
			root := generatedRoot(t)
			path := filepath.Join(root, documentPath)
			source, err := os.ReadFile(path)
			must(t, err)
			must(t, os.WriteFile(path, form.Render(source), 0o644))
			status, printed, touched := regenerate(t, root)
			// Those two hold the file's digest.
			touched = slices.DeleteFunc(touched, func(path string) bool { return path == "rules/catalogue.go" || path == "TRACE.md" })
			if status != 0 || len(touched) > 0 {
				t.Errorf("exit status %d, touched %v:\n%s", status, touched, printed)
			}
		})
	}
}

func TestEveryProblemIsListedInOneRunAndNothingIsWritten(t *testing.T) {
	faults := []struct {
		edit rewording
		want []string
	}{
		{
			rewording{"1034\t", "and 70 (inclusive)", "and 70 (inclusive) on leap days"},
			[]string{"rule 1034/2", `does not know "on"`, "next: restate it"},
		},
		{
			rewording{"1010\t", "should not exceed 20 km", "should exceed 20 km"},
			[]string{"rule 1010/6", "was reworded", "next: see that extended.RegisteredPosition"},
		},
		{
			rewording{"1643\t", `must not be provided if item 1030 = "R"`, `must not be provided if item 1030 = "E"`},
			[]string{"rule 1643/4", "an erratum no longer applies", "next: if BR has mended it"},
		},
		{
			rewording{"1672\t", "equal to item 1670", "equal to item 1699"},
			[]string{"rule 1672/5", "there is no item 1699", "next: correct the number"},
		},
		{
			rewording{"1655\t", "or blank (F)", "or blank"},
			[]string{"rule 1655/2", "does not end in (F) or (W)", "next: give it a severity"},
		},
	}
	root := generatedRoot(t)
	for _, fault := range faults {
		reword(t, root, documentPath, fault.edit)
	}
	status, printed, touched := regenerate(t, root)
	if status != 1 || touched != nil || !strings.Contains(printed, "5 problems; generated/ was not changed") {
		t.Fatalf("exit status %d, touched %v:\n%s", status, touched, printed)
	}
	document, err := os.ReadFile(filepath.Join(root, documentPath))
	must(t, err)
	for _, fault := range faults {
		line := 1 + bytes.Count(document[:bytes.Index(document, []byte("\n"+fault.edit.line))+1], []byte("\n"))
		_, message, _ := strings.Cut(printed, documentPath+":"+strconv.Itoa(line)+": ")
		message, _, _ = strings.Cut(message, "\n"+documentPath)
		for _, part := range fault.want {
			if !strings.Contains(message, part) {
				t.Errorf("no %q at line %d in:\n%s", part, line, printed)
			}
		}
	}
	lines := strings.Split(printed, "\n")
	quoted := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "on leap days") })
	if strings.Index(lines[quoted], "on leap days") != strings.Index(lines[quoted+1], "^") {
		t.Errorf("the mark is not under the word:\n%s\n%s", lines[quoted], lines[quoted+1])
	}
}

func TestANewRuleTakesTheReadingOfItsKind(t *testing.T) {
	root := generatedRoot(t)
	reword(t, root, documentPath,
		rewording{"1603\t", "three years (F)", "three years (F) 4: E: this date must not be earlier than item 11 (W)"},
		rewording{"1624\t", "(F)</p> <p>3:", "(F)</p> <p>4: E: the information consisting of items 1622 and 1624 must not be duplicated for the group (F)</p> <p>3:"},
		rewording{"1621\t", "<p>2:", "<p>9: E: the information consisting of items 1621 and 1622 must not be duplicated for the group (F)</p> <p>2:"},
	)
	if status, printed := srsgen(root, "generate"); status != 0 {
		t.Fatal(printed)
	}
	files := generatedFiles(t, root)
	for file, want := range map[string]string{
		"rules/item1603.go": "Before(group.Receipt(group.Notice().DRcv()))",
		"rules/item1624.go": "UniqueWithBlanks(srs.ProvnNtwkOrgColumn,", // optional, so a row without it counts
		"rules/item1621.go": "Unique(srs.ProvnCoordProvColumn,",
	} {
		if !strings.Contains(files[file], want) {
			t.Errorf("%s lacks %s", file, want)
		}
	}
}

func TestADateOfReceiptMustBeADate(t *testing.T) {
	root := generatedRoot(t)
	reword(t, root, "spec/readings.toml", rewording{"receipt =", "notice.d_rcv", "notice.adm"})
	if status, printed, touched := regenerate(t, root); status == 0 || touched != nil || !strings.Contains(printed, `no date column "notice.adm"`) {
		t.Errorf("exit status %d, touched %v:\n%s", status, touched, printed)
	}
}

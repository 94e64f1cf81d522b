package gen

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

// sentence is a rule to add to an item, and what must then be said of it.
type sentence struct{ item, text, said string }

// addRules appends each sentence to its item, and returns their ids.
func addRules(t *testing.T, root string, sentences []sentence) (ids []string) {
	t.Helper()
	path := filepath.Join(root, documentPath)
	text, err := os.ReadFile(path)
	must(t, err)
	lines := strings.Split(string(text), "\n")
	for _, s := range sentences {
		for i, line := range lines {
			if !strings.HasPrefix(line, s.item+"\t") || strings.Count(line, "\t") != 6 {
				continue
			}
			numbers := regexp.MustCompile(`(?:\t|<p>| )(\d+)(?:\.\d)? ?: `).FindAllStringSubmatch(line, -1)
			last, err := strconv.Atoi(numbers[len(numbers)-1][1])
			must(t, err)
			rule := fmt.Sprintf("%d: %s", last+1, s.text)
			if strings.Contains(line, "<p>") {
				rule = "<p>" + strings.ReplaceAll(rule, "<", "&lt;") + "</p>"
			}
			lines[i], ids = line+" "+rule, append(ids, fmt.Sprintf("%s/%d", s.item, last+1))
		}
	}
	must(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o644))
	return ids
}

func TestAnIllogicalRuleStopsGeneration(t *testing.T) {
	t.Parallel()
	sentences := []sentence{
		{"1044", `C: if item 13 = "N" and item 13 is neither "N" nor "D", then this item must be provided (F)`, `can never fire, for its condition cannot be met`},
		{"1044", `C: if item 1034 > 50 and < 40, then this item must be provided (F)`, `can never fire, for its condition cannot be met`},
		{"1044", `C: if item 13 = "D" or (item 1034 > 50 and < 40), then this item must be provided (F)`, `holds a condition that cannot be met: the alternative`},
		{"1044", `C: if this item is not provided and this item > 5, then item 1035 must be provided (F)`, `can never fire`},
		{"1017", `C: if item 6 = "S", then this item must be provided (F)`, `can never fire.*ends early when the action on the notice \(item 6\) is "S"`},
		{"1017", `C: if item 5 = "9.99", then this item must be provided (F)`, `can never fire.*rule 5/2 fails`},
		{"1670", `C: if item 2 = "R", then this item must be provided (F)`, `can never fire.*notice type`},
		{"1670", `C: value must be at least item 1670 (W)`, `can never fire: nothing fails`},
		{"1034", `C: if value > 50, then value must be > 40 (W)`, `can never fire: nothing fails`},
		{"1034", `value must be > 50 and < 40 (W)`, `always fires`},
		{"1670", `C: value must be greater than item 1670 (W)`, `always fires`},
		{"1034", `C: if item 1030 = "E", then value must be > 50 and < 40 (W)`, `always fires where it applies`},
		{"1670", `C: item 2 must be "R" (F)`, `always fires.*notice type`},
	}
	for name, root := range map[string]string{"with generated": generatedRoot(t), "from nothing": spectest.Root(t)} {
		ids := addRules(t, root, sentences)
		status, printed, touched := regenerate(t, root)
		if status != 1 || touched != nil {
			t.Errorf("%s: exit status %d, touched %v", name, status, touched)
		}
		for i, s := range sentences {
			if !regexp.MustCompile(`(?m)^` + documentPath + `:\d+: rule ` + ids[i] + `: it ` + s.said + `.*\n    next: `).MatchString(printed) {
				t.Errorf("%s: %s is not stopped with %q:\n%s", name, s.text, s.said, regexp.MustCompile(`.*rule `+ids[i]+`:.*`).FindString(printed))
			}
		}
	}
}

func TestASoundNewRuleIsGeneratedAndShown(t *testing.T) {
	t.Parallel()
	sentences := []sentence{
		{"1034", `value must not exceed 65 (W)`, `fails: .*gain = 65.1 dBi\n *passes: .*gain = 65 dBi\n`},
		{"1034", `value must be > 100 (W)`, `fails: .*gain = 100 dBi\n *passes: .*gain = 100.1 dBi\n`},
		{"1034", `C: this item must not be provided (W)`, `fails: .*gain = .*\n *passes: .*gain is blank`},
		{"1643", `C: if item 1030 = "R", then this item must not be provided (F)`, `fails: .*emi_rcp = "R".*noise_t = .*\n *passes: .*emi_rcp = "R".*noise_t is blank`},
		{"1670", `E: the difference between this item and item 1672 must not exceed 20 dB (W)`, `fails: .*pep_max = 30.1 dBW, pep_min = 10 dBW\n *passes: .*pep_max = 30 dBW`},
		{"1669", `D: the value must be unique for the notice (W)`, `fails: .*emission of beam 1: .*emission of beam 2 \(the one checked\)`},
		{"5", `mandatory (W)`, `no example: none was found that fails\n *note: it adds no finding`},
		{"1017", `C: if item 6 = "M" or "S", then this item must be provided (F)`, `note: it is not run when the action on the notice \(item 6\) is "S"`},
		{"1017", `C: if item 13 = "Q", then this item must be provided (F)`, `note: it names "Q", which rule 13/2 does not allow`},
	}
	root := generatedRoot(t)
	ids := addRules(t, root, sentences)
	status, printed := srsgen(root, "generate")
	if status != 0 || strings.Count(printed, "read as: ") != len(sentences) || !strings.Contains(printed, "not test cases") {
		t.Fatalf("exit status %d:\n%s", status, printed)
	}
	for i, s := range sentences {
		if shown := regexp.MustCompile(`(?m)^` + ids[i] + ` is new: .*\n(    .*\n)+`).FindString(printed); !regexp.MustCompile(s.said).MatchString(shown) {
			t.Errorf("%s is not shown with %q:\n%s", s.text, s.said, shown)
		}
	}
	if _, printed := srsgen(root, "generate"); strings.Contains(printed, "read as") {
		t.Errorf("the rules are still shown as new:\n%s", printed)
	}
}

func TestAChangedRuleIsShownWhereItChanged(t *testing.T) {
	t.Parallel()
	root := generatedRoot(t)
	reword(t, root, documentPath, rewording{"1670\t", "+40", "+35"})
	want := regexp.MustCompile(`fails: .*pep_max = 35.1 dBW \(it passed the old rule\)\n *passes: .*pep_max = 35 dBW\n`)
	if status, printed := srsgen(root, "generate"); status != 0 || !want.MatchString(printed) {
		t.Errorf("exit status %d:\n%s", status, printed)
	}
}

func TestAnEarlierRuleThatIsPutOutOfReachIsOnlyNoted(t *testing.T) {
	t.Parallel()
	root := generatedRoot(t)
	reword(t, root, documentPath, rewording{"5\t", `"11.12", `, ""})
	if status, printed := srsgen(root, "generate"); status != 0 || !regexp.MustCompile(`note: .* rule 5/4: it can never fire`).MatchString(printed) {
		t.Errorf("exit status %d:\n%s", status, printed)
	}
}

func TestDiffShowsWhereTheOldRuleDiffers(t *testing.T) {
	t.Parallel()
	old := filepath.Join(spectest.Root(t), documentPath)
	for bound, want := range map[string]string{
		"+35": `fails: .*pep_max = 35.1 dBW \(it passed the old rule\)\n *passes: .*pep_max = 35 dBW\n`,
		"+45": `fails: .*pep_max = 45.1 dBW\n *passes: .*pep_max = 45 dBW \(it failed the old rule\)\n`,
		"-45": `logic, rule 1670/2, line \d+ \(stops generation\): it always fires`,
	} {
		root := spectest.Root(t)
		reword(t, root, documentPath, rewording{"1670\t", "+40", bound})
		if status, printed := srsgen(root, "diff", old, filepath.Join(root, documentPath)); status != 1 || !regexp.MustCompile(want).MatchString(printed) {
			t.Errorf("%s: exit status %d:\n%s", bound, status, printed)
		}
	}
}

package audit

import (
	"fmt"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

// TestEveryFunctionNamesItsRule reads the folders and not the embedded copies, which could lack an extra file.
func TestEveryFunctionNamesItsRule(t *testing.T) {
	folder := func(name string) fs.FS { return os.DirFS(filepath.Join(testenv.Root(t), name)) }
	for _, fault := range backwardFaults(t, rules.Catalogue.WithAdvice(), folder(generatedFolder), folder(extendedFolder)) {
		t.Error(fault)
	}
}

func TestABrokenTrailIsNoticed(t *testing.T) {
	catalogue := &runtime.Catalogue{Items: []*runtime.Item{{Rules: []runtime.Rule{
		{ID: "7/1", Text: "is  short", Func: "rule7_1"},
		{ID: "7/2", Text: "is near", Func: "rule7_2", Calls: "Near"},
		{ID: "7/3", Text: "is unclear", Func: "rule7_3", Status: runtime.Pending},
	}}}}
	const generated = "package rules\n// 7/1: is short\nfunc rule7_1() {}\n// 7/2: is near\nfunc rule7_2() { extended.Near() }\n// 7/3: is unclear\nfunc rule7_3() {}\n//END"
	const handWritten = "package extended\n// Near is rule 7/2: as in 7/1.\nfunc Near() {}\nfunc helper() {}\n//LAST"
	for _, c := range []struct{ name, old, new, want string }{
		{"whole", "", "", ""},
		{"check kept for a pending rule", "//LAST", "// Far is rule 7/3: far.\nfunc Far() {}", ""},
		{"no comment", "// 7/1: is short\n", "", `generated/rules/a.go:2: the comment of rule7_1 must start "7/1: is short"`},
		{"another rule", "// 7/1:", "// 7/2:", `generated/rules/a.go:3: the comment of rule7_1 must start "7/1: is short"`},
		{"another text", "is short", "is long", `generated/rules/a.go:3: the comment of rule7_1 must start "7/1: is short"`},
		{"extra function", "//END", "// 7/1: is short\nfunc extra() {}", "generated/rules/a.go:9: extra is the function of no rule"},
		{"extra method", "//END", "func (T) rule7_1() {}", "generated/rules/a.go:8: T.rule7_1 is the function of no rule"},
		{"lost function", "func rule7_1() {}", "", "rule 7/1: there is no function rule7_1"},
		{"call left out", "extended.Near()", "", "generated/rules/a.go:5: rule7_2 does not call extended.Near"},
		{"lost check", "func Near() {}", "", "rule 7/2: there is no check Near"},
		{"check names no rule", "is rule 7/2:", "measures,", `runtime/extended/a.go:3: the comment of Near must start "Near is rule 7/2:"`},
		{"check names another rule", "rule 7/2", "rule 7/1", `runtime/extended/a.go:3: the comment of Near must start "Near is rule 7/2:"`},
		{"check without a caller", "//LAST", "// Far is rule 7/1: far.\nfunc Far() {}", "runtime/extended/a.go:6: no rule calls Far"},
	} {
		t.Run(c.name, func(t *testing.T) {
			edited := func(source string) fs.FS {
				return fstest.MapFS{"a.go": {Data: []byte(strings.Replace(source, c.old, c.new, 1))}}
			}
			if diff := cmp.Diff(c.want, strings.Join(backwardFaults(t, catalogue, edited(generated), edited(handWritten)), "\n")); diff != "" {
				t.Errorf("faults (-want +got):\n%s", diff)
			}
		})
	}
}

// backwardFaults lists each place where the way from code back to a rule is broken.
func backwardFaults(t *testing.T, catalogue *runtime.Catalogue, generatedFiles, extendedFiles fs.FS) []string {
	t.Helper()
	generated, err := readFunctions(generatedFiles, generatedFolder)
	must(t, err)
	handWritten, err := readFunctions(extendedFiles, extendedFolder)
	must(t, err)
	var all []runtime.Rule
	for _, item := range catalogue.Items {
		all = append(all, item.Rules...)
	}
	bothForms := slices.Clone(all)
	for _, rule := range all {
		if rule.AsPrinted != nil {
			bothForms = append(bothForms, *rule.AsPrinted)
		}
	}
	return slices.Sorted(slices.Values(append(generatedFaults(bothForms, generated), checkFaults(all, handWritten)...)))
}

func generatedFaults(all []runtime.Rule, functions map[string]function) (faults []string) {
	for _, rule := range all {
		code, found := functions[rule.Func]
		quote := rule.ID + ": " + strings.Join(strings.Fields(rule.Text), " ")
		switch {
		case rule.Func == "":
		case !found:
			faults = append(faults, fmt.Sprintf("rule %s: there is no function %s", rule.ID, rule.Func))
		case !strings.HasPrefix(code.Comment, quote+"\n"):
			faults = append(faults, fmt.Sprintf("%s: the comment of %s must start %q", code.Place(), code.Name, quote))
		case rule.Calls != "" && !strings.Contains(code.Source, "extended."+rule.Calls+"("):
			faults = append(faults, fmt.Sprintf("%s: %s does not call extended.%s", code.Place(), code.Name, rule.Calls))
		}
	}
	for name, code := range functions {
		if code.File == generatedFolder+"/passes.go" {
			continue // a pass covers many rules and gives no finding; TestCases compares it with their functions
		}
		if !slices.ContainsFunc(all, func(rule runtime.Rule) bool { return rule.Func == name }) {
			faults = append(faults, fmt.Sprintf("%s: %s is the function of no rule", code.Place(), name))
		}
	}
	return faults
}

func checkFaults(all []runtime.Rule, functions map[string]function) (faults []string) {
	callers, pending := map[string][]string{}, map[string]bool{}
	for _, rule := range all {
		pending[rule.ID] = rule.Status == runtime.Pending
		callers[rule.Calls] = append(callers[rule.Calls], rule.ID)
		if _, found := functions[rule.Calls]; rule.Calls != "" && !found {
			faults = append(faults, fmt.Sprintf("rule %s: there is no check %s", rule.ID, rule.Calls))
		}
	}
	for name, code := range functions {
		if !token.IsExported(name) || strings.Contains(name, ".") {
			continue
		}
		// A check may wait for a rule that is pending until its new wording is reviewed.
		named := namedRules(code)
		running := slices.DeleteFunc(slices.Clone(named), func(id string) bool { return pending[id] })
		switch {
		case callers[name] == nil && (named == nil || len(running) > 0):
			faults = append(faults, fmt.Sprintf("%s: no rule calls %s", code.Place(), name))
		case !slices.Equal(running, callers[name]):
			faults = append(faults, fmt.Sprintf(`%s: the comment of %s must start "%[2]s is rule %s:"`, code.Place(), name, strings.Join(callers[name], " and ")))
		}
	}
	return faults
}

var ruleID = regexp.MustCompile(`\d+/\d+(\.\d+)*|advice/[a-z-]+`)

// namedRules reads "Name is rule 7/2 and 7/3: ...".
func namedRules(check function) []string {
	head, _, _ := strings.Cut(check.Comment, ":")
	if !strings.HasPrefix(head, check.Name+" is rule") {
		return nil
	}
	return ruleID.FindAllString(head, -1)
}

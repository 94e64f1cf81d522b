package cli

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime"
)

func TestExplainShowsTheWholeTrail(t *testing.T) {
	t.Chdir(t.TempDir()) // as an installed binary, away from the repository
	for id, parts := range map[string][]string{
		"1044/4": {
			"value must be > 1.2 meters if associated space station is geostationary",
			fmt.Sprintf("%s:%d\n", rules.Catalogue.Document, rules.Catalogue.Lines["1044/4"]),
			"add [(W)]. No severity is printed", "must be above 4.5", "ax97r", "warning", "Without ant_diam",
			"e_stn.long_nom (item 1012)", "assgn.freq_mhz (item 1753)", "srv_cls", "generated/rules/item1044.go:", "func rule1044_4(",
			"[finding] 1044/4 ", "testdata/cases/",
		},
		"1669/3.3":  {"func rule1669_3_3(", "runtime/extended/emission.go:", "func NecessaryBandwidth(", "fatal"},
		"1642/3":    {"Appendix 5"},
		"9999/0":    {"an erratum adds the rule", "func rule9999_0("},
		"1044/1":    {"declarative: has nothing to run"},
		"db/orphan": {"every row belongs to a row", "structure.go", "[finding] db/orphan ", "more: --all-cases"},
	} {
		got := srsval(t, "explain", id)
		if got.status != statusClean {
			t.Errorf("%s: exit %d: %s", id, got.status, got.stderr)
		}
		wantText(t, got.stdout, parts...)
	}
	if all := srsval(t, "explain", "db/orphan", "--all-cases").stdout; all == "" || strings.Contains(all, "more: --all-cases") {
		t.Errorf("--all-cases gives:\n%s", all)
	}
}

func TestExplainSaysWhyARuleIsPending(t *testing.T) {
	catalogue := wrapped(func(rule *runtime.Rule) { rule.Status, rule.Postponed = runtime.Pending, "the wording is unclear" })
	wantText(t, runWith(t, catalogue, "explain", "1044/4").stdout, "the wording is unclear", "not compared while the rule is pending")
}

func TestExplainFindsRules(t *testing.T) {
	const diameter = "1044/1 1044/2 1044/3 1044/4 1044/5 1044/6"
	heading := regexp.MustCompile(`(?m)^(?:Rule|Check) (\S+):`)
	for ids, want := range map[string]string{
		"1044":                     diameter,
		"e_ant.ant_diam":           diameter,
		"E_Ant.ANT_DIAM":           diameter,
		"ant_diam 1044/2":          diameter,
		"0005/4":                   "5/4",
		"1669/3":                   "1669/3.1 1669/3.2 1669/3.3",
		"9999/0 DB/Duplicate 13/1": "9999/0 db/duplicate 13/1",
		"db":                       "db/orphan db/duplicate",
	} {
		got := srsval(t, append([]string{"explain"}, strings.Fields(ids)...)...)
		var found []string
		for _, match := range heading.FindAllStringSubmatch(got.stdout, -1) {
			found = append(found, match[1])
		}
		if strings.Join(found, " ") != want {
			t.Errorf("explain %s gives %v, want %s; %s", ids, found, want, got.stderr)
		}
	}
	wantText(t, srsval(t, "explain", "act_code").stdout, ": notice.act_code\n", ": e_ant.act_code\n", ": grp.act_code\n")
	wantText(t, srsval(t, "explain", "grp.f_nfd_lnk").stdout, "Rule 1044/5:", "Rule 1044/6:")
}

func TestExplainSuggestsNearIDs(t *testing.T) {
	for ids, parts := range map[string][]string{
		"1044/9":               {`"1044/9"`, "did you mean 1044/1, ", "1044/6"},
		"1044.4":               {"did you mean 1044/4?"},
		"10444":                {"did you mean", " 1044,"},
		"e_ant.ant_dim":        {"did you mean e_ant.ant_diam?"},
		"diam":                 {"e_ant.ant_diam"},
		"db/orfan 1044 zzzzzz": {"did you mean db/orphan?", `"zzzzzz": give a rule`},
		"0":                    {`"0": give a rule`},
		"":                     {"explain needs a rule"},
	} {
		got := srsval(t, append([]string{"explain"}, strings.Fields(ids)...)...)
		if got.status != statusFailed || got.stdout != "" {
			t.Errorf("explain %s: exit %d with output %q", ids, got.status, got.stdout)
		}
		wantText(t, got.stderr, parts...)
	}
}

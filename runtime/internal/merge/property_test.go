package merge_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/validator"
)

const trials = 300

// filings holds the same random changes, written in several ways, each as a script.
type filings struct{ changed, partial, whole string }

func randomFilings(t *testing.T, srs string) (written filings) {
	db, random := runtest.WriteTo(t, srs, ""), rand.New(rand.NewPCG(9, 0))
	var targets []*node
	for _, id := range []int{119500101, 120500301, 121505201, 122500401, 124505501, 118500601} {
		targets = append(targets, load(t, db, "notice", fmt.Sprint("ntc_id = ", id))[0])
	}
	var changed, partial, whole strings.Builder
	for trial := range trials {
		notice := targets[trial%len(targets)].clone()
		for range 1 + random.IntN(4) {
			changes[random.IntN(len(changes))](notice, random)
		}
		maps.Copy(notice.values, values{"act_code": "'M'", "tgt_ntc_id": notice.values["ntc_id"], "ntc_id": fmt.Sprint(125500001 + trial)})
		notice.write(&changed, asChanged, trial, nil)
		notice.write(&partial, asPartial, trial, nil)
		notice.write(&whole, asWhole, trial, nil)
	}
	return filings{changed.String(), partial.String(), whole.String()}
}

// A published modification is never merged.
const published = "update notice set wic_no = 3000 where act_code = 'M';"

// judged returns the findings of the rules that judge the merged notice, each as its rule, severity and place.
// Those of the notice's number are left out too: they depend on whether it is published.
func judged(t *testing.T, script, srs string) (all []string) {
	findings, _ := validate(t, runtest.SQLite(t, cases.Script()+script), validator.Options{SRS: []string{srs}})
	seen := map[string]bool{}
	for _, f := range findings {
		item, _, _ := strings.Cut(f.Rule, "/")
		if f.Rule == "1643/5" {
			// It is about a beam: which of its groups are the odd ones depends on their order.
			f.Group = ""
			if seen[f.Notice+f.Beam] {
				continue
			}
			seen[f.Notice+f.Beam] = true
		}
		if !slices.Contains([]string{"6/4", "1031/3", "1600/3"}, f.Rule) && !slices.Contains([]string{"1", "1032", "1033", "1601", "1635"}, item) {
			// A group that stays has the target's number, of which a submitted one keeps the last digits.
			all = append(all, fmt.Sprint(f.Rule, " ", severity(f), " ", f.Notice, " ", f.Table, " ", f.Direction, f.Beam, " ", f.Group[max(0, len(f.Group)-2):]))
		}
	}
	slices.Sort(all)
	return all
}

func severity(finding validator.Finding) string {
	if finding.Severity == validator.Fatal {
		return "F"
	}
	return "W"
}

func TestRandomChanges(t *testing.T) {
	t.Parallel()
	srs := runtest.SQLite(t, cases.Script(cases.Bases...))
	written := randomFilings(t, srs)
	want := judged(t, written.changed+published, srs)

	t.Run("a modification gives the findings of the changed notice", func(t *testing.T) {
		if len(want) < trials {
			t.Fatalf("the changes gave only %d findings", len(want))
		}
		for form, script := range map[string]string{"partial": written.partial, "whole": written.whole} {
			if got := judged(t, script, srs); !slices.Equal(got, want) {
				t.Errorf("%s: %d findings for %d; extra %q, missing %q", form, len(got), len(want), without(got, want), without(want, got))
			}
		}
	})

	t.Run("without the target, only what a target could settle is a warning", func(t *testing.T) {
		noTargets := runtest.SQLite(t, cases.Script())
		alone, submitted := judged(t, written.partial, noTargets), judged(t, written.partial+published, noTargets)
		for _, finding := range without(alone, want) {
			if strings.Contains(finding, " F ") {
				t.Errorf("%s is fatal, but the real target settles it", finding)
			}
		}
		softened := without(submitted, alone)
		if len(alone) != len(submitted) || len(softened) == 0 {
			t.Errorf("%d findings for the %d of what was submitted, and %d became warnings", len(alone), len(submitted), len(softened))
		}
		for _, finding := range softened {
			// Rule 2 of an item judges the submitted value alone, and an added group inherits nothing.
			if strings.Contains(finding, "/2 F") || strings.Contains(finding, "/1 F") && strings.HasSuffix(finding, addedGroup) {
				t.Errorf("%s became a warning, but no target could settle it", finding)
			}
			if !slices.Contains(alone, strings.Replace(finding, " F ", " W ", 1)) {
				t.Errorf("%s is lost", finding)
			}
		}
	})
}

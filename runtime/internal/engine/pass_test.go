package engine_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// scramble changes a few rows in every column, so that many rows differ from a clean one in one cell.
func scramble(random *rand.Rand) string {
	var script strings.Builder
	for _, table := range srs.Schema.Tables {
		for _, column := range table.Columns {
			values := []string{"null", "'?'", "0", "1", fmt.Sprintf("(select max(%s) from %s)", column.Name, table.Name)}
			for _, meaning := range column.Meanings[:min(6, len(column.Meanings))] {
				values = append(values, "'"+meaning.Symbol+"'")
			}
			if column.Name == "ntc_id" || column.Name == "grp_id" {
				continue
			}
			for _, value := range values {
				fmt.Fprintf(&script, "update %s set %s = %s where rowid %% 401 = %d;", table.Name, column.Name, value, random.IntN(401))
			}
		}
	}
	return script.String()
}

func outcomeOf(t *testing.T, catalogue *runtime.Catalogue, options config.Options) (lines []string) {
	loaded, err := validation.Open(t.Context(), catalogue, options)
	if err != nil {
		t.Fatal(err)
	}
	defer loaded.Close()
	summary, err := loaded.Run(t.Context(), func(notice *engine.Notice) error {
		for _, finding := range notice.Findings {
			lines = append(lines, fmt.Sprint(notice.ID, finding.Rule.ID, finding.Severity, finding.Key, finding.Message))
			if fix := finding.Fix; fix != nil {
				lines = append(lines, fmt.Sprint("fix ", *fix))
			}
		}
		return nil
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return append(lines, fmt.Sprint(summary.Unchecked))
}

func TestThePassesChangeNothing(t *testing.T) {
	t.Parallel()
	// No pass answers for a copy of a rule.
	everyRule := runtest.Changed(func(*runtime.Rule) {})
	for seed, change := range []string{"", "alter table e_ant drop column ant_diam; drop table rf_adm; drop table e_ant_elev"} {
		path := filepath.Join(t.TempDir(), "srs.db")
		if _, err := maker.SQLite(t.Context(), maker.Shape{Seed: uint64(seed), Stations: 1200, Faulty: 0.1, Satellites: 5}, path); err != nil {
			t.Fatal(err)
		}
		if err := sample.Write(t.Context(), path, scramble(rand.New(rand.NewPCG(uint64(seed), 1)))+change); err != nil {
			t.Fatal(err)
		}
		for _, other := range []bool{false, true} {
			options := config.Options{Sources: []string{path}, Workers: 1, External: other, AsPrinted: other, Advice: !other}
			want := outcomeOf(t, everyRule, options)
			if diff := cmp.Diff(want, outcomeOf(t, rules.Catalogue, options)); diff != "" || len(want) < 5000 {
				t.Errorf("seed %d, %d findings (-every rule +passes):\n%s", seed, len(want), diff)
			}
		}
	}
}

func TestThePassesChangeNoFix(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "srs.db")
	_, err := maker.SQLite(t.Context(), maker.Shape{Seed: 1, Stations: 60, Faulty: 1, Satellites: 2}, path)
	must(t, err)
	options := config.Options{Sources: []string{path}, Workers: 1, Suggest: true}
	want := outcomeOf(t, runtest.Changed(func(*runtime.Rule) {}), options)
	if !slices.ContainsFunc(want, func(line string) bool { return strings.HasPrefix(line, "fix ") }) {
		t.Error("no finding has a fix")
	}
	if diff := cmp.Diff(want, outcomeOf(t, rules.Catalogue, options)); diff != "" {
		t.Errorf("findings and fixes (-every rule +passes):\n%s", diff)
	}
}

func TestAPassThatPanicsLosesNoFinding(t *testing.T) {
	t.Parallel()
	crashing := *rules.Catalogue
	crashing.Passes = slices.Clone(crashing.Passes)
	crashing.Passes[srs.EAntTable.Index].Run = func(*runtime.Row, []runtime.Verdict, func(int)) { panic("injected") }
	// The rule that this fails needs the beam's direction, which the beam's pass works out.
	options := config.Options{Sources: []string{runtest.Station(t, "update emiss set pep_max = null")}}
	got := outcomeOf(t, &crashing, options)
	if diff := cmp.Diff(outcomeOf(t, rules.Catalogue, options), got); diff != "" || !strings.Contains(fmt.Sprint(got), "1670/4") {
		t.Errorf("findings %q (-want +got):\n%s", got, diff)
	}
}
